/* How one kind of thing in a figure is drawn, in cells and in SVG alike. */
#ifndef PARETOP_PLOT_PEN_H
#define PARETOP_PLOT_PEN_H

#include <stdint.h>

#include "plot/style.h"

/* Tells two kinds of fine dots apart without colour. Braille can only be made heavier, and blocks
 * only fainter. */
typedef enum { TOUCH_PLAIN, TOUCH_HEAVY, TOUCH_FAINT } Touch;

typedef struct {
    Style style;
    uint32_t marker; /* a character for each cell touched; 0 for fine dots */
    char ascii;      /* in place of either with ASCII glyphs; 0 for no preference */
    uint8_t dash;    /* a line is on and off for this many dots in turn; 0 for solid */
    Touch touch;
} Pen;

/* The marker that takes the place of fine dots where they are few. */
#define PEN_LARGE_DOT U'•'

typedef enum { SAMPLE_POINT, SAMPLE_LINE, SAMPLE_AREA } LegendSample;

typedef struct {
    Pen pen; /* for SAMPLE_AREA, a style from style_level */
    LegendSample sample;
    const char *text;
} LegendEntry;

typedef enum {
    CORNER_BOTTOM_RIGHT,
    CORNER_TOP_RIGHT,
    CORNER_BOTTOM_LEFT,
    CORNER_TOP_LEFT,
} LegendCorner;

/* The `index`th of several series, each with its own colour and marker. */
static inline Pen pen_series(size_t index)
{
    static const uint32_t markers[] = {U'×', U'○', U'△', U'◇', U'□', '~', '&'};
    return (Pen){.style = style_series(index),
                 .marker = markers[index % (sizeof markers / sizeof *markers)]};
}

#endif
