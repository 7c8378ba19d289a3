/* The front figure: layers of points and lines in objective space, with the best solution of each
 * lambda numbered. It borrows all that it shows, and draws to cells or to SVG. */
#ifndef PARETOP_PLOT_FRONT_FIGURE_H
#define PARETOP_PLOT_FRONT_FIGURE_H

#include "plot/chart.h"
#include "plot/objective_axes.h"
#include "results/run_archive.h"

enum { FIGURE_MAX_LAYERS = 128, FIGURE_MAX_MARKS = 3 };

typedef struct {
    const Point *points; /* a front */
    size_t count;
    const uint32_t *tags; /* if set, the points that the fill found are drawn apart */
    Pen pen;
    bool joined;
    const char *legend; /* NULL for no entry */
    double periods;     /* of its own data in one period of the figure's; 0 if they are the same */
    bool fitted;        /* it is joined, but is to be in sight as a whole */
} Layer;

/* One named point. */
typedef struct {
    Point point;
    const char *name;
} Mark;

/* Zero it and set the projection. Later layers cover earlier ones. */
typedef struct {
    Projection projection;
    Layer layers[FIGURE_MAX_LAYERS];
    size_t layer_count;
    const Iteration *iterations; /* whose best solutions are marked */
    size_t iteration_count;
    const Asset *assets; /* drawn singly */
    size_t asset_count;
    Mark marks[FIGURE_MAX_MARKS];
    size_t mark_count;
    Layer shaded;    /* a front whose hypervolume is shaded in cells, if it has points */
    Point reference; /* of that hypervolume */
} Figure;

extern const Pen FIGURE_FRONT_PEN;

/* Layers beyond the last that fits are dropped. */
void figure_add(Figure *figure, Layer layer);

void figure_mark(Figure *figure, Point point, const char *name);

/* Marks equal weights, today's portfolio and the benchmark, as far as they are known. */
void figure_mark_portfolios(Figure *figure, const ProblemSummary *summary);

/* A figure of the first run, with its lambdas, over the others. */
void figure_of_runs(Figure *figure, const Archive *archive);

/* Holds the assets, and every layer but the lines that are not `fitted`. */
Viewport figure_fit(const Figure *figure);

/* In this order, so that a caller can draw in between. */
void figure_draw_layers(const Figure *figure, const Chart *chart);
void figure_draw_labels(const Figure *figure, const Chart *chart);

/* A whole document. The subtitle may have several lines. */
void figure_write_svg(const Figure *figure, FILE *stream, const char *title, const char *subtitle);

#endif
