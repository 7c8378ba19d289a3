#include "market/trading_days.h"

#include <stdlib.h>

#include "base/memory.h"

enum { DAYS_A_YEAR = 365, LONGEST_CLOSURE = 5 };

static bool is_daily(Period period)
{
    return period.steady && period.length == CALENDAR_DAY;
}

static bool runs_every_day(Period period)
{
    return is_daily(period) && period.per_year >= DAYS_A_YEAR;
}

/* A series of a few days in a row may be of either kind. */
static bool skips_days(const Series *series)
{
    return series->count > 0 && series->items[series->count - 1].time - series->items[0].time >=
                                    (Timestamp)series->count * CALENDAR_DAY;
}

/* Where `days` has no dates nearby, the weekdays stand in for them. */
static bool is_trading_day(const Series *days, Timestamp day)
{
    size_t next = history_place(days, day);
    if (next < days->count && days->items[next].time == day)
        return true;
    bool closed =
        next > 0 && next < days->count &&
        days->items[next].time - days->items[next - 1].time <= LONGEST_CLOSURE * CALENDAR_DAY;
    return !closed && !calendar_is_weekend(day);
}

/* The return of a day that is left out is compounded into the next one's. */
static void keep_trading_days(Series *series, const Series *days, bool prices)
{
    size_t kept = 0;
    double carried = 0;
    for (size_t t = 0; t < series->count; t++) {
        Observation item = series->items[t];
        if (!prices)
            item.value += carried * (1 + item.value);
        bool trading = is_trading_day(days, item.time);
        carried = trading ? 0 : item.value;
        if (trading)
            series->items[kept++] = item;
    }
    series->count = kept;
}

bool trading_days_apply(History *history, const Period *own, Notes *notes)
{
    /* It borrows the series that it lists. */
    History closing = {.series = memory_array(history->count, sizeof(Series))};
    if (!closing.series)
        return false;
    AssetTally every_day = {0};
    for (size_t i = 0; i < history->count; i++) {
        if (runs_every_day(own[i]))
            asset_tally_add(&every_day, &history->series[i]);
        else if (is_daily(own[i]) && skips_days(&history->series[i]))
            closing.series[closing.count++] = history->series[i];
    }
    bool mixed = every_day.count > 0 && closing.count > 0;
    Series days = {0};
    bool listed = !mixed || history_dates(&closing, &days);
    if (mixed && listed) {
        notes_add(notes, NOTE_WARNING,
                  "%s %s seven days a week, but %s does not; only the trading days were kept, and "
                  "a move on another day counts on the next of them",
                  asset_tally_text(every_day).text, every_day.count > 1 ? "run" : "runs",
                  closing.series[0].name);
        for (size_t i = 0; i < history->count; i++)
            keep_trading_days(&history->series[i], &days, history->prices);
    }
    free(days.items);
    free(closing.series);
    return listed;
}
