/* Giving every series one figure for each period, under one date. */
#ifndef PARETOP_MARKET_PERIOD_ALIGNMENT_H
#define PARETOP_MARKET_PERIOD_ALIGNMENT_H

#include "base/notes.h"
#include "market/resample.h"

/* `own` has the period of each series; none that is steady is longer than `period`. The dates are
 * those of the series that have this period, or else the last of each period. False if memory runs
 * out. */
bool period_alignment_apply(History *history, const Period *own, Period period, Notes *notes);

#endif
