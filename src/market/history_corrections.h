/* What downloads add to a sorted history that was never observed. Each correction leaves a note. */
#ifndef PARETOP_MARKET_HISTORY_CORRECTIONS_H
#define PARETOP_MARKET_HISTORY_CORRECTIONS_H

#include "base/notes.h"
#include "market/history.h"

/* Midnight east of Greenwich falls on the day before in UTC. Gives such dates their own day back,
 * where the weekdays show it. False if memory runs out. */
bool correct_utc_dates(History *history, Notes *notes);

/* Drops a last row, such as today's quote under weekly bars, that ends only part of a period.
 * False if memory runs out. */
bool correct_partial_ends(History *history, Notes *notes);

/* Drops the copies of a first price, or the returns of 0, that fill the dates before a listing.
 * The same at the end is only named: a halt in trading looks alike. */
void correct_backfilled_starts(History *history, Notes *notes);

#endif
