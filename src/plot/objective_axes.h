/* From minimised objectives to what the user reads: risk across and return upward, or a QUBO's
 * objectives in the file's own sense. A plain value. */
#ifndef PARETOP_PLOT_OBJECTIVE_AXES_H
#define PARETOP_PLOT_OBJECTIVE_AXES_H

#include <math.h>

#include "plot/axis.h"
#include "problem/summary.h"

/* The user's choice, for portfolios. Zeroed: the deviation, for one period of the data. */
typedef struct {
    bool variance;
    bool yearly; /* has no effect if the period is unknown */
} Units;

typedef struct {
    Axes axes;
    Position scale;   /* multiplies f1 and f2; negative for an objective that the user maximises */
    bool root;        /* x is the square root of that */
    const char *unit; /* of time: "a week" */
} Projection;

Projection projection_of(const ProblemSummary *summary, Units units);
Projection projection_of_portfolios(double periods_per_year, bool benchmark, Units units);

Position projection_apply(const Projection *projection, Point point);
Point projection_invert(const Projection *projection, Position position);

/* Widens a viewport to hold a front, which takes no longer for a large one. */
void projection_include(const Projection *projection, const Point *front, size_t count,
                        Viewport *viewport);

/* The same for any two objectives, as f1 and f2. Only across is risk shown as a deviation. */
Projection projection_of_pair(const ProblemSummary *summary, Units units, ObjectivePair pair);

/* Inline and without a Point, since shading an EAF asks for it millions of times. */
static inline double projection_x(const Projection *projection, double f1)
{
    double x = f1 * projection->scale.x;
    return !projection->root ? x : x > 0 ? sqrt(x) : 0;
}

#endif
