#include "plot/viewport.h"

#include <math.h>

static const double MARGIN = 0.04;

/* Below this share of its own magnitude, a span's ticks could not be told apart. */
static const double FINEST = 1e-10;

/* Beyond this, the length of a span could overflow. */
static const double FARTHEST = 1e300;

Viewport viewport_empty(void)
{
    return (Viewport){{INFINITY, -INFINITY}, {INFINITY, -INFINITY}};
}

static void span_include(Span *span, double value)
{
    if (!isfinite(value))
        return;
    value = fmax(-FARTHEST, fmin(value, FARTHEST));
    *span = (Span){fmin(span->low, value), fmax(span->high, value)};
}

void viewport_include(Viewport *viewport, Position position)
{
    span_include(&viewport->x, position.x);
    span_include(&viewport->y, position.y);
}

static bool span_is_usable(Span span)
{
    double magnitude = fmax(fabs(span.low), fabs(span.high));
    return span_length(span) > fmax(FINEST * magnitude, 1 / FARTHEST) && magnitude < 2 * FARTHEST;
}

static Span span_padded(Span span)
{
    if (span.low > span.high)
        return (Span){0, 1};
    double margin = MARGIN * span_length(span);
    if (!span_is_usable(span))
        margin = fabs(span.low) > 100 / FARTHEST ? fabs(span.low) / 10 : 1;
    return (Span){span.low - margin, span.high + margin};
}

Viewport viewport_padded(Viewport viewport)
{
    return (Viewport){span_padded(viewport.x), span_padded(viewport.y)};
}

bool viewport_contains(Viewport viewport, Position position)
{
    return position.x >= viewport.x.low && position.x <= viewport.x.high &&
           position.y >= viewport.y.low && position.y <= viewport.y.high;
}

static Span span_zoomed(Span span, double fixed, double factor)
{
    return (Span){fixed + (span.low - fixed) / factor, fixed + (span.high - fixed) / factor};
}

static Viewport usable_or(Viewport wanted, Viewport old)
{
    return span_is_usable(wanted.x) && span_is_usable(wanted.y) ? wanted : old;
}

Viewport viewport_zoomed(Viewport viewport, Position fixed, double factor)
{
    return usable_or((Viewport){span_zoomed(viewport.x, fixed.x, factor),
                                span_zoomed(viewport.y, fixed.y, factor)},
                     viewport);
}

Viewport viewport_panned(Viewport viewport, double right, double up)
{
    return usable_or((Viewport){{span_at(viewport.x, right), span_at(viewport.x, 1 + right)},
                                {span_at(viewport.y, up), span_at(viewport.y, 1 + up)}},
                     viewport);
}

Viewport viewport_centred(Viewport viewport, Position centre)
{
    return viewport_panned(viewport, span_share(viewport.x, centre.x) - 0.5,
                           span_share(viewport.y, centre.y) - 0.5);
}

/* Slides one end of a segment along it until its coordinate `along` lies in the span. */
static void pull_in(Span span, double *along, double *across, double far_along, double far_across)
{
    double edge = fmax(span.low, fmin(*along, span.high));
    if (edge == *along)
        return;
    if (*across != far_across)
        *across += (far_across - *across) * ((edge - *along) / (far_along - *along));
    *along = edge;
}

static bool misses(Span span, double a, double b)
{
    return !(fmax(a, b) >= span.low && fmin(a, b) <= span.high);
}

bool viewport_clip(Viewport viewport, Position *from, Position *to)
{
    if (misses(viewport.x, from->x, to->x))
        return false;
    pull_in(viewport.x, &from->x, &from->y, to->x, to->y);
    pull_in(viewport.x, &to->x, &to->y, from->x, from->y);
    if (misses(viewport.y, from->y, to->y))
        return false;
    pull_in(viewport.y, &from->y, &from->x, to->y, to->x);
    pull_in(viewport.y, &to->y, &to->x, from->y, from->x);
    return isfinite(from->x + from->y) && isfinite(to->x + to->y);
}
