/* The EAF difference figure: where A's runs attain more often than B's and the reverse, in five
 * shades, with the best, median and worst attainment surfaces. A plain value. */
#ifndef PARETOP_PLOT_DIFFERENCE_H
#define PARETOP_PLOT_DIFFERENCE_H

#include "plot/chart.h"
#include "plot/difference_shading.h"

typedef struct {
    Lens lens;
    Viewport viewport; /* start from lens_fit, and again when the lens changes */
    bool one_panel;    /* both sides together, in place of a panel for each */
} Difference;

/* The panels drawn, whose areas are of one size. */
typedef struct {
    Chart charts[2];
    Side sides[2]; /* whose lead each shows; SIDE_BOTH for a single panel */
    size_t count;
    bool shaded; /* false if memory ran out, so that only the surfaces are there */
} Panels;

/* Titles, panels and legend. Keep `shading` from one call to the next, and a redraw of the same
 * view costs almost nothing. */
Panels difference_draw(const Difference *figure, Shading *shading, Canvas canvas);

/* What a cell of a drawn panel stands for: the lead that shades it, or else its centre. */
Tally difference_read(const Shading *shading, const Panels *panels, size_t panel, int column,
                      int row);

/* "A 17/20, B 4/20" */
void difference_describe(Tally tally, char *text, size_t size);

/* What drawing to cells and to SVG share. */

enum { DIFFERENCE_MAX_LINES = 4, DIFFERENCE_TITLE_SIZE = 2 * COMPARISON_LABEL_SIZE + 64 };

typedef struct {
    Front surface;
    LegendEntry legend;
} SurfaceLine;

/* The surfaces of one panel, to be drawn in this order. Returns their number. */
size_t difference_lines(const Comparison *comparison, Side side,
                        SurfaceLine lines[DIFFERENCE_MAX_LINES]);

void difference_title(const Comparison *comparison, Side side, char title[DIFFERENCE_TITLE_SIZE]);

#endif
