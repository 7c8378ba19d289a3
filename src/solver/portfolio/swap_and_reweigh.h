/* Trying other assets in a portfolio. A swap that leaves the weights alone can look poor although
 * the new assets are better once their weights suit them; this makes the swap and then suits them.
 */
#ifndef PARETOP_SOLVER_PORTFOLIO_SWAP_AND_REWEIGH_H
#define PARETOP_SOLVER_PORTFOLIO_SWAP_AND_REWEIGH_H

#include "solver/portfolio/portfolio_state.h"

/* An objective as a portfolio prices it. The caller provides the arrays. */
typedef struct {
    float risk;
    float *fields; /* its gradient at the portfolio's portfolio, kept up as that moves */
    float *deltas;
    uint32_t *scratch;
    Holding *spare; /* room for a portfolio */
} Gradient;

/* Makes a promising random swap, then the best transfers between held assets until none helps. */
void rebalance_after_swap(PortfolioState *state, const Gradient *gradient, Random *random);

/* Follows a limit's boundary, or reaches another island, where no single feasible move does: makes
 * promising moves that may break the limits, and then comes back within them another way.
 * `holdings` is the state's portfolio, and becomes the result. It spoils the state. */
void rebalance_across_limits(PortfolioState *state, const Gradient *gradient, Random *random,
                             Holding *holdings);

#endif
