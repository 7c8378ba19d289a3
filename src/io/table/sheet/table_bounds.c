/* Rows are judged by how they agree with a typical row: one that is surely data. */
#include "io/table/sheet/table_bounds.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/numeral.h"
#include "io/table/spelling/cell_kind.h"
#include "io/table/spelling/dates.h"
#include "io/table/spelling/heading_role.h"

enum { SAMPLED_ROWS = 24, LONGEST_PREAMBLE = 60, MOST_TOTALS = 4 };

typedef struct {
    const Cells *cells;
    size_t row;
    unsigned char *kinds;
    size_t width;
    size_t date_column; /* or NOWHERE */
} TypicalRow;

typedef struct {
    size_t kinds[CELL_KINDS];
    size_t filled;
    size_t agreeing;    /* values where the typical row has none but values */
    size_t disagreeing; /* text in such places */
    size_t fractions;   /* numbers that are more than digits */
    bool dated;         /* where the typical row is */
    bool titled;        /* it has a heading such as "Date" or "Ticker" */
} RowCounts;

static bool is_title_word(const char *cell)
{
    Role role = heading_role(cell, NULL);
    return role == ROLE_DATE || role == ROLE_TICKER;
}

static RowCounts count_cells(const TypicalRow *typical, size_t row)
{
    RowCounts counts = {0};
    for (size_t column = 0; column < typical->cells->rows[row].used; column++) {
        const char *cell = cells_at(typical->cells, row, column);
        CellKind kind = cell_kind(cell);
        bool wants_value = column >= typical->width || typical->kinds[column] != CELL_TEXT;
        counts.kinds[kind]++;
        counts.filled += kind != CELL_EMPTY;
        counts.agreeing += wants_value && kind != CELL_EMPTY && kind != CELL_TEXT;
        counts.disagreeing += wants_value && kind == CELL_TEXT;
        counts.fractions += kind == CELL_NUMBER && !numeral_is_digits(cell);
        counts.dated |=
            kind == CELL_DATE && column < typical->width && typical->kinds[column] == CELL_DATE;
        counts.titled |= kind == CELL_TEXT && column < 4 && is_title_word(cell);
    }
    return counts;
}

static bool is_data(const TypicalRow *typical, size_t row)
{
    if (typical->cells->rows[row].comment)
        return false;
    RowCounts counts = count_cells(typical, row);
    return counts.dated || (counts.kinds[CELL_NUMBER] + counts.kinds[CELL_DATE] > 0 &&
                            counts.agreeing >= counts.disagreeing);
}

/* The fullest of a sample of rows. Text counts against a row, for a title may have numbers too. */
static size_t choose_typical_row(const Cells *cells)
{
    TypicalRow blank = {.cells = cells, .date_column = NOWHERE};
    size_t best = NOWHERE;
    double best_score = 0;
    for (size_t row = 0; row < cells->row_count;) {
        RowCounts counts = count_cells(&blank, row);
        double values = (double)(counts.kinds[CELL_NUMBER] + counts.kinds[CELL_DATE]);
        bool repeated =
            row + 1 < cells->row_count && cells->rows[row + 1].count == cells->rows[row].count;
        repeated |= row > 0 && cells->rows[row - 1].count == cells->rows[row].count;
        double score = values * values / cells->rows[row].used * (repeated ? 1 : 0.1);
        if (counts.kinds[CELL_NUMBER] > 0 && !cells->rows[row].comment && score >= best_score) {
            best = row;
            best_score = score;
        }
        row += best == NOWHERE ? 1 : size_max(1, cells->row_count / SAMPLED_ROWS);
    }
    return best;
}

/* Rows above a heading wider than any of them are a preamble, even if they have numbers. */
static size_t skip_preamble(const TypicalRow *typical)
{
    size_t start = 0;
    size_t widest = 0;
    bool titled = false;
    for (size_t row = 0; row < size_min(typical->row, LONGEST_PREAMBLE); row++) {
        if (typical->cells->rows[row].comment)
            continue;
        RowCounts counts = count_cells(typical, row);
        bool wordy =
            counts.fractions == 0 && !counts.dated && (counts.titled || !is_data(typical, row));
        bool full = typical->cells->rows[row].used + 1 >= typical->cells->rows[typical->row].used;
        if (wordy && full && (counts.filled > widest || (counts.titled && !titled)))
            start = row;
        widest = size_max(widest, counts.filled);
        titled |= counts.titled && full;
    }
    while (start < typical->row && !is_data(typical, start))
        start++;
    return start;
}

/* Whether the whole numbers of a row are unlike the figures below them. */
static bool stands_apart(const Cells *cells, size_t row)
{
    size_t apart = 0;
    size_t width = cells->rows[row].used;
    for (size_t column = 0; column < width; column++) {
        double above = numeral_value(cells_at(cells, row, column), MARK_AUTO);
        double below = numeral_value(cells_at(cells, row + 1, column), MARK_AUTO);
        apart += above > 0 && fabs(below - above) > 0.5 * fmin(above, fabs(below));
    }
    return 2 * apart >= width;
}

static bool ends_with_years(const Cells *cells, size_t row)
{
    size_t used = cells->rows[row].used;
    Timestamp years[3];
    for (size_t i = 0; i < COUNT_OF(years); i++)
        if (used <= COUNT_OF(years) ||
            !dates_parse_number(AS_YEAR, cells_at(cells, row, used - 1 - i), &years[i]))
            return false;
    return llabs(years[0] - years[2]) < 800 * CALENDAR_DAY && years[0] != years[1] &&
           years[1] != years[2] && years[0] != years[2];
}

static bool has_headings_above(const TypicalRow *typical, size_t row)
{
    const CellRow *rows = typical->cells->rows;
    return row > 0 && rows[row - 1].count + 1 >= rows[row].used &&
           2 * count_cells(typical, row - 1).filled > rows[row].used;
}

/* Tickers may be numbers, as in Tokyo, and dates may run along the top. */
static bool is_numeric_heading(const TypicalRow *typical, size_t row)
{
    const Cells *cells = typical->cells;
    RowCounts counts = count_cells(typical, row);
    if (row + 1 >= cells->row_count || counts.fractions > 0)
        return false;
    if (counts.kinds[CELL_DATE] >= 2 && counts.kinds[CELL_NUMBER] == 0)
        return 2 * counts.kinds[CELL_DATE] >= counts.filled;
    if (counts.dated || counts.titled)
        return !counts.dated;
    if (has_headings_above(typical, row))
        return false;
    const char *corner = cells_at(cells, row, 0);
    bool labelled_below = strpbrk(cells_at(cells, row + 1, 0), "0123456789") != NULL;
    return counts.disagreeing > 0 || (*corner == '\0' && typical->kinds[0] != CELL_EMPTY) ||
           ends_with_years(cells, row) ||
           (labelled_below && cell_kind(corner) == CELL_TEXT && !strpbrk(corner, "0123456789")) ||
           (count_cells(typical, typical->row).fractions > 0 && stands_apart(cells, row));
}

/* One heading over pairs such as "57,20" is not a title over two assets. */
static bool splits_decimal_commas(const TypicalRow *typical, size_t row)
{
    const Cells *cells = typical->cells;
    return cells->delimiter == ',' && cells->rows[row].count == 1 && typical->width == 2 &&
           typical->kinds[0] == CELL_NUMBER &&
           numeral_is_digits(cells_at(cells, typical->row, 1)) &&
           !strchr(cells_at(cells, typical->row, 0), '.');
}

/* Where each asset has its own column of dates, its ticker may stand above that. */
static bool has_names_over_dates(const TypicalRow *typical, size_t row)
{
    size_t names = 0;
    for (size_t column = 0; column < typical->width; column++) {
        const char *cell = cells_at(typical->cells, row, column);
        names += typical->kinds[column] == CELL_DATE && cell_kind(cell) == CELL_TEXT &&
                 heading_role(cell, NULL) != ROLE_DATE && cell[strspn(cell, "-=_:")] != '\0';
    }
    return names > 1;
}

/* Pandas's row "Date,,,", even if a column of remarks was filled in down through it. */
static bool names_only_the_index(const TypicalRow *typical, size_t row)
{
    bool figures = false;
    for (size_t column = 1; column < typical->width; column++) {
        if (typical->kinds[column] != CELL_NUMBER)
            continue;
        if (*cells_at(typical->cells, row, column) != '\0')
            return false;
        figures = true;
    }
    return figures && is_title_word(cells_at(typical->cells, row, 0)) &&
           has_headings_above(typical, row);
}

/* The name of pandas's index, a row of units or a rule, between the headings and the data. */
static bool is_filler(const TypicalRow *typical, size_t row)
{
    if (typical->cells->rows[row].used == 1)
        return typical->width > 1 && !splits_decimal_commas(typical, row);
    if (has_names_over_dates(typical, row))
        return false;
    bool titled = count_cells(typical, row).titled;
    bool blank = typical->kinds[0] != CELL_NUMBER ||
                 cell_kind(cells_at(typical->cells, row, 0)) != CELL_TEXT ||
                 is_title_word(cells_at(typical->cells, row, 0));

    bool units = true;
    for (size_t column = typical->width > 1; column < typical->width; column++) {
        const char *cell = cells_at(typical->cells, row, column);
        if (typical->kinds[column] > CELL_NUMBER || cell[strspn(cell, "-=_:")] == '\0' ||
            (!titled && numeral_is_missing(cell)))
            continue;
        blank = false;
        units &= numeral_is_unit(cell);
    }

    /* Currencies may be the assets themselves, and then no other row names the columns. */
    return blank || names_only_the_index(typical, row) ||
           (units && has_headings_above(typical, row) && !titled);
}

static bool names_a_figure(const Cells *cells, size_t row)
{
    const char *cell = cells_at(cells, row, 1);
    return heading_is_figure(heading_role(cell, NULL)) && !heading_may_be_ticker(cell);
}

/* A field may be named twice under its ticker, in words and as a code. */
static size_t upper_headings(const Cells *cells, size_t row)
{
    if (row > 1 && names_a_figure(cells, row) && names_a_figure(cells, row - 1))
        row--;
    return row > 0 && !cells->rows[row - 1].comment ? row - 1 : NOWHERE;
}

static void find_headings(const TypicalRow *typical, TableBounds *bounds)
{
    const CellRow *rows = typical->cells->rows;
    size_t commented = NOWHERE;
    for (size_t row = bounds->first; row-- > 0;) {
        bool filler = is_filler(typical, row);
        if (filler && row + 1 == bounds->first && !rows[row].comment &&
            count_cells(typical, row).titled)
            bounds->index_names = row;
        if (filler)
            continue;
        if (!rows[row].comment) {
            bounds->headings[0] = row;
            bounds->headings[1] = upper_headings(typical->cells, row);
            return;
        }
        if (row + 1 == bounds->first && rows[row].count == rows[typical->row].count)
            commented = row;
    }
    bounds->headings[0] = commented;
}

/* In a matrix, the last asset may be called "Total" or "mean". */
static bool is_summary(const Cells *cells, size_t headings, const char *label)
{
    if (heading_role(label, NULL) < ROLE_MEAN || heading_may_be_ticker(label))
        return false;
    size_t last = headings != NOWHERE ? cells->rows[headings].used : 0;
    return last == 0 || strcmp(cells_at(cells, headings, last - 1), label) != 0;
}

/* Whether it starts a number or a date, or a label like the one above, as "T" does "T12". */
static bool is_cut_label(const char *label, const char *above)
{
    size_t letters = strcspn(label, "0123456789");
    if (*label == '\0' || label[letters + strspn(label + letters, "0123456789-/.:")] != '\0')
        return false;
    return letters == 0 || (letters == 1 && *label == '-') ||
           (strncmp(label, above, letters) == 0 && numeral_is_digits(above + letters));
}

/* A damaged last row must stay in the table, to be reported. */
static bool is_note(const TypicalRow *typical, size_t headings, size_t row)
{
    const Cells *cells = typical->cells;
    const CellRow *place = &cells->rows[row];
    bool dated = typical->date_column != NOWHERE;
    const char *label = cells_at(cells, row, dated ? typical->date_column : 0);
    if (place->comment || (place->after_blank && place->used == 1 && typical->width > 1) ||
        (!dates_recognise(label) && is_summary(cells, headings, cells_at(cells, row, 0))))
        return true;
    if (is_cut_label(label, cells_at(cells, row - 1, dated ? typical->date_column : 0)))
        return false;
    RowCounts counts = count_cells(typical, row);
    bool whole = place->count == cells->rows[typical->row].count && !place->after_blank &&
                 counts.filled > 1 && 2 * counts.filled > typical->width;
    if (counts.dated || (whole && counts.agreeing > 0))
        return false;
    if (dated && *label != '\0')
        return true;
    bool set_apart = place->after_blank && place->used < typical->width && counts.fractions == 0;
    return set_apart || !(is_data(typical, row) || (whole && cells->delimiter != ' '));
}

/* Whether a row starts with a date, a name or the number of a period. */
static bool is_labelled(const TypicalRow *typical, size_t headings, size_t row)
{
    const Cells *cells = typical->cells;
    if (typical->date_column != NOWHERE)
        return *cells_at(cells, row, typical->date_column) != '\0';
    const char *label = cells_at(cells, row, 0);
    if (cell_kind(label) != CELL_NUMBER)
        return *label != '\0' && typical->kinds[0] == CELL_TEXT;
    const char *heading = headings != NOWHERE ? cells_at(cells, headings, 0) : "";
    Role role = heading_role(heading, NULL);
    return numeral_is_digits(label) && numeral_is_digits(cells_at(cells, typical->row, 0)) &&
           (*heading == '\0' || (role >= ROLE_DATE && role <= ROLE_TICKER));
}

/* A few rows without labels, under the only blank row of a table, are totals or means. A square
 * table is a matrix, which has none. */
static size_t end_before_totals(const TypicalRow *typical, const TableBounds *bounds)
{
    size_t start = bounds->first + 1;
    while (start < bounds->end && !typical->cells->rows[start].after_blank)
        start++;
    size_t totals = bounds->end - start;
    if (bounds->end <= start || totals > MOST_TOTALS || start - bounds->first < 4 * totals ||
        bounds->end - bounds->first == typical->width || typical->width == 1)
        return bounds->end;
    for (size_t row = start; row < bounds->end; row++)
        if (is_labelled(typical, bounds->headings[0], row))
            return bounds->end;
    return start;
}

static void find_rows(const TypicalRow *typical, TableBounds *bounds)
{
    bounds->first = skip_preamble(typical);
    for (int rows = 0; rows < 2 && is_numeric_heading(typical, bounds->first); rows++)
        bounds->first++;
    while (bounds->first < typical->row && !is_data(typical, bounds->first))
        bounds->first++;
    find_headings(typical, bounds);
    bounds->end = typical->cells->row_count;
    while (bounds->end > bounds->first + 1 &&
           is_note(typical, bounds->headings[0], bounds->end - 1))
        bounds->end--;
    bounds->end = end_before_totals(typical, bounds);
}

bool table_bounds_find(const Cells *cells, TableBounds *bounds, Error *error)
{
    *bounds = (TableBounds){.headings = {NOWHERE, NOWHERE}, .index_names = NOWHERE};
    TypicalRow typical = {.cells = cells, .row = choose_typical_row(cells), .date_column = NOWHERE};
    if (typical.row == NOWHERE)
        return error_set(error, "%s: there are no rows of numbers in it", cells->path);
    typical.width = cells->rows[typical.row].used;
    typical.kinds = memory_array(typical.width, 1);
    if (!typical.kinds)
        return error_no_memory(error);
    for (size_t column = typical.width; column-- > 0;) {
        typical.kinds[column] = (unsigned char)cell_kind(cells_at(cells, typical.row, column));
        if (typical.kinds[column] == CELL_DATE)
            typical.date_column = column;
    }
    find_rows(&typical, bounds);
    free(typical.kinds);
    return true;
}
