#include "io/market_input.h"

#include "market/covariance_repair.h"
#include "market/data_warnings.h"
#include "market/estimate.h"

static bool find_window(const ReadOptions *options, Timing timing, DateRange *range, Error *error)
{
    Timestamp unused = 0;
    *range = (DateRange){INT64_MIN, INT64_MAX};
    if ((options->from || options->to) && timing != TIMING_DATES)
        return error_set(error, "--from and --to need dates, and there are none");
    if ((options->from && !calendar_span(options->from, &range->first, &unused)) ||
        (options->to && !calendar_span(options->to, &unused, &range->last)))
        return error_usage(error, "--from and --to take dates such as 2024-01-31");
    return true;
}

Market *market_input_from_history(History *history, const char *path, Reading reading, Error *error)
{
    history_round_to_days(history);
    DateRange range;
    Returns returns = {0};
    Market *market = NULL;
    if (find_window(reading.options, history->timing, &range, error) &&
        returns_align(&returns, history, range, reading.notes, error)) {
        data_warnings_of_returns(&returns, reading.notes);
        market = estimate_market(&returns, reading.options->shrink, reading.notes, reading.progress,
                                 error);
    }
    returns_clear(&returns);
    if (market)
        data_warnings_of_market(market, reading.notes);
    else
        error_prefix(error, "%s: ", path);
    return market;
}

Market *market_input_from_moments(Market *market, const char *path, Reading reading, Error *error)
{
    if (!market)
        return NULL;
    const ReadOptions *options = reading.options;
    bool usable = !(options->from || options->to || options->shrink) ||
                  error_set(error, "%s prices or returns, but these are means and covariances",
                            options->shrink ? "--shrink needs" : "--from and --to need");
    if (usable && covariance_check_range(market, error) &&
        covariance_repair(market, reading.notes, reading.progress, error)) {
        data_warnings_of_market(market, reading.notes);
        return market;
    }
    error_prefix(error, "%s: ", path);
    market_free(market);
    return NULL;
}
