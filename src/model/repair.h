/* Making a covariance matrix positive semi-definite, so that no portfolio has negative variance. */
#ifndef PARETOP_MODEL_REPAIR_H
#define PARETOP_MODEL_REPAIR_H

#include "base/notes.h"
#include "model/market.h"
#include "model/monitor.h"

/* Up to this many assets the repair is exact. Above it, it keeps the leading factors. */
enum { REPAIR_EXACT_ASSETS = 700, REPAIR_FACTORS = 256 };

/* Refuses figures so large that sums of them could overflow. */
bool repair_check_range(const Market *market, Error *error);

/* Leaves a sound matrix untouched. Otherwise it takes the negative eigenvalues out of the
 * correlations, keeps every variance, and warns. After a failure the market is fit only to free. */
bool repair_covariance(Market *market, Notes *notes, Stage stage, Error *error);

#endif
