/* Trying other assets in a portfolio. A swap that leaves the weights alone can look poor although
 * the new assets are better once their weights suit them; this makes the swap and then suits them.
 */
#ifndef PARETOP_ANNEAL_REBALANCE_H
#define PARETOP_ANNEAL_REBALANCE_H

#include "anneal/basket.h"

/* An objective as a basket prices it. The caller provides the arrays. */
typedef struct {
    float risk;
    float *fields; /* its gradient at the basket's portfolio, kept up as that moves */
    float *deltas;
    uint32_t *scratch;
} Slope;

/* Makes a promising random swap, then the best transfers between held assets until none helps. */
void rebalance_after_swap(Basket *basket, const Slope *slope, Random *random);

#endif
