/* The simple returns of all assets on one calendar. */
#ifndef PARETOP_MARKET_RETURNS_H
#define PARETOP_MARKET_RETURNS_H

#include "base/notes.h"
#include "market/history.h"
#include "numeric/matrix.h"

/* Assets times periods. */
enum { RETURNS_MAX_CELLS = 500000000 };

/* Owns its arrays and names. */
typedef struct {
    Matrix values; /* a row for each asset, with NaN where it has no return */
    char **names;
    Timestamp *times; /* when each period ends */
    Timing timing;
    double periods_per_year; /* 0 if unknown */
} Returns;

/* Both ends are included. */
typedef struct {
    Timestamp first, last;
} DateRange;

/* Lines up sorted series, carries prices over inner gaps and drops assets with fewer than two
 * returns, with a note of each. It uses the history up, which the caller still clears. */
bool returns_align(Returns *returns, History *history, DateRange range, Notes *notes, Error *error);
void returns_clear(Returns *returns);

#endif
