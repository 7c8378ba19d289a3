/* A square matrix as shaded cells, with a cursor, scrolling and zoom. */
#ifndef PARETOP_TUI_WIDGETS_HEAT_MAP_H
#define PARETOP_TUI_WIDGETS_HEAT_MAP_H

#include "tui/actions.h"

/* The cells in sight, each of which covers a square of 2^halvings entries a side. */
typedef struct {
    int top, left, rows, columns, halvings;
} HeatWindow;

typedef struct {
    size_t size;
    double (*value)(const void *context, size_t row, size_t column);
    const char *(*name)(const void *context, size_t index); /* NULL for no names */
    const void *context;
    double largest; /* the magnitude of the darkest shade */
    double power; /* of the share of that, by which to shade: below 1 for values of unlike sizes */
    /* If set, it is used in place of `value`: the cells in sight row by row, or NULL. */
    const double *(*cells)(const void *context, HeatWindow window);
} HeatMapValues;

/* A plain value. Zeroed, it shows an entry in each cell. */
typedef struct {
    int row, column; /* the cursor, in entries */
    int top, left;   /* the first cells in sight */
    int halvings;    /* a cell covers a square of 2^halvings entries a side */
    bool fitting;    /* choose `halvings` to show it all, until the user zooms */
    Canvas area;     /* where the cells were last drawn */
} HeatMap;

void heat_map_draw(HeatMap *map, const HeatMapValues *matrix, Canvas canvas);

/* Returns the column after it. */
int heat_map_draw_legend(Canvas row, const char *lowest, const char *highest);

/* Returns whether the verb moves or zooms. */
bool heat_map_act(HeatMap *map, size_t size, Verb verb);
void heat_map_point(HeatMap *map, size_t size, Input input);

#endif
