#include "io/table/history/raw_history.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/table/history/repeated_dates.h"
#include "market/market.h"

enum { CELLS_A_REPORT = 1 << 18 };

/* Takes the name, which is NULL if memory ran out. The row and column are where it stands. */
static bool add_series(RawHistory *raw, const Sheet *sheet, const Column *figures, char *name,
                       size_t row, size_t column, Error *error)
{
    History *history = &raw->history;
    size_t needed = history->count + 1;
    if (!name || !memory_reserve(&history->series, &history->capacity, needed, sizeof(Series)) ||
        !memory_reserve(&raw->notations, &raw->notation_capacity, needed, sizeof(Notation))) {
        free(name);
        return error_no_memory(error);
    }
    const char *heading = sheet_heading(sheet, figures->index);
    raw->notations[history->count] =
        (Notation){.role = figures->role,
                   .named_by_heading = strcmp(name, heading) == 0,
                   .percent_heading = strstr(heading, "(%)") || strstr(heading, " %") ||
                                      strcasestr(heading, "percent")};
    history->series[history->count++] = (Series){.name = name};
    return asset_names_add(&raw->names, name, sheet, row, column, error);
}

/* `number` is for an asset that has no name, from 1. */
static char *name_of_column(const Layout *layout, const Column *column, size_t number)
{
    const Sheet *sheet = layout->sheet;
    bool alone = column->name_length == 0 && layout->count == 1;
    char *name = NULL;
    if (alone && !sheet->name && !sheet->is_block)
        return source_name(sheet->cells.path);
    if (column->name_length == 0 && !(alone && sheet->name))
        return asprintf(&name, "A%zu", number) < 0 ? NULL : name;
    name = alone ? strdup(sheet->name) : strndup(column->name, column->name_length);
    for (size_t i = 0; name && name[i]; i++)
        if (name[i] == '\n')
            name[i] = ' ';
    return name;
}

/* Files or blocks of one asset each have the same headings, which then are no tickers. */
static bool check_headings_are_new(const RawHistory *raw, const Layout *layout, Error *error)
{
    bool repeated = layout->one_asset && layout->count > 1;
    for (size_t i = 0; repeated && i < layout->count; i++)
        repeated =
            asset_names_find(&raw->names, sheet_heading(layout->sheet, layout->columns[i].index));
    size_t first = layout->columns[0].index;
    return !repeated || sheet_fail(layout->sheet, SHEET_HEADINGS, first, error,
                                   "these headings are repeated from an earlier table; name the "
                                   "one with the prices by --column HEADING");
}

static bool add_columns(RawHistory *raw, const Layout *layout, Error *error)
{
    const Sheet *sheet = layout->sheet;
    if (layout->count > MARKET_MAX_ASSETS)
        return sheet_fail(sheet, SHEET_HEADINGS, layout->columns[MARKET_MAX_ASSETS].index, error,
                          "%zu assets are more than the limit of %d", layout->count,
                          MARKET_MAX_ASSETS);
    for (size_t i = 0; i < layout->count; i++) {
        const Column *column = &layout->columns[i];
        if (!add_series(raw, sheet, column, name_of_column(layout, column, raw->history.count + 1),
                        SHEET_HEADINGS, column->index, error))
            return false;
        Series *series = &raw->history.series[raw->history.count - 1];
        if (!column->empty &&
            !memory_reserve(&series->items, &series->capacity, sheet->height, sizeof(Observation)))
            return error_no_memory(error);
    }
    return true;
}

/* `index` comes as the first series of this sheet. */
static bool series_of_row(RawHistory *raw, const Layout *layout, size_t row, size_t *index,
                          Error *error)
{
    size_t column = layout->ticker_column;
    const char *ticker = sheet_cell(layout->sheet, row, column);
    if (*ticker == '\0')
        return sheet_fail(layout->sheet, row, column, error, "the ticker is missing");
    const AssetName *known = asset_names_find(&raw->names, ticker);
    bool found = known && known->index >= *index;
    *index = found ? known->index : raw->history.count;
    return found ||
           add_series(raw, layout->sheet, layout->columns, strdup(ticker), row, column, error);
}

/* Some sources write a code for a missing return. Returns the words for its family, or NULL. CRSP's
 * numbers would be real losses as percentages. */
static const char *missing_return_code(const Layout *layout, size_t row, size_t column,
                                       Numeral numeral)
{
    double value = numeral.value;
    if (value > -44)
        return NULL;
    if (value == -99.99 || value == -999)
        return "-99.99 and -999";
    const char *cell = sheet_cell(layout->sheet, row, column);
    const char *heading = sheet_heading(layout->sheet, column);
    bool letter = cell[0] >= 'A' && cell[0] <= 'E' && cell[1] == '\0';
    bool number = value >= -99 && fmod(value, 11) == 0 && !numeral.percent &&
                  layout->reading.options->unit != UNIT_PERCENT;
    bool crsp =
        (letter || number) && (strcasecmp(heading, "RET") == 0 || strcasecmp(heading, "RETX") == 0);
    return crsp ? "CRSP's codes A to E and -44 to -99" : NULL;
}

static bool read_cell(RawHistory *raw, const Layout *layout, size_t index, size_t row,
                      size_t column, Error *error)
{
    Numeral numeral;
    bool read = sheet_number(layout->sheet, row, column, &numeral, error);
    const char *code = missing_return_code(layout, row, column, numeral);
    bool scaled = layout->reading.options->unit == UNIT_PERCENT && !numeral.percent;
    double value = code ? NAN : numeral.value / (scaled ? 100 : 1);
    if (!read && !code)
        return false;
    Notation *notation = &raw->notations[index];
    notation->percents += numeral.percent;
    notation->currencies += numeral.currency;
    const bool is[EXAMPLE_KINDS] = {numeral.percent, !numeral.percent && fabs(value) > 0,
                                    numeral.value <= 0, value < -1};
    for (ExampleKind kind = 0; kind < EXAMPLE_KINDS; kind++)
        if (is[kind] && notation->first[kind].place.line == 0)
            notation->first[kind] =
                (ExampleCell){sheet_place(layout->sheet, row, column),
                              kind == BELOW_MINUS_ONE ? value : numeral.value, index};
    raw->missing_codes += code != NULL;
    raw->code_words = code ? code : raw->code_words;
    if (isnan(value))
        return true;
    Series *series = &raw->history.series[index];
    if (series->count == series->capacity &&
        !memory_reserve(&series->items, &series->capacity, series->count + 1, sizeof(Observation)))
        return error_no_memory(error);
    series->items[series->count++] = (Observation){layout->rows.times[row], value};
    return true;
}

static bool read_rows(RawHistory *raw, const Layout *layout, size_t first_series, Error *error)
{
    size_t height = layout->sheet->height;
    size_t rows_a_report = CELLS_A_REPORT / layout->count + 1;
    for (size_t row = 0; row < height; row++) {
        size_t first = first_series;
        if (layout->ticker_column != NOWHERE && !series_of_row(raw, layout, row, &first, error))
            return false;
        for (size_t i = 0; i < layout->count; i++)
            if (!read_cell(raw, layout, first + i, row, layout->columns[i].index, error))
                return false;
        if (row % rows_a_report == 0 &&
            !progress_report(layout->reading.progress, (double)row / (double)height, error))
            return false;
    }
    return true;
}

static void note_rows(const Layout *layout)
{
    const Sheet *sheet = layout->sheet;
    const Timestamp *times = layout->rows.times;
    if (times[0] > times[sheet->height - 1])
        notes_add(layout->reading.notes, NOTE_FACT, "order: newest first");
    size_t blank_rows = 0;
    for (size_t row = 0; row < sheet->height; row++) {
        size_t i = 0;
        while (i < layout->count &&
               numeral_is_missing(sheet_cell(sheet, row, layout->columns[i].index)))
            i++;
        blank_rows += i == layout->count;
    }
    if (blank_rows > 0)
        notes_add(layout->reading.notes, NOTE_FACT, "ignored: %zu row%s without any figure",
                  blank_rows, text_plural(blank_rows));
}

bool raw_history_add(RawHistory *raw, const Layout *layout, Error *error)
{
    History *history = &raw->history;
    size_t first = history->count;
    if (first > 0 && layout->rows.timing != history->timing)
        return error_set(error, "%s: it has no dates, so it cannot be lined up with other files",
                         layout->sheet->cells.path);
    history->timing = layout->rows.timing;
    raw->form = layout->form;
    if (layout->rows.order != ORDER_AUTO)
        raw->date_order = layout->rows.order;
    note_rows(layout);
    bool is_long = layout->ticker_column != NOWHERE;
    return (is_long ||
            (check_headings_are_new(raw, layout, error) && add_columns(raw, layout, error))) &&
           read_rows(raw, layout, first, error) &&
           repeated_dates_resolve(history, first, layout, error);
}

void raw_history_clear(RawHistory *raw)
{
    history_clear(&raw->history);
    free(raw->notations);
    free(raw->names.items);
    *raw = (RawHistory){0};
}
