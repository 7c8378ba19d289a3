/* The simple returns of all assets on one calendar. */
#ifndef PARETOP_MARKET_RETURNS_H
#define PARETOP_MARKET_RETURNS_H

#include "base/notes.h"
#include "market/history.h"
#include "numeric/matrix.h"

/* Owns its arrays and names. */
typedef struct {
    Matrix values;       /* a row for each asset, with NaN where it has no return */
    size_t test_periods; /* further columns of each row, which the estimates do not use */
    char **names;
    double *last_prices;
    Timestamp start;  /* of the first period; its end, if the returns were given */
    Timestamp *times; /* when each period ends */
    Timing timing;
    Period period; /* zeroed if there are no dates */
    char *benchmark_name;
    double *benchmark; /* its return in each period, or NULL */
} Returns;

/* Lines up sorted series, carries prices over inner gaps and drops assets with fewer than two
 * returns, with a note of each. It uses the history up, which the caller still clears. */
bool returns_align(Returns *returns, History *history, DateRange range, Notes *notes, Error *error);
void returns_clear(Returns *returns);

/* Removes the rows whose names were taken or freed, and set to NULL. */
void returns_drop_unnamed(Returns *returns);

/* Drops the assets that are left with fewer than two returns to estimate from. */
bool returns_drop_short(Returns *returns, Notes *notes, Error *error);

#endif
