/* Making a covariance matrix positive semi-definite, so that no portfolio has negative variance. */
#ifndef PARETOP_MARKET_COVARIANCE_REPAIR_H
#define PARETOP_MARKET_COVARIANCE_REPAIR_H

#include "base/notes.h"
#include "base/progress.h"
#include "market/market.h"

/* Up to this many assets the repair is exact. Above it, it keeps the leading factors. */
enum { COVARIANCE_EXACT_ASSETS = 700, COVARIANCE_FACTORS = 256 };

/* Refuses figures so large that sums of them could overflow. */
bool covariance_check_range(const Market *market, Error *error);

/* Leaves a sound matrix untouched. Otherwise it takes the negative eigenvalues out of the
 * correlations, keeps every variance, and warns. After a failure the market is fit only to free. */
bool covariance_repair(Market *market, Notes *notes, Progress progress, Error *error);

#endif
