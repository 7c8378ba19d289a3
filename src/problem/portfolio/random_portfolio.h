/* Random feasible portfolios, for restarts to start from. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_RANDOM_PORTFOLIO_H
#define PARETOP_PROBLEM_PORTFOLIO_RANDOM_PORTFOLIO_H

#include "base/random.h"
#include "problem/portfolio/encoding.h"

/* Every count, set of assets and split of the lots can come up. */
void random_portfolio(const Encoding *encoding, Random *random, Holding *holdings);

#endif
