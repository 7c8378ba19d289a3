#include "io/table/history/ticker_folder.h"

#include <string.h>

#include "base/paths.h"
#include "base/repeated_warnings.h"
#include "io/table/history/sheet_history.h"
#include "io/table/sheet/sheet_finder.h"

static bool read_table(SourceFolder *folder, size_t index, RawHistory *raw, Reading reading,
                       size_t *warnings, Error *error)
{
    Notes own = {0};
    Reading quiet = {reading.options, &own, reading.progress};
    Source source;
    Sheet sheet = {0};

    bool read = source_folder_read(folder, index, &source, quiet, error);
    if (read)
        source_note(&source, &own);
    read = read && sheet_open(&sheet, &source, quiet, error) &&
           sheet_history_add(raw, &sheet, true, quiet, error);
    if (read)
        notes_pass_on_once(&own, paths_base_name(folder->files[index].name), reading.notes,
                           warnings);

    sheet_clear(&sheet);
    source_clear(&source);
    notes_clear(&own);
    return read;
}

static bool asks_date_order(const Error *error)
{
    return error->kind == ERROR_UNCLEAR && strcmp(error->option, "date-order") == 0;
}

/* A file too short to show the order of its dates takes it from the others: those before it, or
 * else the first one after it that can tell. */
static DateOrder borrow_date_order(SourceFolder *folder, size_t next, const RawHistory *raw,
                                   Reading reading)
{
    DateOrder order = raw->date_order;
    for (; order == ORDER_AUTO && next < folder->count; next++) {
        RawHistory trial = {0};
        Error ignored;
        size_t warnings = 0;
        read_table(folder, next, &trial, (Reading){reading.options, NULL, {0}}, &warnings,
                   &ignored);
        order = trial.date_order;
        raw_history_clear(&trial);
    }
    return order;
}

bool ticker_folder_read(SourceFolder *folder, RawHistory *raw, Reading reading, Error *error)
{
    size_t warnings = 0;
    for (size_t i = 0; i < folder->count; i++) {
        double share = (double)i / (double)folder->count;
        Reading part = reading_part(reading, share, share);
        if (read_table(folder, i, raw, part, &warnings, error))
            continue;
        if (!asks_date_order(error))
            return false;
        ReadOptions told = *reading.options;
        told.date_order = borrow_date_order(folder, i + 1, raw, reading);
        part.options = &told;
        if (!read_table(folder, i, raw, part, &warnings, error))
            return false;
    }
    repeated_warning_total(warnings, "warnings about single files", reading.notes);
    raw->form = "a folder with a file for each asset";
    return true;
}
