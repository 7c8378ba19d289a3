#include "market/returns.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/repeated_warnings.h"
#include "base/text.h"

typedef struct {
    const Timestamp *times; /* within the window; with prices, one more than there are returns */
    size_t count;
    Timing timing;
    bool prices;
    Notes *notes;
    size_t dropped, gapped, partial; /* assets */
} Aligner;

/* How one series covers the calendar. */
typedef struct {
    size_t first, last; /* places in the calendar */
    size_t known;
    size_t gaps;
    size_t first_gap;
} Coverage;

static TimestampText time_text(const Aligner *aligner, size_t place)
{
    return history_when(aligner->timing, aligner->times[place]);
}

static Coverage fill_row(const Aligner *aligner, const Series *series, double *row)
{
    Coverage coverage = {0};
    size_t next = 0;
    double previous = NAN;
    for (size_t t = 0; t < aligner->count; t++) {
        while (next < series->count && series->items[next].time < aligner->times[t])
            next++;
        bool observed = next < series->count && series->items[next].time == aligner->times[t];
        bool gap = !observed && next > 0 && next < series->count;
        double value = observed ? series->items[next].value : NAN;
        if (gap && aligner->prices)
            value = series->items[next - 1].value;
        if (gap && coverage.gaps++ == 0)
            coverage.first_gap = t;
        if (!isnan(value) && coverage.known++ == 0)
            coverage.first = t;
        if (!isnan(value))
            coverage.last = t;
        if (!aligner->prices)
            row[t] = value;
        else if (t > 0)
            row[t - 1] = value / previous - 1;
        previous = value;
    }
    return coverage;
}

/* Returns whether the asset has enough data to keep. */
static bool note_coverage(Aligner *aligner, const char *name, Coverage coverage)
{
    Notes *notes = aligner->notes;
    if (coverage.known < 2U + aligner->prices ||
        coverage.known == (aligner->prices ? coverage.gaps : 0)) {
        notes_add(notes, repeated_warning_level(&aligner->dropped), "%s was dropped: it has %s",
                  name, coverage.known == 0 ? "no data" : "fewer than two returns");
        return false;
    }
    if (coverage.first > 0 || coverage.last + 1 < aligner->count) {
        aligner->partial++;
        notes_add(notes, NOTE_FACT, "%s has data only from %s to %s", name,
                  time_text(aligner, coverage.first).text, time_text(aligner, coverage.last).text);
    }
    if (coverage.gaps > 0)
        notes_add(notes, repeated_warning_level(&aligner->gapped), "%s: %zu missing %s%s %s %s, %s",
                  name, coverage.gaps, aligner->prices ? "price" : "return",
                  text_plural(coverage.gaps), coverage.gaps > 1 ? "from" : "at",
                  time_text(aligner, coverage.first_gap).text,
                  aligner->prices ? "filled by carrying the last price forward" : "left out");
    return true;
}

static bool fill_rows(Returns *returns, History *history, Aligner *aligner, Error *error)
{
    for (size_t i = 0; i < history->count; i++) {
        Series *series = &history->series[i];
        double *row = matrix_row(returns->values, returns->values.rows);
        if (note_coverage(aligner, series->name, fill_row(aligner, series, row))) {
            returns->last_prices[returns->values.rows] = series->last_price;
            returns->names[returns->values.rows++] = series->name;
            series->name = NULL;
        }
        free(series->items);
        *series = (Series){.name = series->name};
    }
    repeated_warning_total(aligner->dropped, "assets were dropped", aligner->notes);
    repeated_warning_total(aligner->gapped, "assets have gaps", aligner->notes);
    if (aligner->partial > 0)
        notes_add(aligner->notes, NOTE_WARNING,
                  "%zu asset%s late or end%s early; each uses the dates that it has, and "
                  "covariances use shared dates",
                  aligner->partial, aligner->partial > 1 ? "s start" : " starts",
                  aligner->partial > 1 ? "" : "s");
    return returns->values.rows > 0 || error_set(error, "no asset has two returns");
}

/* Weekends and holidays make gaps of a few days in any calendar. */
static void check_gaps(const Aligner *aligner, Period period)
{
    size_t count = 0;
    Timestamp longest = 2 * period.usual_gap + 12 * CALENDAR_DAY;
    for (size_t t = 1; t < aligner->count; t++)
        if (aligner->times[t] - aligner->times[t - 1] > longest)
            notes_add(aligner->notes, repeated_warning_level(&count),
                      "there are no data between %s and %s, which counts as one %s period",
                      time_text(aligner, t - 1).text, time_text(aligner, t).text, period.name);
    repeated_warning_total(count, "long gaps", aligner->notes);
}

static bool find_period(Returns *returns, const Aligner *aligner, Error *error)
{
    bool dated = aligner->timing == TIMING_DATES;
    notes_add(aligner->notes, NOTE_FACT, "%s: %s %s, from %s to %s", dated ? "dates" : "rows",
              number_grouped(aligner->count).text, aligner->prices ? "prices" : "returns",
              time_text(aligner, 0).text, time_text(aligner, aligner->count - 1).text);
    if (!dated)
        return true;
    Period period;
    if (!calendar_period(aligner->times, aligner->count, &period))
        return error_no_memory(error);
    returns->period = period;
    if (period.per_year == 0) {
        notes_add(aligner->notes, NOTE_WARNING,
                  "the dates keep no usual period; each row counts as one period");
        return true;
    }
    notes_add(aligner->notes, NOTE_FACT, "period: %s, %g a year", period.name, period.per_year);
    check_gaps(aligner, period);
    return true;
}

static bool keep_range(Aligner *aligner, DateRange range, Error *error)
{
    Aligner whole = *aligner;
    for (; aligner->count > 0 && aligner->times[0] < range.first; aligner->count--)
        aligner->times++;
    while (aligner->count > 0 && aligner->times[aligner->count - 1] > range.last)
        aligner->count--;
    size_t needed = 2U + aligner->prices;
    if (whole.count < needed)
        return error_set(error, "a covariance needs at least %zu rows of %s, and there %s %zu",
                         needed, whole.prices ? "prices" : "returns",
                         whole.count == 1 ? "is" : "are", whole.count);
    if (aligner->count < needed)
        return error_set(error,
                         "--from and --to leave %zu date%s, too few; the data run from %s to %s",
                         aligner->count, text_plural(aligner->count), time_text(&whole, 0).text,
                         time_text(&whole, whole.count - 1).text);
    if (aligner->count < whole.count)
        notes_add(aligner->notes, NOTE_FACT, "window: dropped %zu date%s outside it",
                  whole.count - aligner->count, text_plural(whole.count - aligner->count));
    return true;
}

static bool list_times(Returns *returns, const History *history, Aligner *aligner, Error *error)
{
    Series dates;
    if (!history_dates(history, &dates))
        return error_no_memory(error);
    aligner->times = returns->times = memory_array(dates.count, sizeof(Timestamp));
    aligner->count = dates.count;
    for (size_t t = 0; returns->times && t < dates.count; t++)
        returns->times[t] = dates.items[t].time;
    free(dates.items);
    if (!returns->times)
        return error_no_memory(error);
    return dates.count <= HISTORY_MAX_CELLS / size_max(history->count, 1) ||
           error_set(error, "assets times dates come to more than the limit of %s",
                     number_grouped(HISTORY_MAX_CELLS).text);
}

bool returns_align(Returns *returns, History *history, DateRange range, Notes *notes, Error *error)
{
    *returns = (Returns){.timing = history->timing};
    Aligner aligner = {.timing = history->timing, .prices = history->prices, .notes = notes};
    if (!list_times(returns, history, &aligner, error) || !keep_range(&aligner, range, error) ||
        !find_period(returns, &aligner, error))
        return false;
    size_t periods = aligner.count - aligner.prices;
    returns->values = matrix_of(memory_array(history->count * periods, sizeof(double)), 0, periods);
    returns->names = memory_array(history->count, sizeof(char *));
    returns->last_prices = memory_array(history->count, sizeof(double));
    if (!returns->values.cells || !returns->names || !returns->last_prices)
        return error_no_memory(error);
    if (!fill_rows(returns, history, &aligner, error))
        return false;
    returns->start = aligner.times[0];
    memmove(returns->times, aligner.times + aligner.prices, periods * sizeof(Timestamp));
    return true;
}

void returns_clear(Returns *returns)
{
    for (size_t i = 0; i < returns->values.rows; i++)
        free(returns->names[i]);
    free(returns->names);
    free(returns->values.cells);
    free(returns->times);
    free(returns->last_prices);
    free(returns->benchmark_name);
    free(returns->benchmark);
    *returns = (Returns){0};
}

void returns_drop_unnamed(Returns *returns)
{
    size_t kept = 0;
    for (size_t i = 0; i < returns->values.rows; i++) {
        if (!returns->names[i])
            continue;
        memmove(matrix_row(returns->values, kept), matrix_row(returns->values, i),
                returns->values.stride * sizeof(double));
        returns->last_prices[kept] = returns->last_prices[i];
        returns->names[kept++] = returns->names[i];
    }
    returns->values.rows = kept;
}

bool returns_drop_short(Returns *returns, Notes *notes, Error *error)
{
    size_t dropped = 0;
    for (size_t i = 0; i < returns->values.rows; i++) {
        size_t known = 0;
        for (size_t t = 0; t < returns->values.columns && known < 2; t++)
            known += isnan(matrix_row(returns->values, i)[t]) ? 0 : 1;
        if (known == 2)
            continue;
        notes_add(notes, repeated_warning_level(&dropped),
                  "%s was dropped: it has fewer than two returns %s", returns->names[i],
                  returns->test_periods > 0 ? "before the test period" : "beside the benchmark's");
        free(returns->names[i]);
        returns->names[i] = NULL;
    }
    repeated_warning_total(dropped, "such assets", notes);
    returns_drop_unnamed(returns);
    return returns->values.rows > 0 ||
           error_set(error, "no asset has two returns to estimate from");
}
