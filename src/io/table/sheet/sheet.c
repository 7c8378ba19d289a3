#include "io/table/sheet/sheet.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/table/spelling/dates.h"

static const char *cell_at(const Sheet *sheet, size_t row, size_t column)
{
    return cells_at(&sheet->cells, row, sheet->first_column + column);
}

static const char *heading_at(const Sheet *sheet, size_t level, size_t column)
{
    size_t row = sheet->bounds.headings[level];
    if (row == NOWHERE || sheet->first_column + column < sheet->corner_omitted)
        return "";
    return cell_at(sheet, row, column - sheet->corner_omitted);
}

const char *sheet_cell(const Sheet *sheet, size_t row, size_t column)
{
    if (sheet->turned_from == 0)
        return cell_at(sheet, sheet->rows[row], column);
    if (column == 0)
        return heading_at(sheet, 0, sheet->turned_from + row);
    return cells_at(&sheet->cells, sheet->rows[column - 1], sheet->turned_from + row);
}

const char *sheet_heading(const Sheet *sheet, size_t column)
{
    size_t names = sheet->bounds.index_names;
    if (sheet->turned_from == 0 && names != NOWHERE && sheet_has_headings(sheet) &&
        *cell_at(sheet, names, column))
        return cell_at(sheet, names, column);
    if (sheet->turned_from == 0)
        return heading_at(sheet, 0, column);
    return column == 0 ? "Date" : cells_at(&sheet->cells, sheet->rows[column - 1], 0);
}

const char *sheet_upper_heading(const Sheet *sheet, size_t column)
{
    return sheet->turned_from == 0 ? heading_at(sheet, 1, column) : "";
}

Role sheet_role(const Sheet *sheet, size_t column)
{
    return heading_role(sheet_heading(sheet, column), NULL);
}

Place sheet_place(const Sheet *sheet, size_t row, size_t column)
{
    if (sheet->turned_from > 0) {
        size_t upright_column = row == SHEET_HEADINGS ? 0 : sheet->turned_from + row;
        row = column == 0 ? SHEET_HEADINGS : column - 1;
        column = upright_column;
    }
    size_t heading = sheet_has_headings(sheet) ? sheet->bounds.headings[0] : sheet->rows[0];
    size_t line = sheet->cells.rows[row == SHEET_HEADINGS ? heading : sheet->rows[row]].line;
    return (Place){sheet->cells.path, line, sheet->first_column + column + 1};
}

bool sheet_number(const Sheet *sheet, size_t row, size_t column, Numeral *numeral, Error *error)
{
    const char *cell = sheet_cell(sheet, row, column);
    if (numeral_parse(cell, sheet->mark, numeral))
        return true;
    if (numeral_is_number(cell))
        return sheet_fail(sheet, row, column, error,
                          "'%.40s' is not a number with a decimal %s, as the others are", cell,
                          sheet->mark == MARK_POINT ? "point" : "comma");
    *numeral = (Numeral){.value = NAN};
    return numeral_is_missing(cell) ||
           sheet_fail(
               sheet, row, column, error, "'%.40s' is not a number%s", cell,
               dates_recognise(cell)
                   ? " but a date; if a spreadsheet made it one, format that cell as a number"
                   : "");
}

void sheet_clear(Sheet *sheet)
{
    cells_clear(&sheet->cells);
    free(sheet->rows);
    *sheet = (Sheet){0};
}

/* A stray quotation mark can swallow whole rows and leave one of the right length. */
static bool check_quotes(const Sheet *sheet, size_t row, Error *error)
{
    for (size_t column = 0; column < sheet->width; column++) {
        const char *cell = sheet_cell(sheet, row, column);
        size_t delimiters = 0;
        for (const char *at = cell; *at; at++)
            delimiters += *at == sheet->cells.delimiter;
        if (strchr(cell, '\n') && delimiters + 1 >= sheet->width)
            return sheet_fail(sheet, row, column, error,
                              "a quotation mark is not closed on its line");
    }
    return true;
}

/* A row may stop after its date, or before the next column of dates, unless the file stops there.
 */
static bool may_stop_short(const Sheet *sheet, size_t row)
{
    const CellRow *place = &sheet->cells.rows[sheet->rows[row]];
    if (place->used > sheet->width ||
        (sheet->cells.open_ended && sheet->rows[row] + 1 == sheet->cells.row_count))
        return false;
    size_t next = place->count;
    while (next < sheet->width && *sheet_cell(sheet, 0, next) == '\0')
        next++;
    return dates_recognise(sheet_cell(sheet, 0, next)) ||
           (place->used == 1 && dates_recognise(sheet_cell(sheet, row, 0)));
}

/* Stray delimiters at the end are harmless only if the last column shows that nothing moved. */
bool sheet_check_rows(const Sheet *sheet, Error *error)
{
    size_t expected = size_max(sheet->usual_count, sheet->width);
    for (size_t row = 0; row < sheet->height; row++) {
        const CellRow *place = &sheet->cells.rows[sheet->rows[row]];
        if (place->broken && !check_quotes(sheet, row, error))
            return false;
        if (place->used == sheet->width ||
            (place->used < sheet->width && place->count == expected) || may_stop_short(sheet, row))
            continue;
        bool cut = sheet->rows[row] + 1 == sheet->cells.row_count && place->count < expected;
        size_t wanted = place->used > sheet->width ? sheet->width : expected;
        return sheet_fail(sheet, row, size_min(place->count, wanted), error,
                          "a ragged row: it has %u cell%s where the table has %zu columns%s",
                          place->count, text_plural(place->count), wanted,
                          cut ? "; is the file truncated?" : "");
    }
    return true;
}

static bool heads_with_date(const Sheet *sheet, size_t column)
{
    const char *heading = sheet_heading(sheet, column);
    Timestamp timestamp = 0;
    return dates_recognise(heading) || dates_parse_number(AS_DAY, heading, &timestamp) ||
           (dates_parse_number(AS_YEAR, heading, &timestamp) &&
            !strpbrk(sheet_cell(sheet, 0, 0), "0123456789"));
}

void sheet_turn_if_needed(Sheet *sheet, Notes *notes)
{
    size_t first = sheet->width;
    while (first > 1 && heads_with_date(sheet, first - 1))
        first--;
    size_t dates = sheet->width - first;
    if (dates < 2 || dates < first || dates_recognise(sheet_cell(sheet, 0, 0)))
        return;
    notes_add(notes, NOTE_FACT, "the dates run along the top, with a row for each asset");
    sheet->width = sheet->height + 1;
    sheet->height = dates;
    sheet->turned_from = first;
}
