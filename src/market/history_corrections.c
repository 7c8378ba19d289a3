#include "market/history_corrections.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/repeated_warnings.h"

enum { HOUR = 3600, QUARTER_HOUR = 900, MONTHS_A_YEAR = 12, LEAST_UNCHANGED = 5 };

/* How rarely an asset's own share of unchanged prices may explain a run of them. */
static const double CHANCE = 1e-4;

/* The next day if this can be its midnight in a time zone from +1 to +14. */
static Timestamp eastern_day(Timestamp time)
{
    Timestamp day = calendar_day(time);
    Timestamp offset = day + CALENDAR_DAY - time;
    bool zone = offset >= HOUR && offset <= (Timestamp)14 * HOUR && offset % QUARTER_HOUR == 0;
    return zone ? day + CALENDAR_DAY : day;
}

static bool is_first_of_month(Timestamp time)
{
    Period month = calendar_chosen_period(PERIOD_MONTHLY);
    return calendar_start(month, calendar_index(month, time)) == calendar_day(time);
}

/* Whether some series has the first of the month as a quarter of its dates. */
static bool has_bars_dated_first(const History *history)
{
    for (size_t i = 0; i < history->count; i++) {
        const Series *series = &history->series[i];
        size_t sample = size_min(series->count, MONTHS_A_YEAR);
        size_t firsts = 0;
        for (size_t t = 0; t < sample; t++)
            firsts += is_first_of_month(series->items[t].time);
        if (firsts > 1 && 4 * firsts >= sample)
            return true;
    }
    return false;
}

/* Markets are shut at weekends, which a closing time in the evening respects. A month's last
 * evening may be either, so it counts as the first only beside bars that are dated so. */
static bool is_dated_a_day_early(const Series *series, Period period, bool beside_firsts)
{
    size_t weekends = 0;
    size_t weekends_left = 0;
    size_t firsts = 0;
    for (size_t t = 0; t < series->count; t++) {
        Timestamp day = eastern_day(series->items[t].time);
        weekends += calendar_is_weekend(series->items[t].time);
        weekends_left += calendar_is_weekend(day);
        firsts += period.months > 0 && is_first_of_month(day);
    }
    if (period.months > 0)
        return beside_firsts && weekends > 0 && firsts + 1 >= series->count;
    return weekends > 0 && 3 * weekends_left <= 2 * weekends;
}

static bool has_eastern_times(const Series *series)
{
    for (size_t t = 0; t < series->count; t++)
        if (eastern_day(series->items[t].time) > series->items[t].time)
            return true;
    return false;
}

static void move_to_eastern_days(Series *series)
{
    for (size_t t = 0; t < series->count; t++) {
        Timestamp day = eastern_day(series->items[t].time);
        bool vacant = t + 1 == series->count || day < series->items[t + 1].time;
        if (day > series->items[t].time && vacant)
            series->items[t].time = day;
    }
}

bool correct_utc_dates(History *history, Notes *notes)
{
    AssetTally moved = {0};
    bool beside_firsts = has_bars_dated_first(history);
    for (size_t i = 0; i < history->count; i++) {
        Series *series = &history->series[i];
        Period period;
        if (!has_eastern_times(series))
            continue;
        if (!history_recent_period(series, &period))
            return false;
        if (period.intraday || !is_dated_a_day_early(series, period, beside_firsts))
            continue;
        move_to_eastern_days(series);
        asset_tally_add(&moved, series);
    }
    if (moved.count > 0)
        notes_add(notes, moved.count < history->count ? NOTE_WARNING : NOTE_FACT,
                  "the times of %s look like local midnight written in UTC, so each counts as the "
                  "next day",
                  asset_tally_text(moved).text);
    return true;
}

static size_t rows_in_same_period(const Series *series, Period period, size_t from)
{
    size_t count = 0;
    for (size_t t = from; t < series->count; t++)
        count += calendar_index(period, series->items[t].time) ==
                 calendar_index(period, series->items[t - 1].time);
    return count;
}

/* Holidays move a date by a day in a week, and by a few in a month. Two steps must both fall short,
 * since a date that was moved later shortens the next step. */
static bool ends_in_partial_period(const Series *series, Period period)
{
    if (!period.steady || period.length <= CALENDAR_DAY)
        return false;
    const Observation *last = &series->items[series->count - 1];
    Timestamp slack = (period.months > 0 ? 5 : 1) * CALENDAR_DAY;
    Timestamp end = calendar_day(last->time) + slack;
    if (end - calendar_day(last[-1].time) < period.length &&
        end - calendar_day(last[-2].time) < 2 * period.length)
        return true;
    return period.months > 0 && rows_in_same_period(series, period, series->count - 1) == 1 &&
           rows_in_same_period(series, period, 1) == 1;
}

bool correct_partial_ends(History *history, Notes *notes)
{
    AssetTally cut = {0};
    Timestamp date = 0;
    const char *period_name = NULL;
    for (size_t i = 0; i < history->count; i++) {
        Series *series = &history->series[i];
        Period period;
        if (!history_recent_period(series, &period))
            return false;
        if (!ends_in_partial_period(series, period))
            continue;
        series->count--;
        if (cut.count == 0) {
            date = series->items[series->count].time;
            period_name = period.name;
        }
        asset_tally_add(&cut, series);
    }
    if (cut.count > 0)
        notes_add(notes, NOTE_WARNING,
                  "the last row%s%s, %s, was dropped: it covers only part of a %s period",
                  cut.count < history->count ? " of " : "",
                  cut.count < history->count ? asset_tally_text(cut).text : "",
                  calendar_text(date).text, period_name);
    return true;
}

static bool is_unchanged(const History *history, const Series *series, size_t t)
{
    return series->items[t].value == (history->prices ? series->items[t - 1].value : 0);
}

/* Whether a run of periods without change is too long for the rest of the series to explain. */
static bool is_filled_in(const History *history, const Series *series, size_t run)
{
    size_t periods = series->count - history->prices;
    if (run < LEAST_UNCHANGED || periods < run + 2)
        return false;
    size_t unchanged = 0;
    for (size_t t = history->prices; t < series->count; t++)
        unchanged += is_unchanged(history, series, t);
    double share = (double)(unchanged - run + 1) / (double)(periods - run + 2);
    return pow(share, (double)run) < CHANCE;
}

static void drop_filled_start(const History *history, Series *series, size_t *count, Notes *notes)
{
    size_t run = 0;
    while (history->prices + run < series->count &&
           is_unchanged(history, series, history->prices + run))
        run++;
    if (!is_filled_in(history, series, run))
        return;
    notes_add(notes, repeated_warning_level(count),
              "%s does not move until %s, like a back-filled listing; its first %zu %s were taken "
              "as missing",
              series->name, history_when(history->timing, series->items[run].time).text, run,
              history->prices ? "prices" : "returns");
    series->count -= run;
    memmove(series->items, series->items + run, series->count * sizeof(Observation));
}

static void name_filled_end(const History *history, const Series *series, size_t *count,
                            Notes *notes)
{
    size_t run = 0;
    while (history->prices + run < series->count &&
           is_unchanged(history, series, series->count - 1 - run))
        run++;
    if (is_filled_in(history, series, run))
        notes_add(notes, repeated_warning_level(count),
                  "%s does not move after %s; if it was delisted, empty those cells, which make "
                  "it look safer than it was",
                  series->name,
                  history_when(history->timing, series->items[series->count - 1 - run].time).text);
}

void correct_backfilled_starts(History *history, Notes *notes)
{
    size_t starts = 0;
    size_t ends = 0;
    for (size_t i = 0; i < history->count; i++) {
        drop_filled_start(history, &history->series[i], &starts, notes);
        name_filled_end(history, &history->series[i], &ends, notes);
    }
    repeated_warning_total(starts, "back-filled starts", notes);
    repeated_warning_total(ends, "assets stop moving", notes);
}
