/* What was observed of each asset, and when. It belongs to one thread. */
#ifndef PARETOP_MARKET_HISTORY_H
#define PARETOP_MARKET_HISTORY_H

#include "base/calendar.h"

/* What the times of a history count. */
typedef enum {
    TIMING_DATES,
    TIMING_PERIODS, /* numbered by the file: T1, T2 */
    TIMING_LINES,   /* lines of the file, negated where the newest comes first */
} Timing;

typedef struct {
    Timestamp time;
    double value;
} Observation;

typedef struct {
    char *name;
    Observation *items;
    size_t count;
    size_t capacity;
} Series;

/* Owns its series. Empty when zeroed. */
typedef struct {
    Series *series;
    size_t count;
    size_t capacity;
    Timing timing;
    bool prices; /* all above 0; otherwise simple returns, as fractions */
} History;

void history_clear(History *history);

/* Puts a series in order of time. Returns false and the time if one is repeated. */
bool history_sort(Series *series, Timestamp *repeated);

/* The period of a sorted series of dates. False if memory runs out. */
bool history_period(const Series *series, Period *period);

/* Drops the time of day unless some series has two values in a day, so that markets that close at
 * different hours line up. The series must be sorted. */
void history_round_to_days(History *history);

/* Every time that some sorted series has, in order, for the caller to free. NULL if memory runs
 * out. It stops early once there are more than `most`. */
Timestamp *history_timestamps(const History *history, size_t most, size_t *count);

/* "2024-01-31", "period 7" or "line 12". */
TimestampText history_when(Timing timing, Timestamp timestamp);

#endif
