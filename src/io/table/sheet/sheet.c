#include "io/table/sheet/sheet.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/table/spelling/dates.h"

enum { ENOUGH_NUMBERS = 2000, MOST_COLUMNS = 500000 };

static const char *heading_at(const Sheet *sheet, size_t level, size_t column)
{
    size_t row = sheet->bounds.headings[level];
    if (row == NOWHERE || column < sheet->corner_omitted)
        return "";
    return cells_at(&sheet->cells, row, column - sheet->corner_omitted);
}

const char *sheet_cell(const Sheet *sheet, size_t row, size_t column)
{
    if (sheet->turned_from == 0)
        return cells_at(&sheet->cells, sheet->rows[row], column);
    if (column == 0)
        return heading_at(sheet, 0, sheet->turned_from + row);
    return cells_at(&sheet->cells, sheet->rows[column - 1], sheet->turned_from + row);
}

const char *sheet_heading(const Sheet *sheet, size_t column)
{
    size_t names = sheet->bounds.index_names;
    if (sheet->turned_from == 0 && names != NOWHERE && sheet_has_headings(sheet) &&
        *cells_at(&sheet->cells, names, column))
        return cells_at(&sheet->cells, names, column);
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
    return (Place){sheet->cells.path, line, column + 1};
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
           sheet_fail(sheet, row, column, error, "'%.40s' is not a number", cell);
}

/* Joining files repeats their headings. */
static bool repeats_headings(const Sheet *sheet, size_t row)
{
    const Cells *cells = &sheet->cells;
    size_t headings = sheet->bounds.headings[0];
    if (headings == NOWHERE || cells->rows[row].used != cells->rows[headings].used)
        return false;
    for (size_t column = 0; column < cells->rows[row].used; column++)
        if (strcmp(cells_at(cells, row, column), cells_at(cells, headings, column)) != 0)
            return false;
    return true;
}

static void note_skipped(const Sheet *sheet, size_t from, size_t end, const char *what,
                         Notes *notes)
{
    const Cells *cells = &sheet->cells;
    if (from >= end)
        return;
    bool figures = from > 0 && !cells->rows[from].after_blank && !cells->rows[from].comment &&
                   cells->delimiter != ' ' &&
                   cells->rows[from].used >= size_max(cells->rows[from - 1].used, 2);
    for (size_t row = from; row < end; row++)
        figures |= from > 0 && numeral_is_number(cells_at(cells, row, 1));
    notes_add(notes, figures ? NOTE_WARNING : NOTE_FACT,
              "ignored: %zu line%s %s, from line %u: '%.40s'", end - from, text_plural(end - from),
              what, cells->rows[from].line,
              cells_at(cells, from, cells->rows[from].used > 0 && !*cells_at(cells, from, 0)));
}

static void check_ending(const Sheet *sheet, Notes *notes)
{
    const CellRow *last = &sheet->cells.rows[sheet->cells.row_count - 1];
    if (sheet->cells.open_ended && sheet->bounds.end == sheet->cells.row_count &&
        sheet->height > 1 && last->used < last[-1].used && last->count == last[-1].count)
        notes_add(notes, NOTE_WARNING,
                  "line %u stops at an empty cell, with no line end; is the file truncated?",
                  last->line);
}

static bool list_rows(Sheet *sheet, Notes *notes, Error *error)
{
    TableBounds bounds = sheet->bounds;
    sheet->rows = memory_array(bounds.end - bounds.first, sizeof(uint32_t));
    if (!sheet->rows)
        return error_no_memory(error);
    for (size_t row = bounds.first; row < bounds.end; row++)
        if (!sheet->cells.rows[row].comment && !repeats_headings(sheet, row))
            sheet->rows[sheet->height++] = (uint32_t)row;
    if (sheet->height == 0)
        return error_set(error, "%s: there are no rows of numbers in it", sheet->cells.path);
    size_t top = size_min(bounds.first, bounds.headings[0]);
    size_t upper = bounds.headings[1];
    if (upper != NOWHERE && sheet->cells.rows[upper].used > 2)
        top = upper;
    note_skipped(sheet, 0, top, "above the table", notes);
    note_skipped(sheet, bounds.end, sheet->cells.row_count, "below the table", notes);
    check_ending(sheet, notes);
    if (sheet->height < bounds.end - bounds.first)
        notes_add(notes, NOTE_FACT, "ignored: %zu comments or repeated headings inside the table",
                  bounds.end - bounds.first - sheet->height);
    return true;
}

static size_t count_in_row(const Sheet *sheet, size_t row)
{
    return sheet->cells.rows[sheet->rows[row]].count;
}

/* Boyer and Moore's majority vote, whose winner must then beat the count of the headings. */
static size_t usual_count(const Sheet *sheet)
{
    size_t leader = 0;
    for (size_t row = 0, lead = 0; row < sheet->height; row++) {
        leader = lead == 0 ? count_in_row(sheet, row) : leader;
        lead = count_in_row(sheet, row) == leader ? lead + 1 : lead - 1;
    }
    size_t headed = sheet_has_headings(sheet) ? sheet->cells.rows[sheet->bounds.headings[0]].count
                                              : count_in_row(sheet, 0);
    ptrdiff_t margin = 0;
    for (size_t row = 0; row < sheet->height; row++)
        margin += (count_in_row(sheet, row) == leader) - (count_in_row(sheet, row) == headed);
    return margin > 0 ? leader : headed;
}

static bool has_row_names(const Sheet *sheet)
{
    Timestamp seconds = 0;
    if (!numeral_is_number(sheet_cell(sheet, 0, 0))) {
        Role role = heading_role(heading_at(sheet, 0, 0), NULL);
        return (role != ROLE_DATE && role != ROLE_TICKER) ||
               dates_parse_time(sheet_cell(sheet, 0, 1), &seconds);
    }
    double previous = -1;
    for (size_t row = 0; row < sheet->height; row++) {
        const char *cell = sheet_cell(sheet, row, 0);
        if (!numeral_is_digits(cell) || !(numeral_value(cell, MARK_POINT) > previous))
            return false;
        previous = numeral_value(cell, MARK_POINT);
    }
    return true;
}

static bool measure(Sheet *sheet, Error *error)
{
    sheet->usual_count = usual_count(sheet);
    size_t widest = 0;
    size_t full_rows = 0;
    for (size_t row = 0; row < sheet->height; row++) {
        size_t used = sheet->cells.rows[sheet->rows[row]].used;
        widest = size_max(widest, size_min(used, sheet->usual_count));
        full_rows += used == sheet->usual_count;
    }
    sheet->width = widest;
    if (sheet_has_headings(sheet)) {
        const CellRow *headings = &sheet->cells.rows[sheet->bounds.headings[0]];
        sheet->corner_omitted = headings->count + 1 == sheet->usual_count && full_rows > 1 &&
                                *heading_at(sheet, 0, 0) && has_row_names(sheet);
        size_t room = size_min(widest, headings->count);
        sheet->width = size_max(headings->used + sheet->corner_omitted, room);
    }
    return sheet->width <= MOST_COLUMNS ||
           sheet_fail(sheet, SHEET_HEADINGS, MOST_COLUMNS, error,
                      "%zu columns are more than the limit of %d", sheet->width, MOST_COLUMNS);
}

/* Which decimal marks the numbers allow. */
typedef struct {
    size_t point, comma;               /* only that one */
    size_t either_point, either_comma; /* like 1.234, and like 1,234 */
    size_t row, column;                /* of the first that allows either */
} MarkCounts;

static void count_marks(MarkCounts *counts, const char *cell, size_t row, size_t column)
{
    const char *mark = strpbrk(cell, ".,");
    Numeral numeral;
    if (!mark)
        return;
    bool point = numeral_parse(cell, MARK_POINT, &numeral);
    bool comma = numeral_parse(cell, MARK_COMMA, &numeral);
    counts->point += point && !comma;
    counts->comma += comma && !point;
    if (!point || !comma)
        return;
    if (counts->either_point + counts->either_comma == 0) {
        counts->row = row;
        counts->column = column;
    }
    ++*(*mark == '.' ? &counts->either_point : &counts->either_comma);
}

static bool has_column_with_and_without_marks(const Sheet *sheet)
{
    for (size_t column = 0; column < sheet->width; column++) {
        bool seen[2] = {false, false};
        for (size_t row = 0; row < sheet->height; row++) {
            const char *cell = sheet_cell(sheet, row, column);
            if (fabs(numeral_value(cell, MARK_AUTO)) > 0)
                seen[strpbrk(cell, ".,") != NULL] = true;
        }
        if (seen[0] && seen[1])
            return true;
    }
    return false;
}

/* If every number is like 1,234, both readings give the same returns. Beside a 998 they do not. */
static bool find_mark(Sheet *sheet, Error *error)
{
    MarkCounts seen = {0};
    for (size_t row = 0; row < sheet->height && seen.point + seen.comma < ENOUGH_NUMBERS; row++)
        for (size_t column = 0; column < sheet->cells.rows[sheet->rows[row]].used; column++)
            count_marks(&seen, sheet_cell(sheet, row, column), row, column);
    sheet->mark = seen.comma > seen.point ? MARK_COMMA : MARK_POINT;
    char delimiter = sheet->cells.delimiter;
    if (seen.point + seen.comma > 0 || seen.either_point + seen.either_comma == 0)
        return true;
    bool mixed = has_column_with_and_without_marks(sheet);
    if (seen.either_comma == 0 && (delimiter != ';' || !mixed))
        return true;
    if (seen.either_point == 0 && (delimiter == ',' || !mixed)) {
        sheet->mark = delimiter == ',' ? MARK_POINT : MARK_COMMA;
        return true;
    }
    return place_ask(
        sheet_place(sheet, seen.row, seen.column), "decimal", error,
        "'%.40s' may have a decimal mark or a thousands separator; say --decimal point "
        "or --decimal comma",
        sheet_cell(sheet, seen.row, seen.column));
}

bool sheet_open(Sheet *sheet, Source *source, Reading reading, Error *error)
{
    *sheet = (Sheet){.mark = reading.options->decimal};
    if (!cells_split(&sheet->cells, source, reading.progress, error) ||
        !table_bounds_find(&sheet->cells, &sheet->bounds, error) ||
        !list_rows(sheet, reading.notes, error) || !measure(sheet, error) ||
        (sheet->mark == MARK_AUTO && !find_mark(sheet, error)))
        return false;
    notes_add(reading.notes, NOTE_FACT, "cells: separated by %s, with decimal %s",
              cells_delimiter_name(&sheet->cells), sheet->mark == MARK_POINT ? "points" : "commas");
    return true;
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

/* Stray delimiters at the end are harmless only if the last column shows that nothing moved. */
bool sheet_check_rows(const Sheet *sheet, Error *error)
{
    size_t expected = size_max(sheet->usual_count, sheet->width);
    for (size_t row = 0; row < sheet->height; row++) {
        const CellRow *place = &sheet->cells.rows[sheet->rows[row]];
        if (place->broken && !check_quotes(sheet, row, error))
            return false;
        if (place->used == sheet->width || (place->used < sheet->width && place->count == expected))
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
