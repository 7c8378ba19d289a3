/* Taking one figure for each calendar period from a series of dates. */
#ifndef PARETOP_MARKET_RESAMPLE_H
#define PARETOP_MARKET_RESAMPLE_H

#include "market/history.h"

/* The date by which each period is known. */
typedef struct {
    Period period;
    const Series *dates; /* borrowed: the number of a period as `time`, its date as `value` */
    Timestamp phase;     /* how far into a period the date is, for one that is not listed */
} PeriodDates;

/* How a time finds the number of its period. Zeroed, it is that of the calendar. */
typedef struct {
    Timestamp shift; /* added first, to keep dates that vary away from a period's edge */
    int lag;         /* added to the number */
    bool at_date;    /* a period ends on its date, and not where the calendar ends it */
} PeriodRule;

Timestamp resample_date(const PeriodDates *grid, int64_t number);
int64_t resample_number(const PeriodDates *grid, PeriodRule rule, Timestamp time);

/* The last day of a period under the rule. */
Timestamp resample_last_day(const PeriodDates *grid, PeriodRule rule, int64_t number);

/* Writes the last price or the compounded return of each period, with the period's number as its
 * time, and returns how many there are. `out` may be the series' own items. */
size_t resample(const PeriodDates *grid, PeriodRule rule, const Series *series, bool prices,
                Observation *out);

#endif
