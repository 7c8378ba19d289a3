/* Runs of one objective: for each value, the share of them that reach it. That is their EAF. */
#ifndef PARETOP_PLOT_BEST_VALUE_FIGURE_H
#define PARETOP_PLOT_BEST_VALUE_FIGURE_H

#include "plot/front_figure.h"
#include "results/comparison.h"

/* Owns the points of its figure, and borrows the labels. */
typedef struct {
    Figure figure;
    Point *points[2]; /* by Side */
} BestValueFigure;

/* False if memory runs out. Either way it must be cleared. */
bool best_value_figure_of_runs(BestValueFigure *values, const Archive *archive);
bool best_value_figure_of_comparison(BestValueFigure *values, const Comparison *comparison);
void best_value_figure_clear(BestValueFigure *values);

#endif
