/* Dates and times as a file states them, with no time zone. */
#ifndef PARETOP_BASE_CALENDAR_H
#define PARETOP_BASE_CALENDAR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <time.h>

/* Seconds since 1970. */
typedef int64_t Timestamp;

#define CALENDAR_DAY ((Timestamp)86400)

typedef struct {
    char text[48];
} TimestampText;

typedef struct {
    const char *name; /* "daily" */
    double per_year;  /* 0 if the dates keep no known period */
    Timestamp usual_gap;
    Timestamp length; /* on average; 0 if it is no known period */
    int months;       /* if it is made of months */
    bool intraday;
    bool steady; /* enough of the gaps have that length to rely on it */
} Period;

/* The periods that can be asked for. */
typedef enum {
    PERIOD_AUTO,
    PERIOD_DAILY,
    PERIOD_WEEKLY,
    PERIOD_MONTHLY,
    PERIOD_QUARTERLY,
    PERIOD_YEARLY
} PeriodChoice;

/* By PeriodChoice, ending with NULL. */
extern const char *const PERIOD_NAMES[];

/* The start of a day. False if there is no such day. */
bool calendar_timestamp(const struct tm *day, Timestamp *timestamp);

/* The start of the day that holds `timestamp`. */
Timestamp calendar_day(Timestamp timestamp);

bool calendar_is_weekend(Timestamp timestamp);

/* As ISO 8601, with the time unless it is midnight. */
TimestampText calendar_text(Timestamp timestamp);

/* The first and last second of "2024", "2024-01" or "2024-01-31". */
bool calendar_span(const char *text, Timestamp *first, Timestamp *last);

/* The day that a span such as "3y", "6m", "2w" or "90d" goes back to from `end`. False if the text
 * is no such span. */
bool calendar_go_back(const char *span, Timestamp end, Timestamp *day);

/* Sorts times, drops repeats, and returns how many are left. */
size_t calendar_sort(Timestamp *times, size_t count);

/* The period of rising times. False if memory runs out. */
bool calendar_period(const Timestamp *times, size_t count, Period *period);

/* Without a length for PERIOD_AUTO. */
Period calendar_chosen_period(PeriodChoice choice);

/* Periods that have a length are numbered in order, with weeks starting on Mondays. */
int64_t calendar_index(Period period, Timestamp timestamp);
Timestamp calendar_start(Period period, int64_t index);

#endif
