/* The part of a saved run's "problem" that only portfolios have: assets, dates, attributes, limits
 * and the test period. Keys with nothing to say are left out, and may be missing. */
#ifndef PARETOP_IO_JSON_SAVED_MARKET_H
#define PARETOP_IO_JSON_SAVED_MARKET_H

#include <jansson.h>

#include "io/json/json_writer.h"
#include "problem/summary.h"

void saved_market_write(JsonWriter *out, const ProblemSummary *summary);

/* In the result every index is in range. The caller clears it, even after a failure. */
bool saved_market_read(const json_t *problem, ProblemSummary *summary, Error *error);

#endif
