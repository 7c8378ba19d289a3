/* How much a market's objectives change when lots move: what temperatures are set from. */
#ifndef PARETOP_SOLVER_PORTFOLIO_TYPICAL_CHANGES_H
#define PARETOP_SOLVER_PORTFOLIO_TYPICAL_CHANGES_H

#include "problem/problem.h"

typedef struct {
    Point coarse;            /* swapping an average holding for another asset */
    Point fine;              /* moving one lot between two calm or similar assets */
    double largest_variance; /* never 0 */
} MoveSizes;

MoveSizes move_sizes_measure(const Problem *problem);

/* The weighted size of a change, or `otherwise` if that is 0. */
double move_sizes_energy(Point change, Weighting weighting, double otherwise);

#endif
