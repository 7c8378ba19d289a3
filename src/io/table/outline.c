/* Rows are judged by how they agree with a model: a row that is surely data. */
#include "io/table/outline.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/numeral.h"
#include "io/table/dates.h"
#include "io/table/heading.h"

enum { SAMPLED_ROWS = 24, LONGEST_PREAMBLE = 60, MOST_TOTALS = 4 };

typedef enum { CELL_EMPTY, CELL_MISSING, CELL_NUMBER, CELL_DATE, CELL_TEXT, CELL_KINDS } CellKind;

typedef struct {
    const Cells *cells;
    size_t row;
    unsigned char *kinds;
    size_t width;
    size_t date_column; /* or OUTLINE_NONE */
} Model;

typedef struct {
    size_t kinds[CELL_KINDS];
    size_t filled;
    size_t agreeing;  /* values where the model has none but values */
    size_t clashing;  /* text in such places */
    size_t fractions; /* numbers that are more than digits */
    bool dated;       /* where the model is */
    bool titled;      /* it has a heading such as "Date" or "Ticker" */
} Profile;

static CellKind kind_of(const char *cell)
{
    Numeral numeral;
    if (*cell == '\0')
        return CELL_EMPTY;
    if (numeral_parse(cell, MARK_AUTO, &numeral))
        return CELL_NUMBER;
    if (numeral_is_missing(cell))
        return CELL_MISSING;
    return dates_recognise(cell) ? CELL_DATE : CELL_TEXT;
}

static bool is_title_word(const char *cell)
{
    Role role = heading_role(cell, NULL);
    return role == ROLE_DATE || role == ROLE_TICKER;
}

static Profile profile_of(const Model *model, size_t row)
{
    Profile profile = {0};
    for (size_t column = 0; column < model->cells->rows[row].used; column++) {
        const char *cell = cells_at(model->cells, row, column);
        CellKind kind = kind_of(cell);
        bool wants_value = column >= model->width || model->kinds[column] != CELL_TEXT;
        profile.kinds[kind]++;
        profile.filled += kind != CELL_EMPTY;
        profile.agreeing += wants_value && kind != CELL_EMPTY && kind != CELL_TEXT;
        profile.clashing += wants_value && kind == CELL_TEXT;
        profile.fractions += kind == CELL_NUMBER && !numeral_is_digits(cell);
        profile.dated |= kind == CELL_DATE && column == model->date_column;
        profile.titled |= kind == CELL_TEXT && column < 4 && is_title_word(cell);
    }
    return profile;
}

static bool is_data(const Model *model, size_t row)
{
    if (model->cells->rows[row].comment)
        return false;
    Profile profile = profile_of(model, row);
    return profile.dated || (profile.kinds[CELL_NUMBER] + profile.kinds[CELL_DATE] > 0 &&
                             profile.agreeing >= profile.clashing);
}

/* The fullest of a sample of rows, where text counts against a row: a title may have numbers too.
 */
static size_t choose_model_row(const Cells *cells)
{
    Model blank = {.cells = cells, .date_column = OUTLINE_NONE};
    size_t best = OUTLINE_NONE;
    double best_score = 0;
    for (size_t row = 0; row < cells->row_count;) {
        Profile profile = profile_of(&blank, row);
        double values = (double)(profile.kinds[CELL_NUMBER] + profile.kinds[CELL_DATE]);
        bool repeated =
            row + 1 < cells->row_count && cells->rows[row + 1].count == cells->rows[row].count;
        repeated |= row > 0 && cells->rows[row - 1].count == cells->rows[row].count;
        double score = values * values / cells->rows[row].used * (repeated ? 1 : 0.1);
        if (profile.kinds[CELL_NUMBER] > 0 && !cells->rows[row].comment && score >= best_score) {
            best = row;
            best_score = score;
        }
        row += best == OUTLINE_NONE ? 1 : size_max(1, cells->row_count / SAMPLED_ROWS);
    }
    return best;
}

/* Rows above a heading wider than any of them are a preamble, even if they have numbers. */
static size_t skip_preamble(const Model *model)
{
    size_t start = 0;
    size_t widest = 0;
    bool titled = false;
    for (size_t row = 0; row < size_min(model->row, LONGEST_PREAMBLE); row++) {
        if (model->cells->rows[row].comment)
            continue;
        Profile profile = profile_of(model, row);
        bool wordy =
            profile.fractions == 0 && !profile.dated && (profile.titled || !is_data(model, row));
        bool full = model->cells->rows[row].used + 1 >= model->cells->rows[model->row].used;
        if (wordy && full && (profile.filled > widest || (profile.titled && !titled)))
            start = row;
        widest = size_max(widest, profile.filled);
        titled |= profile.titled && full;
    }
    while (start < model->row && !is_data(model, start))
        start++;
    return start;
}

/* Whether the whole numbers of a row are unlike the figures below them. */
static bool stands_apart(const Cells *cells, size_t row)
{
    size_t apart = 0;
    size_t width = cells->rows[row].used;
    for (size_t column = 0; column < width; column++) {
        Numeral above;
        Numeral below;
        if (numeral_parse(cells_at(cells, row, column), MARK_AUTO, &above) &&
            numeral_parse(cells_at(cells, row + 1, column), MARK_AUTO, &below))
            apart += above.value > 0 &&
                     fabs(below.value - above.value) > 0.5 * fmin(above.value, fabs(below.value));
    }
    return 2 * apart >= width;
}

static bool ends_with_years(const Cells *cells, size_t row)
{
    size_t used = cells->rows[row].used;
    Timestamp years[3];
    for (size_t i = 0; i < COUNT_OF(years); i++)
        if (used <= COUNT_OF(years) ||
            !dates_parse_stamp(STAMP_YEAR, cells_at(cells, row, used - 1 - i), &years[i]))
            return false;
    return llabs(years[0] - years[2]) < 800 * CALENDAR_DAY && years[0] != years[1] &&
           years[1] != years[2] && years[0] != years[2];
}

static bool has_headings_above(const Model *model, size_t row)
{
    const CellRow *rows = model->cells->rows;
    return row > 0 && rows[row - 1].count + 1 >= rows[row].used &&
           2 * profile_of(model, row - 1).filled > rows[row].used;
}

/* Tickers may be numbers, as in Tokyo, and dates may run along the top. */
static bool is_numeric_heading(const Model *model, size_t row)
{
    const Cells *cells = model->cells;
    Profile profile = profile_of(model, row);
    if (row + 1 >= cells->row_count || profile.fractions > 0)
        return false;
    if (profile.kinds[CELL_DATE] >= 2 && profile.kinds[CELL_NUMBER] == 0)
        return 2 * profile.kinds[CELL_DATE] >= profile.filled;
    if (profile.dated || profile.titled)
        return !profile.dated;
    if (has_headings_above(model, row))
        return false;
    const char *corner = cells_at(cells, row, 0);
    bool labelled_below = strpbrk(cells_at(cells, row + 1, 0), "0123456789") != NULL;
    return profile.clashing > 0 || (*corner == '\0' && model->kinds[0] != CELL_EMPTY) ||
           ends_with_years(cells, row) ||
           (labelled_below && kind_of(corner) == CELL_TEXT && !strpbrk(corner, "0123456789")) ||
           (profile_of(model, model->row).fractions > 0 && stands_apart(cells, row));
}

/* One heading over pairs such as "57,20" is not a title over two assets. */
static bool splits_decimal_commas(const Model *model, size_t row)
{
    const Cells *cells = model->cells;
    return cells->delimiter == ',' && cells->rows[row].count == 1 && model->width == 2 &&
           model->kinds[0] == CELL_NUMBER && numeral_is_digits(cells_at(cells, model->row, 1)) &&
           !strchr(cells_at(cells, model->row, 0), '.');
}

/* The name of pandas's index, a row of units or a rule, between the headings and the data. */
static bool is_filler(const Model *model, size_t row)
{
    if (model->cells->rows[row].used == 1)
        return model->width > 1 && !splits_decimal_commas(model, row);
    bool titled = profile_of(model, row).titled;
    bool blank = model->kinds[0] != CELL_NUMBER ||
                 kind_of(cells_at(model->cells, row, 0)) != CELL_TEXT ||
                 is_title_word(cells_at(model->cells, row, 0));

    bool units = true;
    for (size_t column = model->width > 1; column < model->width; column++) {
        const char *cell = cells_at(model->cells, row, column);
        if (model->kinds[column] > CELL_NUMBER || cell[strspn(cell, "-=_:")] == '\0' ||
            (!titled && numeral_is_missing(cell)))
            continue;
        blank = false;
        units &= numeral_is_unit(cell);
    }

    /* Currencies may be the assets themselves, and then no other row names the columns. */
    return blank || (units && has_headings_above(model, row) && !titled);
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
    return row > 0 && !cells->rows[row - 1].comment ? row - 1 : OUTLINE_NONE;
}

static void find_headings(const Model *model, Outline *outline)
{
    const CellRow *rows = model->cells->rows;
    size_t commented = OUTLINE_NONE;
    for (size_t row = outline->first; row-- > 0;) {
        bool filler = is_filler(model, row);
        if (filler && row + 1 == outline->first && !rows[row].comment &&
            profile_of(model, row).titled)
            outline->index_names = row;
        if (filler)
            continue;
        if (!rows[row].comment) {
            outline->headings[0] = row;
            outline->headings[1] = upper_headings(model->cells, row);
            return;
        }
        if (row + 1 == outline->first && rows[row].count == rows[model->row].count)
            commented = row;
    }
    outline->headings[0] = commented;
}

/* In a matrix, the last asset may be called "Total" or "mean". */
static bool is_summary(const Cells *cells, size_t headings, const char *label)
{
    if (heading_role(label, NULL) < ROLE_MEAN || heading_may_be_ticker(label))
        return false;
    size_t last = headings != OUTLINE_NONE ? cells->rows[headings].used : 0;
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
static bool is_note(const Model *model, size_t headings, size_t row)
{
    const Cells *cells = model->cells;
    const CellRow *place = &cells->rows[row];
    bool dated = model->date_column != OUTLINE_NONE;
    const char *label = cells_at(cells, row, dated ? model->date_column : 0);
    if (place->comment || (place->after_blank && place->used == 1 && model->width > 1) ||
        (!dates_recognise(label) && is_summary(cells, headings, cells_at(cells, row, 0))))
        return true;
    if (is_cut_label(label, cells_at(cells, row - 1, dated ? model->date_column : 0)))
        return false;
    Profile profile = profile_of(model, row);
    bool whole = place->count == cells->rows[model->row].count && !place->after_blank &&
                 profile.filled > 1 && 2 * profile.filled > model->width;
    if (profile.dated || (whole && profile.agreeing > 0))
        return false;
    if (dated && *label != '\0')
        return true;
    bool set_apart = place->after_blank && place->used < model->width && profile.fractions == 0;
    return set_apart || !(is_data(model, row) || (whole && cells->delimiter != ' '));
}

/* Whether a row starts with a date, a name or the number of a period. */
static bool is_labelled(const Model *model, size_t headings, size_t row)
{
    const Cells *cells = model->cells;
    if (model->date_column != OUTLINE_NONE)
        return *cells_at(cells, row, model->date_column) != '\0';
    const char *label = cells_at(cells, row, 0);
    if (kind_of(label) != CELL_NUMBER)
        return *label != '\0' && model->kinds[0] == CELL_TEXT;
    const char *heading = headings != OUTLINE_NONE ? cells_at(cells, headings, 0) : "";
    Role role = heading_role(heading, NULL);
    return numeral_is_digits(label) && numeral_is_digits(cells_at(cells, model->row, 0)) &&
           (*heading == '\0' || (role >= ROLE_DATE && role <= ROLE_TICKER));
}

/* A few rows without labels, under the only blank row of a table, are totals or means. A square
 * table is a matrix, which has none. */
static size_t end_before_totals(const Model *model, const Outline *outline)
{
    size_t start = outline->first + 1;
    while (start < outline->end && !model->cells->rows[start].after_blank)
        start++;
    size_t totals = outline->end - start;
    if (outline->end <= start || totals > MOST_TOTALS || start - outline->first < 4 * totals ||
        outline->end - outline->first == model->width || model->width == 1)
        return outline->end;
    for (size_t row = start; row < outline->end; row++)
        if (is_labelled(model, outline->headings[0], row))
            return outline->end;
    return start;
}

static void find_rows(const Model *model, Outline *outline)
{
    outline->first = skip_preamble(model);
    for (int rows = 0; rows < 2 && is_numeric_heading(model, outline->first); rows++)
        outline->first++;
    while (outline->first < model->row && !is_data(model, outline->first))
        outline->first++;
    find_headings(model, outline);
    outline->end = model->cells->row_count;
    while (outline->end > outline->first + 1 &&
           is_note(model, outline->headings[0], outline->end - 1))
        outline->end--;
    outline->end = end_before_totals(model, outline);
}

bool outline_find(const Cells *cells, Outline *outline, Error *error)
{
    *outline = (Outline){.headings = {OUTLINE_NONE, OUTLINE_NONE}, .index_names = OUTLINE_NONE};
    Model model = {.cells = cells, .row = choose_model_row(cells), .date_column = OUTLINE_NONE};
    if (model.row == OUTLINE_NONE)
        return error_set(error, "%s: there are no rows of numbers in it", cells->path);
    model.width = cells->rows[model.row].used;
    model.kinds = memory_array(model.width, 1);
    if (!model.kinds)
        return error_no_memory(error);
    for (size_t column = model.width; column-- > 0;) {
        model.kinds[column] = (unsigned char)kind_of(cells_at(cells, model.row, column));
        if (model.kinds[column] == CELL_DATE)
            model.date_column = column;
    }
    find_rows(&model, outline);
    free(model.kinds);
    return true;
}
