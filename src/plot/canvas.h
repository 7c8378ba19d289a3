/* A rectangle of a grid, passed by value. Places count from its top left corner, and whatever
 * falls outside it is clipped, so drawing is safe at any size. */
#ifndef PARETOP_PLOT_CANVAS_H
#define PARETOP_PLOT_CANVAS_H

#include "base/error.h"
#include "plot/grid.h"

typedef struct {
    Grid *grid;
    int x, y, width, height;
} Canvas;

static inline int int_min(int a, int b)
{
    return a < b ? a : b;
}

static inline int int_max(int a, int b)
{
    return a > b ? a : b;
}

/* `least` wins if the bounds cross. */
static inline int int_clamp(int value, int least, int most)
{
    return int_max(least, int_min(value, most));
}

Canvas canvas_of(Grid *grid);
Canvas canvas_part(Canvas canvas, int x, int y, int width, int height);
Canvas canvas_row(Canvas canvas, int y);
Canvas canvas_inset(Canvas canvas, int across, int down);

/* Each of these cuts a strip off `canvas` and returns it. */
Canvas canvas_take_top(Canvas *canvas, int height);
Canvas canvas_take_bottom(Canvas *canvas, int height);
Canvas canvas_take_left(Canvas *canvas, int width);
Canvas canvas_take_right(Canvas *canvas, int width);

/* NULL outside the canvas. */
Cell *canvas_cell(Canvas canvas, int x, int y);

/* One character, one column wide, spelt by grid_symbol. The cell keeps its backdrop. */
void canvas_put(Canvas canvas, int x, int y, Style style, uint32_t character);
void canvas_fill(Canvas canvas, Style style, uint32_t character);
void canvas_set_backdrop(Canvas canvas, Style backdrop);

/* A cell in two solid colours, for a grid that has them. STYLE_TEXT leaves a half blank. */
void canvas_put_halves(Canvas canvas, int x, int y, Style upper, Style lower);

/* Cuts whatever is written on a canvas out of a solid colour. */
void canvas_set_solid(Canvas canvas, Style colour);

/* A cell in a level's colour, or its texture if the colour would not tell. See style_level. */
void canvas_shade(Canvas canvas, int x, int y, Style ramp, int level);

/* Any text, made safe. If it is too long it ends in an ellipsis. Returns the column after it. */
int canvas_text(Canvas canvas, int x, int y, Style style, const char *text);
int canvas_format(Canvas canvas, int x, int y, Style style, const char *format, ...)
    PRINTF_LIKE(5, 6);
int canvas_text_width(Canvas canvas, const char *text);

/* These return the column where the text starts. */
int canvas_text_right(Canvas canvas, int y, Style style, const char *text);
int canvas_text_centred(Canvas canvas, int y, Style style, const char *text);

/* Breaks text into lines at spaces and newlines, from row `y` on. Returns how many rows it needs,
 * so a canvas of no height measures it. */
int canvas_paragraph(Canvas canvas, int y, Style style, const char *text);

/* For a level that is drawn as a character: the faint colours of a ramp show only when solid. */
Style canvas_texture_style(Style ramp, int level);

#endif
