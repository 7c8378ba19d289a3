#include "tui/widgets/zoom.h"

static const double ZOOM_STEP = 1.6;
static const double PAN_STEP = 0.2;

Viewport zoom_view(Zoom *zoom, Viewport fit)
{
    zoom->fit = fit;
    if (!zoom->moved)
        zoom->viewport = fit;
    return zoom->viewport;
}

/* Zooming out ends at the fit. */
static void magnify(Zoom *zoom, Position fixed, double factor)
{
    zoom->viewport = viewport_zoomed(zoom->viewport, fixed, factor);
    zoom->moved = span_length(zoom->viewport.x) < 0.99 * span_length(zoom->fit.x);
}

bool zoom_act(Zoom *zoom, Verb verb, Position focus)
{
    if (verb == VERB_ZOOM_IN || verb == VERB_ZOOM_OUT) {
        magnify(zoom, focus, verb == VERB_ZOOM_IN ? ZOOM_STEP : 1 / ZOOM_STEP);
        zoom_reveal(zoom, focus);
    } else if (verb == VERB_ZOOM_RESET) {
        zoom->moved = false;
    } else if (verb >= VERB_PAN_UP && verb <= VERB_PAN_RIGHT) {
        int right = (verb == VERB_PAN_RIGHT) - (verb == VERB_PAN_LEFT);
        int up = (verb == VERB_PAN_UP) - (verb == VERB_PAN_DOWN);
        zoom->viewport = viewport_panned(zoom->viewport, right * PAN_STEP, up * PAN_STEP);
        zoom->moved = true;
    } else {
        return false;
    }
    return true;
}

void zoom_wheel(Zoom *zoom, Input input, Position position)
{
    magnify(zoom, position, input.key == INPUT_WHEEL_UP ? ZOOM_STEP : 1 / ZOOM_STEP);
}

void zoom_reveal(Zoom *zoom, Position position)
{
    if (zoom->moved && !viewport_contains(zoom->viewport, position))
        zoom->viewport = viewport_centred(zoom->viewport, position);
}
