/* The zoom and pan of a plot. Zeroed, it fits whatever there is to show. A plain value. */
#ifndef PARETOP_TUI_WIDGETS_ZOOM_H
#define PARETOP_TUI_WIDGETS_ZOOM_H

#include "plot/viewport.h"
#include "tui/actions.h"

typedef struct {
    bool moved;
    Viewport viewport; /* as last shown */
    Viewport fit;
} Zoom;

/* The viewport to draw now. */
Viewport zoom_view(Zoom *zoom, Viewport fit);

/* Returns whether the verb is one of zooming or panning. Zooming in closes on `focus`. */
bool zoom_act(Zoom *zoom, Verb verb, Position focus);

/* Zooms with the wheel, about the position under the mouse. */
void zoom_wheel(Zoom *zoom, Input input, Position position);

/* Pans, if need be, to bring a position into sight. */
void zoom_reveal(Zoom *zoom, Position position);

#endif
