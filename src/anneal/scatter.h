/* Random feasible portfolios, for restarts to start from. */
#ifndef PARETOP_ANNEAL_SCATTER_H
#define PARETOP_ANNEAL_SCATTER_H

#include "base/random.h"
#include "model/encoding.h"

/* Every count, set of assets and split of the lots can come up. */
void scatter_portfolio(const Encoding *encoding, Random *random, Holding *holdings);

#endif
