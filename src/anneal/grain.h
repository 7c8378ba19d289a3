/* How much a market's objectives change when lots move: what temperatures are set from. */
#ifndef PARETOP_ANNEAL_GRAIN_H
#define PARETOP_ANNEAL_GRAIN_H

#include "model/problem.h"

typedef struct {
    Point coarse;            /* swapping an average holding for another asset */
    Point fine;              /* moving one lot between two calm or similar assets */
    double largest_variance; /* never 0 */
} Grain;

Grain grain_measure(const Problem *problem);

/* The weighted size of a change, or `otherwise` if that is 0. */
double grain_energy(Point change, Weighting weighting, double otherwise);

#endif
