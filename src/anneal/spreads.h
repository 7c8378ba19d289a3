/* For each pair of assets, the variance of one's return minus the other's, in single precision.
 * It is all that a transfer of lots needs of the covariances. Read by any thread. */
#ifndef PARETOP_ANNEAL_SPREADS_H
#define PARETOP_ANNEAL_SPREADS_H

#include "anneal/grain.h"
#include "base/arena.h"

/* Variances are divided by the grain's largest. */
typedef struct {
    const Problem *problem;
    Grain grain;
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
