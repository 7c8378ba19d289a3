/* Means and covariances from returns. */
#ifndef PARETOP_MARKET_ESTIMATE_H
#define PARETOP_MARKET_ESTIMATE_H

#include "market/market.h"
#include "market/returns.h"

/* Arithmetic means over each asset's own periods, and sample covariances over the periods that a
 * pair shares, repaired if need be. With `shrink` they move towards a multiple of the identity by
 * the rule of Ledoit and Wolf (2004). With a benchmark, all this is done to the returns in excess
 * of it. It uses the returns up, which the caller still clears. */
Market *estimate_market(Returns *returns, bool shrink, Notes *notes, Progress progress,
                        Error *error);

#endif
