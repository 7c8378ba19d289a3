#include "io/table/table.h"

#include <string.h>

#include "io/market_input.h"
#include "io/table/history/prices_or_returns.h"
#include "io/table/history/sheet_history.h"
#include "io/table/history/ticker_folder.h"
#include "io/table/moments/moment_positions.h"
#include "io/table/moments/moments.h"
#include "io/table/sheet/sheet_finder.h"

static Market *estimate(RawHistory *raw, const char *path, Reading reading, Error *error)
{
    notes_add(reading.notes, NOTE_FACT, "form: %s", raw->form);
    if (!prices_or_returns_decide(raw, path, reading, error))
        return NULL;
    return market_input_from_history(&raw->history, path, reading, error);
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

    RawHistory raw = {0};
    Market *market = NULL;
    bool is_history = false;
    if (sheet_open(&sheet, source, reading_part(reading, 0, 0.3), error) &&
        refuse_front(&sheet, error)) {
        Reading figures = reading_part(reading, 0.3, 0.6);
        if (sheet_holds_moments(&sheet))
            market = moments_read(&sheet, &sheet, figures, error);
        else
            is_history = sheet_history_add(&raw, &sheet, false, figures, error);
    }

    sheet_clear(&sheet);
    Reading rest = reading_part(reading, 0.6, 1);
    market = is_history ? estimate(&raw, source->path, rest, error)
                        : market_input_from_moments(market, source->path, rest, error);
    raw_history_clear(&raw);
    return market;
}

Market *table_read_folder(SourceFolder *folder, Reading reading, Error *error)
{
    RawHistory raw = {0};
    Market *market = NULL;
    if (ticker_folder_read(folder, &raw, reading_part(reading, 0, 0.6), error))
        market = estimate(&raw, folder->path, reading_part(reading, 0.6, 1), error);
    raw_history_clear(&raw);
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
    return market_input_from_moments(market, options->covariance, reading_part(reading, 0.6, 1),
                                     error);
}
