#include "market/history.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"

void history_clear(History *history)
{
    for (size_t i = 0; i < history->count; i++) {
        free(history->series[i].name);
        free(history->series[i].items);
    }
    free(history->series);
    *history = (History){0};
}

static int compare_times(const void *a, const void *b)
{
    Timestamp first = ((const Observation *)a)->time;
    Timestamp second = ((const Observation *)b)->time;
    return (first > second) - (first < second);
}

/* The first observation that is not later than the one before it, or the count. */
static size_t first_out_of_order(const Series *series)
{
    for (size_t i = 1; i < series->count; i++)
        if (series->items[i].time <= series->items[i - 1].time)
            return i;
    return series->count;
}

bool history_sort(Series *series, Timestamp *repeated)
{
    if (first_out_of_order(series) == series->count)
        return true;
    qsort(series->items, series->count, sizeof(Observation), compare_times);
    size_t fault = first_out_of_order(series);
    if (fault < series->count)
        *repeated = series->items[fault].time;
    return fault == series->count;
}

bool history_period(const Series *series, Period *period)
{
    Timestamp *times = memory_array(series->count, sizeof(Timestamp));
    for (size_t t = 0; times && t < series->count; t++)
        times[t] = series->items[t].time;
    bool found = times && calendar_period(times, series->count, period);
    free(times);
    return found;
}

void history_round_to_days(History *history)
{
    if (history->timing != TIMING_DATES)
        return;
    bool timed = false;
    for (size_t i = 0; i < history->count; i++) {
        const Series *series = &history->series[i];
        for (size_t t = 0; t < series->count; t++) {
            Timestamp day = calendar_day(series->items[t].time);
            timed |= day != series->items[t].time;
            if (t > 0 && series->items[t - 1].time >= day)
                return;
        }
    }
    for (size_t i = 0; timed && i < history->count; i++)
        for (size_t t = 0; t < history->series[i].count; t++)
            history->series[i].items[t].time = calendar_day(history->series[i].items[t].time);
}

static size_t merge(const Timestamp *times, size_t count, const Series *series, Timestamp *merged)
{
    size_t length = 0;
    size_t next = 0;
    for (size_t t = 0; t < series->count; t++) {
        Timestamp time = series->items[t].time;
        while (next < count && times[next] < time)
            merged[length++] = times[next++];
        next += next < count && times[next] == time;
        merged[length++] = time;
    }
    while (next < count)
        merged[length++] = times[next++];
    return length;
}

Timestamp *history_timestamps(const History *history, size_t most, size_t *count)
{
    Timestamp *lists[2] = {NULL, NULL};
    size_t capacities[2] = {0, 0};
    size_t current = 0;
    bool room = memory_reserve(&lists[0], &capacities[0], 1, sizeof(Timestamp));
    *count = 0;
    for (size_t i = 0; room && i < history->count && *count <= most; i++) {
        const Series *series = &history->series[i];
        size_t other = 1 - current;
        room = memory_reserve(&lists[other], &capacities[other], *count + series->count + 1,
                              sizeof(Timestamp));
        if (room)
            *count = merge(lists[current], *count, series, lists[other]);
        current = other;
    }
    free(lists[1 - current]);
    if (room)
        return lists[current];
    free(lists[current]);
    return NULL;
}

TimestampText history_when(Timing timing, Timestamp timestamp)
{
    if (timing == TIMING_DATES)
        return calendar_text(timestamp);
    TimestampText text = {""};
    text_format(text.text, sizeof text.text, "%s %" PRId64,
                timing == TIMING_LINES ? "line" : "period", timestamp < 0 ? -timestamp : timestamp);
    return text;
}
