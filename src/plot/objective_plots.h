/* Plots of a front of three or more objectives: one pair with a third as colour, the matrix of all
 * pairs, and parallel coordinates. They borrow all that they show. */
#ifndef PARETOP_PLOT_OBJECTIVE_PLOTS_H
#define PARETOP_PLOT_OBJECTIVE_PLOTS_H

#include "plot/chart.h"
#include "plot/objective_axes.h"
#include "results/run_archive.h"

typedef struct {
    const ProblemSummary *summary;
    const Point *points;
    size_t count;
    Projection scales[MOST_OBJECTIVES]; /* each objective, as x */
    Span spans[MOST_OBJECTIVES];        /* of the whole front, as the user reads it */
    ObjectivePair axes;
    size_t colour;       /* an objective on neither axis */
    const Point *cursor; /* or NULL */
} ObjectivePlots;

/* Of a front that has a point. `points` may then be set to a part of it. The colour is the first
 * objective from `colour` on that is on neither axis. */
ObjectivePlots objective_plots_make(const ProblemSummary *summary, Units units,
                                    const Nondominated *front, ObjectivePair axes, size_t colour);

/* One objective of a point as the user reads it, and back. */
double objective_plots_value(const ObjectivePlots *plots, const Point *point, size_t objective);
double objective_plots_invert(const ObjectivePlots *plots, double value, size_t objective);

/* From 0 at the low end of its span to 1. */
double objective_plots_share(const ObjectivePlots *plots, const Point *point, size_t objective);

Position objective_plots_position(const ObjectivePlots *plots, const Point *point,
                                  ObjectivePair pair);
Viewport objective_plots_fit(const ObjectivePlots *plots, ObjectivePair pair);

/* The fifth of the colour's span that a point is in, from 0. */
int objective_plots_level(const ObjectivePlots *plots, const Point *point);

/* Without colours, a cell is the digit of its points' mean level. */
Chart objective_plots_draw_pair(const ObjectivePlots *plots, Viewport viewport, Canvas canvas);
void objective_plots_draw_matrix(const ObjectivePlots *plots, Canvas canvas);
void objective_plots_draw_parallel(const ObjectivePlots *plots, Canvas canvas);

/* Which of `count` points stands for the `index`th of `lines` lines of parallel coordinates. */
static inline size_t objective_plots_sample(size_t index, size_t lines, size_t count)
{
    return (2 * index + 1) * count / (2 * lines);
}

/* All three, of an archive's first run, in ASCII. False if memory runs out. */
bool objective_plots_print(FILE *stream, const Archive *archive, Units units, ObjectivePair axes);

#endif
