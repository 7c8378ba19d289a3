#include "market/history.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"

enum { RECENT_DATES = 256 };

void history_clear(History *history)
{
    for (size_t i = 0; i < history->count; i++) {
        free(history->series[i].name);
        free(history->series[i].items);
    }
    free(history->series);
    *history = (History){0};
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

/* Two figures a day leave half the gaps as long as a night, so the median may miss them. */
bool history_recent_period(const Series *series, Period *period)
{
    Series recent = {.count = size_min(series->count, RECENT_DATES)};
    recent.items = recent.count > 0 ? series->items + series->count - recent.count : NULL;
    if (!history_period(&recent, period))
        return false;
    size_t repeats = 0;
    for (size_t t = 1; t < recent.count; t++)
        repeats += calendar_day(recent.items[t].time) <= recent.items[t - 1].time;
    if (!period->intraday && repeats > 0 && 4 * repeats >= recent.count)
        *period = (Period){.name = "intraday", .intraday = true};
    return true;
}

size_t history_place(const Series *series, Timestamp time)
{
    size_t low = 0;
    for (size_t high = series->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (series->items[middle].time < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

Series history_within(const Series *series, DateRange range)
{
    size_t first = history_place(series, range.first);
    size_t end = range.last < INT64_MAX ? history_place(series, range.last + 1) : series->count;
    return first < end ? (Series){.items = series->items + first, .count = end - first}
                       : (Series){0};
}

void history_keep_last_prices(History *history, DateRange range)
{
    for (size_t i = 0; i < history->count; i++) {
        Series part = history_within(&history->series[i], range);
        history->series[i].last_price =
            history->prices && part.count > 0 ? part.items[part.count - 1].value : NAN;
    }
}

static bool merge(Series *merged, const Series *dates, const Series *series)
{
    if (!memory_reserve(&merged->items, &merged->capacity, dates->count + series->count + 1,
                        sizeof(Observation)))
        return false;
    size_t count = 0;
    size_t next = 0;
    for (size_t t = 0; t < series->count; t++) {
        Timestamp time = series->items[t].time;
        while (next < dates->count && dates->items[next].time < time)
            merged->items[count++] = dates->items[next++];
        next += next < dates->count && dates->items[next].time == time;
        merged->items[count++] = (Observation){time, 0};
    }
    while (next < dates->count)
        merged->items[count++] = dates->items[next++];
    merged->count = count;
    return true;
}

bool history_dates(const History *history, Series *dates)
{
    size_t most = HISTORY_MAX_CELLS / size_max(history->count, 1);
    Series spare = {0};
    bool merged = true;
    *dates = (Series){0};
    for (size_t i = 0; merged && i < history->count && dates->count <= most; i++) {
        Series known = *dates;
        merged = merge(&spare, &known, &history->series[i]);
        *dates = spare;
        spare = known;
    }
    free(spare.items);
    if (!merged) {
        free(dates->items);
        *dates = (Series){0};
    }
    return merged;
}

void asset_tally_add(AssetTally *tally, const Series *series)
{
    if (tally->count++ == 0)
        tally->first_name = series->name;
}

AssetTallyText asset_tally_text(AssetTally tally)
{
    AssetTallyText text = {""};
    text_format(text.text, sizeof text.text - 32, "%s", tally.first_name);
    if (tally.count > 1)
        text_append(text.text, sizeof text.text, " and %zu other%s", tally.count - 1,
                    text_plural(tally.count - 1));
    return text;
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
