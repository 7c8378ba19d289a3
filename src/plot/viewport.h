/* Places in a figure, in the units of its axes, and the part of it that is in sight. */
#ifndef PARETOP_PLOT_VIEWPORT_H
#define PARETOP_PLOT_VIEWPORT_H

#include <stdbool.h>

/* x grows to the right and y upward. */
typedef struct {
    double x, y;
} Position;

typedef struct {
    double low, high;
} Span;

typedef struct {
    Span x, y;
} Viewport;

static inline double span_length(Span span)
{
    return span.high - span.low;
}

/* 0 at the low end and 1 at the high one. */
static inline double span_share(Span span, double value)
{
    return (value - span.low) / span_length(span);
}

static inline double span_at(Span span, double share)
{
    return span.low + share * span_length(span);
}

/* To fit one to data: start with an empty one, include every position, and pad it. */
Viewport viewport_empty(void);
void viewport_include(Viewport *viewport, Position position); /* ignores what is not finite */

/* With a margin, and with sides of some length even if it held one position or none. */
Viewport viewport_padded(Viewport viewport);

bool viewport_contains(Viewport viewport, Position position);

/* Magnified `factor` times, with `fixed` staying in its place, as far as precision allows. */
Viewport viewport_zoomed(Viewport viewport, Position fixed, double factor);

/* Moved right and up by shares of its own size. */
Viewport viewport_panned(Viewport viewport, double right, double up);
Viewport viewport_centred(Viewport viewport, Position centre);

/* Cuts a segment to its visible part; false if there is none. An end may be infinite if the
 * segment is level or upright. */
bool viewport_clip(Viewport viewport, Position *from, Position *to);

#endif
