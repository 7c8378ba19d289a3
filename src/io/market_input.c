#include "io/market_input.h"

#include <string.h>

#include "market/benchmark.h"
#include "market/common_period.h"
#include "market/covariance_repair.h"
#include "market/data_warnings.h"
#include "market/estimate.h"
#include "market/history_corrections.h"
#include "market/test_split.h"

/* The first option given that only dates can obey, with its verb. */
static const char *option_needing_dates(const ReadOptions *options)
{
    if (options->from || options->to)
        return "--from and --to need";
    return options->period != PERIOD_AUTO ? "--period needs" : NULL;
}

static Timestamp last_date(const History *history, DateRange range)
{
    Timestamp last = INT64_MIN;
    for (size_t i = 0; i < history->count; i++) {
        Series part = history_within(&history->series[i], range);
        if (part.count > 0 && part.items[part.count - 1].time > last)
            last = part.items[part.count - 1].time;
    }
    return last > INT64_MIN ? last : 0;
}

static bool find_range(const ReadOptions *options, const History *history, DateRange *range,
                       Error *error)
{
    Timestamp unused = 0;
    *range = (DateRange){INT64_MIN, INT64_MAX};
    if ((options->to && !calendar_span(options->to, &unused, &range->last)) ||
        (options->from && !calendar_span(options->from, &range->first, &unused) &&
         !calendar_go_back(options->from, last_date(history, *range), &range->first)))
        return error_usage(error, "--from and --to take dates such as 2024-01-31");
    return true;
}

/* Rows without labels are counted from the oldest, and a row of prices ends the return before. */
static bool find_test_start(const char *text, const Returns *returns, bool prices, Timestamp *from,
                            Error *error)
{
    size_t periods = returns->values.columns;
    Timestamp unused = 0;
    uint64_t number = 0;
    if (returns->timing == TIMING_DATES) {
        if (!calendar_go_back(text, returns->times[periods - 1], from))
            return calendar_span(text, from, &unused) ||
                   error_usage(error, "--test-from needs a date such as 2024-01-31 here, not '%s'",
                               text);
        *from += CALENDAR_DAY;
        return true;
    }
    if (!read_options_period_number(text, &number))
        return error_set(error, "there are no dates, so --test-from needs the number of a %s",
                         returns->timing == TIMING_PERIODS ? "period" : "row");
    size_t place = number > 1U + prices ? (size_t)number - 1 - prices : 0;
    if (returns->timing == TIMING_PERIODS)
        *from = (Timestamp)number;
    else
        *from = place < periods ? returns->times[place] : INT64_MAX;
    return true;
}

static bool prepare_history(History *history, DateRange *range, Reading reading, Error *error)
{
    const ReadOptions *options = reading.options;
    bool dated = history->timing == TIMING_DATES;
    if (!dated && option_needing_dates(options))
        return error_set(error, "%s dates, and there are none", option_needing_dates(options));
    if (dated && !correct_utc_dates(history, reading.notes))
        return error_no_memory(error);
    if (!find_range(options, history, range, error))
        return false;
    history_keep_last_prices(history, *range);
    if (dated && !correct_partial_ends(history, reading.notes))
        return error_no_memory(error);
    correct_backfilled_starts(history, reading.notes);
    return !dated || common_period_apply(history, options->period, *range, reading.notes, error);
}

static bool has_series(const History *history, const char *name)
{
    for (size_t i = 0; i < history->count; i++)
        if (history->series[i].name && strcmp(history->series[i].name, name) == 0)
            return true;
    return false;
}

static bool prepare_returns(Returns *returns, History *history, DateRange range, Reading reading,
                            Error *error)
{
    const char *benchmark = reading.options->benchmark;
    const char *test_from = reading.options->test_from;
    Timestamp from = 0;
    if (!returns_align(returns, history, range, reading.notes, error) ||
        (test_from && !find_test_start(test_from, returns, history->prices, &from, error)))
        return false;
    /* Only the series that were dropped still have their names. */
    if (benchmark && has_series(history, benchmark))
        return error_set(error, "the benchmark %.80s has fewer than two returns", benchmark);
    data_warnings_of_jumps(returns, reading.notes);
    if ((benchmark && !benchmark_separate(returns, benchmark, reading.notes, error)) ||
        (test_from && !test_split(returns, from, error)) ||
        ((benchmark || test_from) && !returns_drop_short(returns, reading.notes, error)))
        return false;
    data_warnings_of_lengths(returns, reading.notes);
    return true;
}

static Market *finish(Market *market, const char *path, Notes *notes, Error *error)
{
    if (!market) {
        error_prefix(error, "%s: ", path);
        return NULL;
    }
    if (market->benchmark)
        notes_add(notes, NOTE_FACT,
                  "benchmark: %s; returns are in excess of it, and risk is tracking error",
                  market->benchmark);
    data_warnings_of_market(market, notes);
    return market;
}

Market *market_input_from_history(History *history, const char *path, Reading reading, Error *error)
{
    DateRange range;
    Returns returns = {0};
    TestPeriod test = {0};
    Market *market = NULL;
    if (prepare_history(history, &range, reading, error) &&
        prepare_returns(&returns, history, range, reading, error) &&
        (returns.test_periods == 0 || test_split_copy(&test, &returns, reading.notes, error)))
        market = estimate_market(&returns, reading.options->shrink, reading.notes, reading.progress,
                                 error);
    returns_clear(&returns);
    if (market)
        market->test = test;
    else
        test_period_clear(&test);
    return finish(market, path, reading.notes, error);
}

static bool refuse_options_of_histories(const ReadOptions *options, Error *error)
{
    const char *option = options->shrink      ? "--shrink needs"
                         : options->test_from ? "--test-from needs"
                                              : option_needing_dates(options);
    return !option ||
           error_set(error, "%s prices or returns, but these are means and covariances", option);
}

Market *market_input_from_moments(Market *market, const char *path, Reading reading, Error *error)
{
    if (!market)
        return NULL;
    const char *benchmark = reading.options->benchmark;
    Market *result = NULL;
    if (refuse_options_of_histories(reading.options, error) &&
        covariance_check_range(market, error) &&
        covariance_repair(market, reading.notes, reading.progress, error))
        result = benchmark ? benchmark_from_moments(market, benchmark, error) : market;
    if (result != market)
        market_free(market);
    return finish(result, path, reading.notes, error);
}
