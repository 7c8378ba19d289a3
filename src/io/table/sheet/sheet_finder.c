#include "io/table/sheet/sheet_finder.h"

#include "base/memory.h"
#include "base/text.h"
#include "io/table/sheet/decimal_mark.h"
#include "io/table/sheet/hash_names.h"
#include "io/table/sheet/list_bounds.h"
#include "io/table/sheet/stacked_tables.h"
#include "io/table/spelling/cell_kind.h"
#include "io/table/spelling/dates.h"

enum { MOST_COLUMNS = 500000 };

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

static void note_commented_figures(const Sheet *sheet, Notes *notes)
{
    const Cells *cells = &sheet->cells;
    size_t count = cells->rows[sheet->rows[0]].count;
    size_t top = sheet_has_headings(sheet) ? sheet->bounds.headings[0] + 1 : sheet->bounds.first;
    for (size_t row = top; count > 1 && row < sheet->bounds.end; row++) {
        const CellRow *place = &cells->rows[row];
        if (place->comment && place->count == count &&
            cell_kind(cells_at(cells, row, 0)) == CELL_TEXT &&
            numeral_is_number(cells_at(cells, row, place->used - 1))) {
            notes_add(notes, NOTE_WARNING,
                      "line %u is a comment, though it has figures; if the '#' is part of a name, "
                      "put that in quotation marks",
                      place->line);
            return;
        }
    }
}

static bool list_rows(Sheet *sheet, Notes *notes, Error *error)
{
    TableBounds bounds = sheet->bounds;
    sheet->rows = memory_array(bounds.end - bounds.first, sizeof(uint32_t));
    if (!sheet->rows)
        return error_no_memory(error);
    /* Joining files repeats their headings. */
    for (size_t row = bounds.first; row < bounds.end; row++)
        if (!sheet->cells.rows[row].comment &&
            !(sheet_has_headings(sheet) && cells_same_rows(&sheet->cells, row, bounds.headings[0])))
            sheet->rows[sheet->height++] = (uint32_t)row;
    if (sheet->height == 0)
        return error_set(error, "%s: there are no rows of numbers in it", sheet->cells.path);
    size_t top = size_min(bounds.first, bounds.headings[0]);
    size_t upper = bounds.headings[1];
    if (upper != NOWHERE && sheet->cells.rows[upper].used > 2)
        top = upper;
    note_skipped(sheet, 0, top, "above the table", notes);
    note_skipped(sheet, bounds.end, sheet->cells.row_count, "below the table", notes);
    note_commented_figures(sheet, notes);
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

static const char *first_heading(const Sheet *sheet)
{
    return cells_at(&sheet->cells, sheet->bounds.headings[0], 0);
}

static bool has_row_names(const Sheet *sheet)
{
    Timestamp seconds = 0;
    if (!numeral_is_number(sheet_cell(sheet, 0, 0))) {
        Role role = heading_role(first_heading(sheet), NULL);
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
                                *first_heading(sheet) && has_row_names(sheet);
        size_t room = size_min(widest, headings->count);
        sheet->width = size_max(headings->used + sheet->corner_omitted, room);
    }
    return sheet->width <= MOST_COLUMNS ||
           sheet_fail(sheet, SHEET_HEADINGS, MOST_COLUMNS, error,
                      "%zu columns are more than the limit of %d", sheet->width, MOST_COLUMNS);
}

bool sheet_open(Sheet *sheet, Source *source, Reading reading, Error *error)
{
    *sheet = (Sheet){.mark = reading.options->decimal};
    Cells *cells = &sheet->cells;
    bool can_choose = source->sheet[0] == '\0';
    if (!cells_split(cells, source, CELLS_OF_FIGURES, reading.progress, error) ||
        !stacked_tables_keep_one(cells, can_choose ? reading.options->sheet : NULL, can_choose,
                                 reading.notes, error) ||
        !hash_names_restore(cells, reading.notes, error) ||
        !table_bounds_find(cells, &sheet->bounds, error) ||
        !list_rows(sheet, reading.notes, error) || !measure(sheet, error) ||
        (sheet->mark == MARK_AUTO && !decimal_mark_find(sheet, MARK_AUTO, error)))
        return false;
    check_ending(sheet, reading.notes);
    notes_add(reading.notes, NOTE_FACT, "cells: separated by %s, with decimal %s",
              cells_delimiter_name(cells), sheet->mark == MARK_POINT ? "points" : "commas");
    return true;
}

bool sheet_open_list(Sheet *sheet, Source *source, Reading reading, Error *error)
{
    *sheet = (Sheet){0};
    return cells_split(&sheet->cells, source, CELLS_OF_WORDS, reading.progress, error) &&
           list_bounds_find(&sheet->cells, &sheet->bounds, error) &&
           list_rows(sheet, reading.notes, error) && measure(sheet, error) &&
           decimal_mark_find(sheet, reading.options->decimal, error);
}
