/* For each pair of assets, the variance of one's return minus the other's, in single precision.
 * It is all that a transfer of lots needs of the covariances. Read by any thread. */
#ifndef PARETOP_SOLVER_PORTFOLIO_SPREAD_VARIANCES_H
#define PARETOP_SOLVER_PORTFOLIO_SPREAD_VARIANCES_H

#include "base/arena.h"
#include "solver/portfolio/typical_changes.h"

/* Variances are divided by the move-size's largest. */
typedef struct {
    const Problem *problem;
    MoveSizes sizes;
    size_t columns; /* the assets, padded */
    float *rows;
    float *variances;
} Spreads;

/* False if memory runs out. */
bool spreads_init(Spreads *spreads, const Problem *problem, Arena *arena);

static inline const float *spreads_row(const Spreads *spreads, size_t asset)
{
    return spreads->rows + asset * spreads->columns;
}

/* The variance that a spread of 1 stands for when one lot moves. */
double spreads_unit(const Spreads *spreads);

#endif
