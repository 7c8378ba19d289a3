/* A picture made of character cells, for a terminal or a stream. Draw on it through a Canvas.
 * It belongs to one thread at a time. */
#ifndef PARETOP_PLOT_GRID_H
#define PARETOP_PLOT_GRID_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "plot/style.h"

typedef enum { GLYPHS_BRAILLE, GLYPHS_BLOCKS, GLYPHS_ASCII } Glyphs;

enum { CELL_ACCENTS = 2, CELL_DOTS_ACROSS = 2, CELL_DOTS_DOWN = 4 };

typedef struct {
    uint32_t character;             /* 0 in the right half of a wide character */
    uint32_t accents[CELL_ACCENTS]; /* combining characters, then zeroes */
    Style style;
    Style backdrop; /* lends its background, unless it is STYLE_TEXT */
    bool solid;     /* the backdrop lends its ink instead, and STYLE_TEXT is cut out of that */
    uint8_t dots;   /* that the character stands for: bit 2 * row + column */
} Cell;

/* Empty when zeroed. Say what it can show before drawing. */
typedef struct {
    int width, height;
    Glyphs glyphs;
    bool ascii_text;      /* spell names and Greek letters in ASCII too */
    bool coloured;        /* the series differ in colour, so they need no textures */
    bool coloured_levels; /* and so do the levels of a ramp */
    Cell *cells;
} Grid;

/* Leaves every cell blank. If memory runs out, returns false and leaves a grid of no size. */
bool grid_reset(Grid *grid, int width, int height);
void grid_clear(Grid *grid);

static inline Cell *grid_cell(const Grid *grid, int x, int y)
{
    return &grid->cells[(size_t)y * (size_t)grid->width + (size_t)x];
}

/* As UTF-8 lines, without styles or trailing spaces. */
void grid_print(const Grid *grid, FILE *stream);

/* The character that shows a cell's dots. */
uint32_t grid_dots_character(const Grid *grid, uint8_t dots);

/* A line, block or arrow as the grid's glyphs can show it; any other character is unchanged. */
uint32_t grid_symbol(const Grid *grid, uint32_t character);

#endif
