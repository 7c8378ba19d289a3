/* Trying other assets in a portfolio. A swap that leaves the weights alone can look poor although
 * the new assets are better once their weights suit them; this makes the swap and then suits them.
 */
#ifndef PARETOP_SOLVER_PORTFOLIO_REBALANCE_H
#define PARETOP_SOLVER_PORTFOLIO_REBALANCE_H

#include "solver/portfolio/portfolio_state.h"

/* An objective as a portfolio prices it. The caller provides the arrays. */
typedef struct {
    float risk;
    float *fields; /* its gradient at the portfolio's portfolio, kept up as that moves */
    float *deltas;
    uint32_t *scratch;
} Gradient;

/* Makes a promising random swap, then the best transfers between held assets until none helps. */
void rebalance_after_swap(PortfolioState *state, const Gradient *gradient, Random *random);

#endif
