#include "io/table/sheet/stacked_tables.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "io/numeral.h"
#include "io/table/spelling/cell_kind.h"
#include "io/table/spelling/dates.h"
#include "io/table/spelling/heading_role.h"

enum { FEWEST_ROWS = 3, MOST_TITLES = 12, MOST_LISTED = 12 };

/* Rows of the cells: titles from `start`, then the headings, then data and notes up to `end`. */
typedef struct {
    size_t start, headings, end;
    bool dated;
} Section;

typedef struct {
    Section *items;
    size_t count, capacity;
} Sections;

static bool has_number(const Cells *cells, size_t row)
{
    for (size_t column = cells->rows[row].used; column-- > 0;)
        if (numeral_is_number(cells_at(cells, row, column)))
            return true;
    return false;
}

static size_t count_kind(const Cells *cells, size_t row, CellKind kind)
{
    size_t count = 0;
    for (size_t column = 0; column < cells->rows[row].used; column++)
        count += cell_kind(cells_at(cells, row, column)) == kind;
    return count;
}

static bool is_words(const Cells *cells, size_t row)
{
    return !has_number(cells, row) && count_kind(cells, row, CELL_DATE) == 0 &&
           count_kind(cells, row, CELL_TEXT) > 0;
}

static bool is_corner_and_dates(const Cells *cells, size_t row)
{
    Timestamp unused = 0;
    for (size_t column = cells->rows[row].used; column-- > 1;) {
        const char *cell = cells_at(cells, row, column);
        if (numeral_is_digits(cell) ? !dates_parse_number(AS_DAY, cell, &unused)
                                    : !dates_recognise(cell))
            return false;
    }
    return cells->rows[row].used > 2;
}

/* Right above a row of figures, and about as wide. */
static bool is_headings(const Cells *cells, size_t row)
{
    const CellRow *place = &cells->rows[row];
    return !place->comment && (is_words(cells, row) || is_corner_and_dates(cells, row)) &&
           has_number(cells, row + 1) && place->used + 1 >= place[1].used &&
           place->used >= size_min(2, place[1].used);
}

static size_t start_of_titles(const Cells *cells, size_t headings)
{
    size_t start = headings;
    while (start > 0 && headings - start < MOST_TITLES &&
           (cells->rows[start - 1].comment ? !has_number(cells, start - 1)
                                           : is_words(cells, start - 1)))
        start--;
    return start;
}

/* Joined files repeat their headings and nothing else, and a damaged row is no heading. */
static bool starts_section(const Cells *cells, Section section, size_t last_headings)
{
    const CellRow *first = &cells->rows[section.start];
    bool titled = section.start < section.headings && !first->comment;
    if (cells_same_rows(cells, section.headings, last_headings))
        return titled;
    return first->after_blank || cells->rows[section.headings].after_blank ||
           (titled && first->used == 1) ||
           heading_role(cells_at(cells, section.headings, 0), NULL) == ROLE_DATE;
}

static bool is_dated(const Cells *cells, size_t headings)
{
    Timestamp unused = 0;
    bool dated =
        is_corner_and_dates(cells, headings) || count_kind(cells, headings + 1, CELL_DATE) > 0;
    for (size_t column = 0; column < cells->rows[headings].used; column++)
        dated |= heading_role(cells_at(cells, headings, column), NULL) == ROLE_DATE;
    for (DateNumber form = AS_DAY; form <= AS_YEAR; form++)
        dated |= dates_parse_number(form, cells_at(cells, headings + 1, 0), &unused);
    return dated;
}

static bool find_sections(const Cells *cells, Sections *sections)
{
    for (size_t row = 0; row + 1 < cells->row_count; row++) {
        if (!is_headings(cells, row))
            continue;
        Section section = {start_of_titles(cells, row), row, cells->row_count,
                           is_dated(cells, row)};
        if (sections->count > 0) {
            Section *last = &sections->items[sections->count - 1];
            if (!starts_section(cells, section, last->headings))
                continue;
            last->end = section.start;
        }
        if (!memory_reserve(&sections->items, &sections->capacity, sections->count + 1,
                            sizeof(Section)))
            return false;
        sections->items[sections->count++] = section;
    }
    return true;
}

static bool is_short(Section section)
{
    return section.end <= section.headings + FEWEST_ROWS;
}

/* Beside a history, sections without dates are its preamble or its statistics. */
static void keep_tables(Sections *sections)
{
    bool dated = false;
    for (size_t i = 0; i < sections->count; i++)
        dated |= sections->items[i].dated;
    size_t kept = 0;
    for (size_t i = 0; i < sections->count; i++)
        if (dated ? sections->items[i].dated : !is_short(sections->items[i]))
            sections->items[kept++] = sections->items[i];
    sections->count = kept;
}

static void append_table(const Cells *cells, const Sections *tables, size_t index, char *text,
                         size_t size)
{
    Section table = tables->items[index];
    text_append(text, size, "%zu, at line %u", index + 1, cells->rows[table.headings].line);
    if (table.start < table.headings && !cells->rows[table.headings].after_blank &&
        *cells_at(cells, table.headings - 1, 0))
        text_append(text, size, " ('%.60s')", cells_at(cells, table.headings - 1, 0));
}

static void note_tables(const Cells *cells, const Sections *tables, size_t chosen, NoteLevel level,
                        bool can_choose, Notes *notes)
{
    char text[128] = "";
    append_table(cells, tables, chosen, text, sizeof text);
    notes_add(notes, level, "there are %zu tables, one under another; this is number %s%s",
              tables->count, text, can_choose ? "; --sheet NUMBER takes another" : "");
    for (size_t i = 0; i < size_min(tables->count, MOST_LISTED); i++) {
        text[0] = '\0';
        append_table(cells, tables, i, text, sizeof text);
        if (i != chosen)
            notes_add(notes, NOTE_FACT, "ignored: table %s", text);
    }
}

static bool choose_table(const Cells *cells, const Sections *tables, const char *number,
                         size_t *chosen, Error *error)
{
    size_t count = size_max(tables->count, 1);
    uint64_t wanted = 1;
    if (number && (!number_parse_whole(number, &wanted) || wanted < 1 || wanted > count))
        return count == 1
                   ? error_set(error, "%s: it has only one table, so leave out --sheet",
                               cells->path)
                   : error_set(error,
                               "%s: it has %zu tables, so --sheet takes a number from 1 to %zu",
                               cells->path, count, count);
    *chosen = (size_t)wanted - 1;
    for (size_t i = tables->count; !number && i-- > 0;)
        *chosen = is_short(tables->items[i]) ? *chosen : i;
    return true;
}

bool stacked_tables_keep_one(Cells *cells, const char *number, bool can_choose, Notes *notes,
                             Error *error)
{
    Sections tables = {0};
    size_t chosen = 0;
    bool found = find_sections(cells, &tables) || error_no_memory(error);
    keep_tables(&tables);
    found = found && choose_table(cells, &tables, number, &chosen, error);
    if (found && tables.count > 1) {
        note_tables(cells, &tables, chosen, number ? NOTE_FACT : NOTE_WARNING, can_choose, notes);
        Section table = tables.items[chosen];
        cells->open_ended &= table.end == cells->row_count;
        cells->row_count = table.end - table.start;
        memmove(cells->rows, cells->rows + table.start, cells->row_count * sizeof(CellRow));
    }
    free(tables.items);
    return found;
}
