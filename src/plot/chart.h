/* A plot with axes on a canvas. A plain value, good for as long as its grid keeps its size. */
#ifndef PARETOP_PLOT_CHART_H
#define PARETOP_PLOT_CHART_H

#include "plot/axis.h"
#include "plot/canvas.h"
#include "plot/pen.h"

/* Made directly, it is a plot without axes. */
typedef struct {
    Canvas area; /* inside the axes */
    Viewport viewport;
} Chart;

extern const Pen CHART_CURSOR_PEN;

/* Draws the axes: a row for the y title, two for the x axis and one for the x title, and some
 * columns for the y labels. A NULL title takes no row. */
Chart chart_open(Canvas canvas, Viewport viewport, Axes axes);

/* The same, but on a low canvas the titles of risk and return are cut short and go inside. */
Chart chart_open_compact(Canvas canvas, Viewport viewport, Axes axes);

/* The cell of the area that shows a position; false if it is out of sight. */
bool chart_locate(const Chart *chart, Position position, int *column, int *row);

/* All that one cell of the area covers, and its middle. */
Viewport chart_cell_bounds(const Chart *chart, int column, int row);
Position chart_cell_centre(const Chart *chart, int column, int row);

/* Dots join those of the same style in a cell, and replace anything else. A line is clipped as
 * by viewport_clip. */
void chart_point(const Chart *chart, Position position, Pen pen);
void chart_line(const Chart *chart, Position from, Position to, Pen pen);

/* Text beside a position, where it covers least. False if it would have to cover other text. */
bool chart_label(const Chart *chart, Position position, Style style, const char *text);

/* The same, but only on the position's own row: in a crowd, any other place would be ambiguous. */
bool chart_label_level(const Chart *chart, Position position, Style style, const char *text);

/* A corner of the area that is blank so far and has a row for each entry; or one of no size. */
Canvas chart_find_legend_box(const Chart *chart, const LegendEntry *entries, size_t count,
                             LegendCorner preferred);
void chart_legend(Canvas box, const LegendEntry *entries, size_t count);

/* One entry anywhere. Returns the column after it. */
int chart_legend_entry(Canvas canvas, int x, int y, const LegendEntry *entry);

#endif
