/* Random portfolios, for restarts to start from. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_RANDOM_PORTFOLIO_H
#define PARETOP_PROBLEM_PORTFOLIO_RANDOM_PORTFOLIO_H

#include "base/random.h"
#include "problem/portfolio/feasibility.h"

/* Within the count and the assets' own bounds. Every count, set of assets and split of the lots can
 * come up. */
void random_portfolio_within_bounds(const Limits *limits, Random *random, Holding *holdings);

/* Within every limit: such a portfolio repaired, or else the limits' example. `totals` is room for
 * the limits' totals. */
void random_portfolio(const Limits *limits, Random *random, Holding *holdings, int64_t *totals);

#endif
