#include "io/table/history/raw_history.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/text.h"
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
                   .percent_heading = strstr(heading, "(%)") || strstr(heading, " %") ||
                                      strcasestr(heading, "percent")};
    history->series[history->count++] = (Series){.name = name};
    return asset_names_add(&raw->names, name, sheet, row, column, error);
}

static char *name_of_column(const Layout *layout, size_t index)
{
    const Column *column = &layout->columns[index];
    char *name = NULL;
    if (column->name_length == 0 && layout->count == 1)
        return source_name(layout->sheet->cells.path);
    if (column->name_length == 0)
        return asprintf(&name, "A%zu", index + 1) < 0 ? NULL : name;
    name = strndup(column->name, column->name_length);
    for (size_t i = 0; name && name[i]; i++)
        if (name[i] == '\n')
            name[i] = ' ';
    return name;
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
        if (!add_series(raw, sheet, column, name_of_column(layout, i), SHEET_HEADINGS,
                        column->index, error))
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

/* `ticker` narrows the search in a long table. */
static bool refuse_repeat(const Layout *layout, Timestamp timestamp, const char *ticker,
                          Error *error)
{
    const Sheet *sheet = layout->sheet;
    size_t column = layout->rows.columns[0];
    size_t rows[2] = {0, 0};
    for (size_t row = 0, found = 0; row < sheet->height && found < 2; row++)
        if (layout->rows.times[row] == timestamp &&
            (!ticker || strcmp(ticker, sheet_cell(sheet, row, layout->ticker_column)) == 0))
            rows[found++] = row;
    Place first = sheet_place(sheet, rows[0], column);
    bool turned = sheet->turned_from > 0;
    return sheet_fail(
        sheet, rows[1], column, error, "the date '%.40s' is repeated%s%.80s; it is also in %s %zu",
        sheet_cell(sheet, rows[1], column), ticker ? " for " : "", ticker ? ticker : "",
        turned ? "column" : "line", turned ? first.column : first.line);
}

/* A date may repeat even where no asset has two figures for it. */
static bool check_wide_dates(const Layout *layout, Error *error)
{
    size_t height = layout->sheet->height;
    Series dates = {.items = memory_array(height, sizeof(Observation)), .count = height};
    if (!dates.items)
        return error_no_memory(error);
    for (size_t row = 0; row < height; row++)
        dates.items[row].time = layout->rows.times[row];
    Timestamp repeated = 0;
    bool distinct = history_sort(&dates, &repeated);
    free(dates.items);
    return distinct || refuse_repeat(layout, repeated, NULL, error);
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
    if (!(is_long || (check_wide_dates(layout, error) && add_columns(raw, layout, error))) ||
        !read_rows(raw, layout, first, error))
        return false;
    Timestamp repeated = 0;
    for (size_t i = first; i < history->count; i++)
        if (!history_sort(&history->series[i], &repeated))
            return refuse_repeat(layout, repeated, history->series[i].name, error);
    return true;
}

void raw_history_clear(RawHistory *raw)
{
    history_clear(&raw->history);
    free(raw->notations);
    free(raw->names.items);
    *raw = (RawHistory){0};
}
