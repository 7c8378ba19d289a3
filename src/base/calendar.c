#include "base/calendar.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

enum { TRADING_DAYS = 252, CALENDAR_DAYS = 365, FEWEST_STEADY_GAPS = 3 };

#define AVERAGE_MONTH ((Timestamp)2629746)
#define FIRST_MONDAY (4 * CALENDAR_DAY)

typedef struct {
    const char *name;
    double per_year;
    int days, months;
    double least_days, most_days; /* of a gap */
} KnownPeriod;

static const KnownPeriod KNOWN_PERIODS[] = {{"daily", TRADING_DAYS, 1, 0, 0.75, 1.4999},
                                            {"weekly", 52, 7, 0, 6, 8},
                                            {"fortnightly", 26, 14, 0, 13, 15},
                                            {"monthly", 12, 0, 1, 27, 33},
                                            {"quarterly", 4, 0, 3, 87, 95},
                                            {"half-yearly", 2, 0, 6, 178, 187},
                                            {"yearly", 1, 0, 12, 360, 370}};

const char *const PERIOD_NAMES[] = {"auto",      "daily",  "weekly", "monthly",
                                    "quarterly", "yearly", NULL};

bool calendar_timestamp(const struct tm *day, Timestamp *timestamp)
{
    struct tm normal = {.tm_year = day->tm_year, .tm_mon = day->tm_mon, .tm_mday = day->tm_mday};
    *timestamp = timegm(&normal);
    return normal.tm_mday == day->tm_mday && normal.tm_mon == day->tm_mon;
}

Timestamp calendar_day(Timestamp timestamp)
{
    return timestamp - (timestamp % CALENDAR_DAY + CALENDAR_DAY) % CALENDAR_DAY;
}

bool calendar_is_weekend(Timestamp timestamp)
{
    Timestamp after_thursday = (calendar_day(timestamp) / CALENDAR_DAY % 7 + 7) % 7;
    return after_thursday == 2 || after_thursday == 3;
}

TimestampText calendar_text(Timestamp timestamp)
{
    TimestampText text = {""};
    time_t seconds = (time_t)timestamp;
    struct tm parts;
    if (!gmtime_r(&seconds, &parts))
        return text;
    if (timestamp == calendar_day(timestamp))
        strftime(text.text, sizeof text.text, "%Y-%m-%d", &parts);
    else
        strftime(text.text, sizeof text.text, "%Y-%m-%d %H:%M:%S", &parts);
    return text;
}

bool calendar_span(const char *text, Timestamp *first, Timestamp *last)
{
    static const char *const formats[] = {"%Y", "%Y-%m", "%Y-%m-%d"};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        struct tm day = {.tm_mday = 1};
        const char *rest = strptime(text, formats[i], &day);
        if (!rest || *rest || day.tm_year < 1000 - 1900 || !calendar_timestamp(&day, first))
            continue;
        int *const steps[] = {&day.tm_year, &day.tm_mon, &day.tm_mday};
        ++*steps[i];
        *last = timegm(&day) - 1;
        return true;
    }
    return false;
}

/* A month back from 31 March is the last day of February. */
static Timestamp months_before(Timestamp day, int months)
{
    time_t seconds = (time_t)day;
    struct tm same = {0};
    gmtime_r(&seconds, &same);
    same.tm_mon -= months;
    struct tm last = {.tm_year = same.tm_year, .tm_mon = same.tm_mon + 1};
    Timestamp same_day = timegm(&same);
    Timestamp last_day = timegm(&last);
    return same_day < last_day ? same_day : last_day;
}

bool calendar_go_back(const char *span, Timestamp end, Timestamp *day)
{
    size_t digits = strspn(span, "0123456789");
    int unit = tolower((unsigned char)span[digits]);
    if (digits == 0 || digits > 5 || unit == '\0' || !strchr("ymwd", unit) || span[digits + 1])
        return false;
    int count = (int)strtol(span, NULL, 10);
    if (unit == 'y' || unit == 'm')
        *day = months_before(calendar_day(end), unit == 'y' ? 12 * count : count);
    else
        *day = calendar_day(end) - CALENDAR_DAY * (unit == 'w' ? 7 * count : count);
    return count > 0;
}

static int compare_timestamps(const void *a, const void *b)
{
    return (*(const Timestamp *)a > *(const Timestamp *)b) -
           (*(const Timestamp *)a < *(const Timestamp *)b);
}

size_t calendar_sort(Timestamp *times, size_t count)
{
    if (count == 0)
        return 0;
    qsort(times, count, sizeof(Timestamp), compare_timestamps);
    size_t kept = 1;
    for (size_t i = 1; i < count; i++)
        if (times[i] != times[kept - 1])
            times[kept++] = times[i];
    return kept;
}

/* Markets that close for two days a week, whichever two, never trade six days running. */
static double days_a_year(const Timestamp *times, size_t count, bool intraday)
{
    size_t running = 1;
    size_t sixth_days = 0;
    size_t days = 1;
    size_t weekend_days = calendar_is_weekend(times[0]);
    for (size_t i = 1; i < count; i++) {
        Timestamp gap = calendar_day(times[i]) - calendar_day(times[i - 1]);
        if (gap == 0)
            continue;
        days++;
        weekend_days += calendar_is_weekend(times[i]);
        running = gap == CALENDAR_DAY ? running + 1 : 1;
        sixth_days += running > 6;
    }
    bool never_shut = intraday && running == days && weekend_days > 1;
    return never_shut || 2 * sixth_days > days ? CALENDAR_DAYS : TRADING_DAYS;
}

/* The median, without the first and last day if there are others, as those may be cut short. 0 for
 * a single day. */
static double rows_a_day(const Timestamp *times, size_t count, Timestamp *scratch)
{
    size_t days = 0;
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || calendar_day(times[i]) != calendar_day(times[i - 1]))
            scratch[days++] = 0;
        scratch[days - 1]++;
    }
    size_t ends = days > 2;
    qsort(scratch + ends, days - 2 * ends, sizeof(Timestamp), compare_timestamps);
    size_t middle = days / 2;
    return days > 1 ? (double)scratch[middle] : 0;
}

static Period period_of(const KnownPeriod *known)
{
    return (Period){.name = known->name,
                    .per_year = known->per_year,
                    .length = known->days * CALENDAR_DAY + known->months * AVERAGE_MONTH,
                    .months = known->months};
}

/* Whether most of the sorted gaps lie within the bounds. */
static bool are_steady(const Timestamp *gaps, size_t count, double least, double most)
{
    size_t within = 0;
    for (size_t i = 0; i < count; i++)
        within += (double)gaps[i] >= least && (double)gaps[i] <= most;
    return count >= FEWEST_STEADY_GAPS && 10 * within >= 7 * count;
}

static Period period_of_gaps(const Timestamp *gaps, size_t count)
{
    double day = (double)CALENDAR_DAY;
    Timestamp median = gaps[(count - 1) / 2];
    double gap = (double)median;
    Period period = {.name = "irregular"};
    if (gap < KNOWN_PERIODS[0].least_days * day)
        period = (Period){.name = "intraday",
                          .length = median,
                          .intraday = true,
                          .steady = median > 0 && are_steady(gaps, count, gap, gap)};
    for (size_t i = 0; i < COUNT_OF(KNOWN_PERIODS); i++) {
        const KnownPeriod *known = &KNOWN_PERIODS[i];
        if (gap < known->least_days * day || gap > known->most_days * day)
            continue;
        period = period_of(known);
        /* Weekends and holidays belong to a daily calendar. */
        period.steady = are_steady(gaps, count, known->least_days * day,
                                   (known->days == 1 ? 5 : known->most_days) * day);
    }
    period.usual_gap = median;
    return period;
}

bool calendar_period(const Timestamp *times, size_t count, Period *period)
{
    *period = (Period){.name = "irregular"};
    if (count < 2)
        return true;
    Timestamp *gaps = memory_array(count, sizeof(Timestamp));
    if (!gaps)
        return false;
    for (size_t i = 1; i < count; i++)
        gaps[i - 1] = times[i] - times[i - 1];
    qsort(gaps, count - 1, sizeof(Timestamp), compare_timestamps);
    *period = period_of_gaps(gaps, count - 1);
    if (period->intraday || period->length == CALENDAR_DAY)
        period->per_year = days_a_year(times, count, period->intraday) *
                           (period->intraday ? rows_a_day(times, count, gaps) : 1);
    free(gaps);
    return true;
}

Period calendar_chosen_period(PeriodChoice choice)
{
    for (size_t i = 0; i < COUNT_OF(KNOWN_PERIODS); i++)
        if (strcmp(KNOWN_PERIODS[i].name, PERIOD_NAMES[choice]) == 0)
            return period_of(&KNOWN_PERIODS[i]);
    return (Period){.name = PERIOD_NAMES[choice]};
}

static int64_t divide_down(int64_t value, int64_t divisor)
{
    return value / divisor - (value % divisor < 0);
}

int64_t calendar_index(Period period, Timestamp timestamp)
{
    if (period.months == 0)
        return divide_down(timestamp - FIRST_MONDAY, period.length);
    time_t seconds = (time_t)timestamp;
    struct tm parts = {0};
    gmtime_r(&seconds, &parts);
    return divide_down((int64_t)parts.tm_year * 12 + parts.tm_mon, period.months);
}

Timestamp calendar_start(Period period, int64_t index)
{
    if (period.months == 0)
        return FIRST_MONDAY + index * period.length;
    struct tm first = {.tm_mon = (int)(index * period.months), .tm_mday = 1};
    return timegm(&first);
}
