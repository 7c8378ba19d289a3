#include "io/table/table.h"

#include <string.h>

#include "io/table/folder.h"
#include "io/table/kind.h"
#include "io/table/moments.h"
#include "io/table/seating.h"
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

static Market *estimate_ledger(Ledger *ledger, const char *path, Reading reading, Error *error)
{
    notes_add(reading.notes, NOTE_FACT, "form: %s", ledger->form);
    history_round_to_days(&ledger->history);
    if (!kind_settle(ledger, path, reading, error))
        return NULL;
    DateRange range;
    Returns returns = {0};
    Market *market = NULL;
    if (find_window(reading.options, ledger->history.timing, &range, error) &&
        returns_align(&returns, &ledger->history, range, reading.notes, error)) {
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

Market *table_accept_moments(Market *market, const char *path, Reading reading, Error *error)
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

static bool refuse_front(const Sheet *sheet, Error *error)
{
    for (size_t column = 0; column < 2; column++)
        if (strcmp(sheet_heading(sheet, column), "return") == 0 &&
            strcmp(sheet_heading(sheet, column + 1), "variance") == 0)
            return error_set(error, "%s: this is a front, not a market; draw it with --frontier",
                             sheet->cells.path);
    return true;
}

Market *table_parse(Source *source, Reading reading, Error *error)
{
    Sheet sheet;
    Ledger ledger = {0};
    Market *market = NULL;
    bool entered = false;
    if (sheet_open(&sheet, source, reading_part(reading, 0, 0.3), error) &&
        refuse_front(&sheet, error)) {
        Reading figures = reading_part(reading, 0.3, 0.6);
        if (seating_recognises(&sheet))
            market = moments_read(&sheet, &sheet, figures, error);
        else
            entered = ledger_add(&ledger, &sheet, false, figures, error);
    }
    sheet_clear(&sheet);
    source_clear(source);
    Reading rest = reading_part(reading, 0.6, 1);
    market = entered ? estimate_ledger(&ledger, source->path, rest, error)
                     : table_accept_moments(market, source->path, rest, error);
    ledger_clear(&ledger);
    return market;
}

Market *table_read_folder(const char *path, Reading reading, Error *error)
{
    Folder folder = {0};
    Ledger ledger = {0};
    Market *market = NULL;
    if (folder_read(&folder, path, &ledger, reading_part(reading, 0, 0.6), error))
        market = estimate_ledger(&ledger, path, reading_part(reading, 0.6, 1), error);
    ledger_clear(&ledger);
    folder_clear(&folder);
    return market;
}

Market *table_read_pair(Reading reading, Error *error)
{
    const ReadOptions *options = reading.options;
    if (!options->means || !options->covariance) {
        (void)error_usage(error, "--means and --covariance go together");
        return NULL;
    }
    Source sources[2] = {{0}, {0}};
    Sheet means = {0};
    Sheet matrix = {0};
    Market *market = NULL;
    Reading quiet = {options, NULL, progress_part(reading.progress, 0, 0)};
    if (source_read(&sources[0], options->means, quiet, error) &&
        sheet_open(&means, &sources[0], quiet, error) &&
        source_read(&sources[1], options->covariance, reading_part(reading, 0, 0.1), error) &&
        sheet_open(&matrix, &sources[1], reading_part(reading, 0.1, 0.3), error)) {
        source_note(&sources[!sources[0].guessed], reading.notes);
        market = moments_read(&means, &matrix, reading_part(reading, 0.3, 0.6), error);
    }
    sheet_clear(&means);
    sheet_clear(&matrix);
    source_clear(&sources[0]);
    source_clear(&sources[1]);
    return table_accept_moments(market, options->covariance, reading_part(reading, 0.6, 1), error);
}
