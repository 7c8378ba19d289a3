#include "base/calendar.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

enum { TRADING_DAYS = 252, CALENDAR_DAYS = 365 };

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
static double days_a_year(const Timestamp *times, size_t count, size_t *days)
{
    size_t running = 1;
    size_t sixth_days = 0;
    *days = 1;
    for (size_t i = 1; i < count; i++) {
        Timestamp gap = calendar_day(times[i]) - calendar_day(times[i - 1]);
        if (gap == 0)
            continue;
        ++*days;
        running = gap == CALENDAR_DAY ? running + 1 : 1;
        sixth_days += running > 6;
    }
    return 2 * sixth_days > *days ? CALENDAR_DAYS : TRADING_DAYS;
}

static Period period_of_gap(const Timestamp *times, size_t count, Timestamp gap)
{
    static const struct {
        const char *name;
        double per_year, least_days, most_days;
    } known[] = {{"weekly", 52, 6, 8},     {"fortnightly", 26, 13, 15},  {"monthly", 12, 27, 33},
                 {"quarterly", 4, 87, 95}, {"half-yearly", 2, 178, 187}, {"yearly", 1, 360, 370}};
    double gap_days = (double)gap / (double)CALENDAR_DAY;
    size_t days = 0;
    double yearly = days_a_year(times, count, &days);
    if (gap_days < 0.75)
        return (Period){"intraday", days > 1 ? yearly * round((double)count / (double)days) : 0,
                        gap};
    if (gap_days < 1.5)
        return (Period){"daily", yearly, gap};
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (gap_days >= known[i].least_days && gap_days <= known[i].most_days)
            return (Period){known[i].name, known[i].per_year, gap};
    return (Period){"irregular", 0, gap};
}

bool calendar_period(const Timestamp *times, size_t count, Period *period)
{
    *period = (Period){"irregular", 0, 0};
    if (count < 2)
        return true;
    Timestamp *gaps = memory_array(count - 1, sizeof(Timestamp));
    if (!gaps)
        return false;
    for (size_t i = 1; i < count; i++)
        gaps[i - 1] = times[i] - times[i - 1];
    qsort(gaps, count - 1, sizeof(Timestamp), compare_timestamps);
    *period = period_of_gap(times, count, gaps[(count - 2) / 2]);
    free(gaps);
    return true;
}
