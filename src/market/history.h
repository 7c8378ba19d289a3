/* What was observed of each asset, and when. It belongs to one thread. */
#ifndef PARETOP_MARKET_HISTORY_H
#define PARETOP_MARKET_HISTORY_H

#include "base/calendar.h"

/* Assets times dates. */
enum { HISTORY_MAX_CELLS = 500000000 };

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
    double last_price; /* once history_keep_last_prices has set it */
} Series;

/* Owns its series. Empty when zeroed. */
typedef struct {
    Series *series;
    size_t count;
    size_t capacity;
    Timing timing;
    bool prices; /* all above 0; otherwise simple returns, as fractions */
} History;

/* Both ends are included. */
typedef struct {
    Timestamp first, last;
} DateRange;

/* Some series, for a note that speaks of them together. Empty when zeroed. */
typedef struct {
    const char *first_name; /* borrowed */
    size_t count;
} AssetTally;

typedef struct {
    char text[128];
} AssetTallyText;

void history_clear(History *history);

/* The period of a sorted series of dates. False if memory runs out. */
bool history_period(const Series *series, Period *period);

/* The same from its last few hundred dates, which is quick enough to ask of every series. */
bool history_recent_period(const Series *series, Period *period);

/* The place in a sorted series of the first observation that is not before `time`. */
size_t history_place(const Series *series, Timestamp time);

/* A view of the part of a sorted series that is within the range. */
Series history_within(const Series *series, DateRange range);

/* Records each series' last price up to the end of the range, or NaN. */
void history_keep_last_prices(History *history, DateRange range);

/* Every time that some sorted series has, in order, as a series without name or values. The caller
 * frees its items. It stops early once there are too many for HISTORY_MAX_CELLS. False if memory
 * runs out. */
bool history_dates(const History *history, Series *dates);

void asset_tally_add(AssetTally *tally, const Series *series);

/* "AAA", or "AAA and 3 others". */
AssetTallyText asset_tally_text(AssetTally tally);

/* "2024-01-31", "period 7" or "line 12". */
TimestampText history_when(Timing timing, Timestamp timestamp);

#endif
