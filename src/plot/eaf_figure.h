/* The EAF difference figure: where A's runs attain more often than B's and the reverse, in five
 * shades, with the best, median and worst attainment surfaces. A plain value. */
#ifndef PARETOP_PLOT_EAF_FIGURE_H
#define PARETOP_PLOT_EAF_FIGURE_H

#include "plot/chart.h"
#include "plot/eaf_shading.h"

typedef struct {
    EafProjection projection;
    Viewport viewport; /* start from eaf_projection_fit, and again when the projection changes */
    bool one_panel;    /* both sides together, in place of a panel for each */
} EafFigure;

/* The panels drawn, whose areas are of one size. */
typedef struct {
    Chart charts[2];
    Side sides[2]; /* whose lead each shows; SIDE_BOTH for a single panel */
    size_t count;
    bool shaded; /* false if memory ran out, so that only the surfaces are there */
} Panels;

/* Titles, panels and legend. Keep `shading` from one call to the next, and a redraw of the same
 * view costs almost nothing. */
Panels eaf_figure_draw(const EafFigure *figure, Shading *shading, Canvas canvas);

/* What a cell of a drawn panel stands for: the lead that shades it, or else its centre. */
Attainment eaf_figure_read(const Shading *shading, const Panels *panels, size_t panel, int column,
                           int row);

/* "A 17/20, B 4/20" */
void eaf_figure_describe(Attainment attainment, char *text, size_t size);

/* What drawing to cells and to SVG share. */

enum { EAF_FIGURE_MAX_LINES = 4, EAF_FIGURE_TITLE_SIZE = 2 * COMPARISON_LABEL_SIZE + 64 };

typedef struct {
    Front surface;
    LegendEntry legend;
} SurfaceLine;

/* The surfaces of one panel, to be drawn in this order. Returns their number. */
size_t eaf_figure_lines(const Comparison *comparison, Side side,
                        SurfaceLine lines[EAF_FIGURE_MAX_LINES]);

void eaf_figure_title(const Comparison *comparison, Side side, char title[EAF_FIGURE_TITLE_SIZE]);

#endif
