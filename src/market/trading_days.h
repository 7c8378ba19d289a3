/* Bringing series that run seven days a week to the days on which the others trade. Otherwise
 * shares beside a coin would stand still at weekends, which lowers their means and correlations. */
#ifndef PARETOP_MARKET_TRADING_DAYS_H
#define PARETOP_MARKET_TRADING_DAYS_H

#include "base/notes.h"
#include "market/history.h"

/* For a history of whole days; `own` has the period of each series. It changes nothing unless there
 * are series of both kinds. False if memory runs out. */
bool trading_days_apply(History *history, const Period *own, Notes *notes);

#endif
