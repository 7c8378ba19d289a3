/* Keeping the later returns out of the estimates. */
#ifndef PARETOP_MARKET_TEST_SPLIT_H
#define PARETOP_MARKET_TEST_SPLIT_H

#include "market/returns.h"
#include "market/test_period.h"

/* Makes the returns of the periods that end at `from` or later the test returns. Each side needs
 * two. */
bool test_split(Returns *returns, Timestamp from, Error *error);

/* Copies out the test returns. The caller clears `test`, even after a failure. */
bool test_split_copy(TestPeriod *test, const Returns *returns, Notes *notes, Error *error);

#endif
