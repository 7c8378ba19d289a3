/* Dates and times as a file states them, with no time zone. */
#ifndef PARETOP_MODEL_CALENDAR_H
#define PARETOP_MODEL_CALENDAR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <time.h>

/* Seconds since 1970. */
typedef int64_t Moment;

#define CALENDAR_DAY ((Moment)86400)

typedef struct {
    char text[48];
} MomentText;

typedef struct {
    const char *name; /* "daily" */
    double per_year;  /* 0 if the dates keep no known period */
    Moment usual_gap;
} Period;

/* The start of a day. False if there is no such day. */
bool calendar_moment(const struct tm *day, Moment *moment);

/* The start of the day that holds `moment`. */
Moment calendar_day(Moment moment);

bool calendar_is_weekend(Moment moment);

/* As ISO 8601, with the time unless it is midnight. */
MomentText calendar_text(Moment moment);

/* The first and last second of "2024", "2024-01" or "2024-01-31". */
bool calendar_span(const char *text, Moment *first, Moment *last);

/* Sorts moments, drops repeats, and returns how many are left. */
size_t calendar_sort(Moment *moments, size_t count);

/* The period of rising moments. False if memory runs out. */
bool calendar_period(const Moment *moments, size_t count, Period *period);

#endif
