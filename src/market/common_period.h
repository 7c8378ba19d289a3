/* Bringing series of dates to one period, so that equal dates mean the same period in all. */
#ifndef PARETOP_MARKET_COMMON_PERIOD_H
#define PARETOP_MARKET_COMMON_PERIOD_H

#include "base/notes.h"
#include "market/history.h"

/* The period is the one chosen, or else the coarsest that a series keeps within the range. Series
 * that share their calendar already lose only their times of day. */
bool common_period_apply(History *history, PeriodChoice choice, DateRange range, Notes *notes,
                         Error *error);

#endif
