/* Measuring a market against one of its columns, which then is no asset. */
#ifndef PARETOP_MARKET_BENCHMARK_H
#define PARETOP_MARKET_BENCHMARK_H

#include "market/market.h"
#include "market/returns.h"

/* Takes the benchmark's row out of the assets' into `benchmark`, and leaves out the periods in
 * which it has no return. */
bool benchmark_separate(Returns *returns, const char *name, Notes *notes, Error *error);

/* A new market of the other assets' excess returns, from the moments of their plain ones. */
Market *benchmark_from_moments(const Market *market, const char *name, Error *error);

#endif
