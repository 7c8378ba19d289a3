#include "io/table/century.h"

#include <math.h>

#define YEAR (365.2425 * (double)CALENDAR_DAY)

enum { MOST_CENTURIES = 3 };

static Timestamp shifted(Timestamp timestamp, long centuries)
{
    struct tm day = {0};
    time_t seconds = (time_t)timestamp;
    if (centuries == 0 || !gmtime_r(&seconds, &day))
        return timestamp;
    day.tm_year += 100 * (int)centuries;
    return timegm(&day);
}

static Timestamp nearest(Timestamp timestamp, Timestamp neighbour)
{
    return shifted(timestamp, lround((double)(neighbour - timestamp) / (100 * YEAR)));
}

/* Whether the dates keep one direction, as they are or with `chained` each beside the last. */
static bool is_orderly(const Timestamp *times, size_t count, bool chained, Timestamp *last)
{
    bool rises = false;
    bool falls = false;
    *last = times[0];
    for (size_t i = 1; i < count; i++) {
        Timestamp next = chained ? nearest(times[i], *last) : times[i];
        rises |= next > *last;
        falls |= next < *last;
        *last = next;
        if ((rises && falls) || fabs((double)(next - times[0])) > MOST_CENTURIES * 100 * YEAR)
            return false;
    }
    return true;
}

void century_settle(Timestamp *times, size_t count, Timestamp now)
{
    Timestamp horizon = now + (Timestamp)(10 * YEAR);
    for (size_t i = 0; i < count; i++)
        times[i] = shifted(times[i], times[i] > horizon ? -1 : 0);
    Timestamp last = 0;
    if (count == 0 || is_orderly(times, count, false, &last) ||
        !is_orderly(times, count, true, &last))
        return;
    Timestamp latest = last > times[0] ? last : times[0];
    times[0] = shifted(times[0], lround(floor((double)(horizon - latest) / (100 * YEAR))));
    for (size_t i = 1; i < count; i++)
        times[i] = nearest(times[i], times[i - 1]);
}
