/* What a piece of a picture means. A theme, or the SVG palette, decides how it looks. */
#ifndef PARETOP_PLOT_STYLE_H
#define PARETOP_PLOT_STYLE_H

#include <stddef.h>

enum { STYLE_SERIES_COUNT = 6, STYLE_LEVELS = 5 };

typedef enum {
    STYLE_TEXT,
    STYLE_MUTED,
    STYLE_STRONG,
    STYLE_HEADING,
    STYLE_BORDER,
    STYLE_BAR, /* the title bar and the key bar */
    STYLE_KEY,
    STYLE_SELECTED,
    STYLE_GOOD,
    STYLE_WARNING,
    STYLE_ERROR,
    STYLE_AXIS,
    STYLE_FRONT,
    STYLE_FILL,
    STYLE_LAMBDA,
    STYLE_CURSOR,
    STYLE_ASSET,
    STYLE_FRONTIER, /* a reference frontier from a file */
    STYLE_BOUND,    /* the frontier without a limit on holdings */
    STYLE_GAP,
    STYLE_SERIES,                                /* the first of STYLE_SERIES_COUNT */
    STYLE_A = STYLE_SERIES + STYLE_SERIES_COUNT, /* levels in favour of A, faintest first */
    STYLE_B = STYLE_A + STYLE_LEVELS,
    STYLE_COUNT = STYLE_B + STYLE_LEVELS,
} Style;

static inline Style style_series(size_t index)
{
    return (Style)(STYLE_SERIES + index % STYLE_SERIES_COUNT);
}

/* `ramp` is STYLE_A or STYLE_B, and `level` runs from 1 to STYLE_LEVELS. */
static inline Style style_level(Style ramp, int level)
{
    return (Style)((int)ramp + level - 1);
}

#endif
