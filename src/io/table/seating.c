#include "io/table/seating.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "io/table/heading.h"

static bool is_text(const char *cell)
{
    Numeral numeral;
    return !numeral_is_missing(cell) && !numeral_parse(cell, MARK_AUTO, &numeral);
}

static bool has_heading(const Sheet *sheet, const char *name,
                        int (*compare)(const char *, const char *))
{
    for (size_t column = 0; *name && column < sheet->width; column++)
        if (compare(sheet_heading(sheet, column), name) == 0)
            return true;
    return false;
}

static bool heads_a_column(const Sheet *sheet, const char *name)
{
    return has_heading(sheet, name, strcmp);
}

/* The column that names the rows, or SHEET_NONE. Tickers may be numbers. */
static size_t name_column(const Sheet *sheet)
{
    size_t text = SHEET_NONE;
    for (size_t column = sheet->width; column-- > 0;) {
        const char *first = sheet_cell(sheet, 0, column);
        bool plain = is_text(first) || (column == 0 && *first != '\0');
        if (plain && heads_a_column(sheet, first))
            return column;
        text = is_text(first) ? column : text;
    }
    const char *corner = sheet_heading(sheet, 0);
    bool headed =
        sheet_has_headings(sheet) && (*corner == '\0' || heading_role(corner, NULL) == ROLE_TICKER);
    bool codes = !sheet_has_headings(sheet) && sheet->width > 1 && sheet->width != sheet->height &&
                 numeral_is_digits(sheet_cell(sheet, 0, 0));
    return (headed || codes) && *sheet_cell(sheet, 0, 0) != '\0' && sheet->width > 1 ? 0 : text;
}

static size_t rows_named(const Sheet *sheet, size_t names, const char *name)
{
    size_t count = 0;
    for (size_t row = 0; names != SHEET_NONE && row < sheet->height; row++)
        count += strcmp(sheet_cell(sheet, row, names), name) == 0;
    return count;
}

static bool is_repeated_later(const Sheet *sheet, size_t column)
{
    for (size_t later = column + 1; later < sheet->width; later++)
        if (strcmp(sheet_heading(sheet, later), sheet_heading(sheet, column)) == 0)
            return true;
    return false;
}

/* An asset may be called MU or STD, or even "mean" after the column of that name. */
static size_t statistic_column(const Sheet *sheet, Role wanted)
{
    size_t names = name_column(sheet);
    for (size_t column = 0; column < sheet->width; column++) {
        const char *heading = sheet_heading(sheet, column);
        Role role = heading_role(heading, NULL);
        if ((role == ROLE_RETURN ? ROLE_MEAN : role) == wanted && column != names &&
            (rows_named(sheet, names, heading) == 0 || is_repeated_later(sheet, column)))
            return column;
    }
    return SHEET_NONE;
}

bool seating_recognises(const Sheet *sheet)
{
    size_t names = name_column(sheet);
    size_t means = statistic_column(sheet, ROLE_MEAN);
    const char *heading = means != SHEET_NONE ? sheet_heading(sheet, means) : "";
    bool has_means = heading_role(heading, NULL) == ROLE_MEAN && !heading_may_be_ticker(heading);
    if (names == SHEET_NONE)
        return has_means && sheet->width > sheet->height;
    const char *first = sheet_cell(sheet, 0, names);
    const char *last = sheet_cell(sheet, sheet->height - 1, names);
    /* Rows and columns that are both just numbered are a table of periods. */
    if (numeral_is_digits(first) && strlen(first) < 2)
        return has_means && heads_a_column(sheet, last);
    bool looks_like_moments =
        heads_a_column(sheet, first) || heads_a_column(sheet, last) ||
        (means != SHEET_NONE && has_heading(sheet, first, strcasecmp)) ||
        (has_means && heading_role(sheet_heading(sheet, names), NULL) >= ROLE_NAME &&
         !strpbrk(sheet_cell(sheet, 0, 0), "-/"));
    /* LOW and OPEN are tickers as well as headings, but a long table names them again and again. */
    return looks_like_moments && rows_named(sheet, names, first) <= 2 &&
           rows_named(sheet, names, last) <= 2;
}

/* An empty column, or one of remarks. */
static bool is_spare(const Sheet *matrix, size_t names, size_t column)
{
    const char *heading = sheet_heading(matrix, column);
    const char *first = sheet_cell(matrix, 0, column);
    if (!sheet_has_headings(matrix))
        return false;
    return *heading == '\0'
               ? *first == '\0'
               : is_text(first) && names != SHEET_NONE && rows_named(matrix, names, heading) == 0;
}

/* The assets are named by the headings, or else by the rows. */
static bool list_columns(Seating *seating, Error *error)
{
    const Sheet *matrix = seating->matrix;
    bool joint = matrix == seating->means;
    size_t names = name_column(matrix);
    size_t mean_column = joint ? statistic_column(matrix, ROLE_MEAN) : SHEET_NONE;
    if (joint && mean_column == SHEET_NONE)
        return sheet_fail(
            matrix, SHEET_HEADINGS, 0, error,
            "this is a matrix without a 'mean' column; give it as --covariance, with --means");
    seating->seats = memory_array(matrix->width, sizeof(Seat));
    if (!seating->seats)
        return error_no_memory(error);
    for (size_t column = 0; column < matrix->width; column++) {
        if (column == names || column == mean_column ||
            (joint && column == seating->deviation_column) || is_spare(matrix, names, column))
            continue;
        size_t asset = seating->count++;
        seating->seats[asset] = (Seat){"", asset, column, SHEET_NONE, mean_column};
        bool headed = sheet_has_headings(matrix);
        if ((headed || (names != SHEET_NONE && asset < matrix->height)) &&
            !roster_add(&seating->columns, headed ? SHEET_HEADINGS : asset, headed ? column : names,
                        error))
            return false;
    }
    if (seating->count == 0)
        return sheet_fail(matrix, SHEET_HEADINGS, 0, error,
                          "there are no covariances; give means as --means, with --covariance");
    return roster_seal(&seating->columns, error);
}

/* Finds each asset of the matrix in another roster, which may have no others. */
static bool match(const Seating *seating, Roster *others, const char *what, size_t *places,
                  Error *error)
{
    if (!roster_seal(others, error))
        return false;
    for (size_t i = 0; i < others->count; i++) {
        const Member *other = &others->members[i];
        const Member *member = roster_partner(others, other, &seating->columns);
        if (!member)
            return sheet_fail(others->sheet, other->row, other->column, error,
                              "the pairs of '%.80s' are missing: the matrix has no such column",
                              other->name);
        places[member->index] = other->row == SHEET_HEADINGS ? other->column : other->row;
    }
    for (size_t i = 0; i < seating->count; i++) {
        const Member *member = &seating->columns.members[i];
        if (!roster_partner(&seating->columns, member, others))
            return sheet_fail(seating->matrix, member->row, member->column, error,
                              "the %s of '%.80s' is missing from %s; is it truncated?", what,
                              member->name, others->sheet->cells.path);
    }
    return true;
}

/* Where each asset lies down the rows of a sheet, or `across` its headings. */
static bool locate(const Seating *seating, const Sheet *sheet, bool across, const char *what,
                   size_t *places, Error *error)
{
    size_t names = name_column(sheet);
    size_t first = across && names == 0;
    size_t count = across ? sheet->width - first : sheet->height;
    bool named = across ? sheet_has_headings(sheet) : names != SHEET_NONE;
    if (!named || seating->columns.count < seating->count) {
        for (size_t i = 0; i < seating->count; i++)
            places[i] = first + i;
        if (sheet != seating->matrix)
            notes_add(seating->notes, NOTE_WARNING,
                      "the means and covariances are matched by position, for lack of names");
        return count == seating->count ||
               error_set(error, "%s: it has a %s for %zu assets, but the matrix has %zu columns",
                         sheet->cells.path, what, count, seating->count);
    }
    Roster roster = {.sheet = sheet};
    bool located = true;
    for (size_t i = 0; located && i < count; i++)
        located =
            roster_add(&roster, across ? SHEET_HEADINGS : i, across ? first + i : names, error);
    located = located && match(seating, &roster, what, places, error);
    roster_clear(&roster);
    return located;
}

static bool seat_means(Seating *seating, size_t *places, Error *error)
{
    const Sheet *means = seating->means;
    bool across = means->height == 1 && seating->count > 1;
    size_t column = statistic_column(means, ROLE_MEAN);
    if (column == SHEET_NONE && !across && means->width > 1U + (name_column(means) == 0))
        return sheet_fail(means, SHEET_HEADINGS, 1, error, "no column is headed 'mean'");
    if (!sheet_check_rows(means, error) || !locate(seating, means, across, "mean", places, error))
        return false;
    if (across)
        seating->deviation_column = SHEET_NONE;
    for (size_t i = 0; i < seating->count; i++) {
        seating->seats[i].mean_row = across ? 0 : places[i];
        seating->seats[i].mean_column = across                 ? places[i]
                                        : column != SHEET_NONE ? column
                                                               : means->width - 1;
    }
    return true;
}

static bool seat_assets(Seating *seating, Error *error)
{
    size_t *places = memory_array(seating->count, sizeof(size_t));
    if (!places)
        return error_no_memory(error);
    bool seated = locate(seating, seating->matrix, false, "row", places, error);
    for (size_t i = 0; i < seating->count; i++)
        seating->seats[i].row = seating->seats[i].mean_row = places[i];
    seated = seated && (seating->means == seating->matrix || seat_means(seating, places, error));
    free(places);
    return seated;
}

static void name_seats(Seating *seating)
{
    size_t row_names = name_column(seating->matrix);
    size_t mean_names =
        seating->means->height == seating->count ? name_column(seating->means) : SHEET_NONE;
    for (size_t i = 0; i < seating->count; i++) {
        Seat *seat = &seating->seats[i];
        if (sheet_has_headings(seating->matrix))
            seat->name = sheet_heading(seating->matrix, seat->column);
        else if (row_names != SHEET_NONE)
            seat->name = sheet_cell(seating->matrix, seat->row, row_names);
        else if (mean_names != SHEET_NONE)
            seat->name = sheet_cell(seating->means, seat->mean_row, mean_names);
    }
}

/* Where the matrix has no names, nothing else has looked at these. */
static bool check_names_of_means(const Seating *seating, Error *error)
{
    Roster roster = {.sheet = seating->means};
    size_t names = name_column(seating->means);
    bool sound = true;
    for (size_t row = 0; sound && names != SHEET_NONE && row < seating->means->height; row++)
        sound = roster_add(&roster, row, names, error);
    sound = sound && roster_seal(&roster, error);
    roster_clear(&roster);
    return sound;
}

bool seating_find(Seating *seating, const Sheet *means, const Sheet *matrix, Notes *notes,
                  Error *error)
{
    *seating = (Seating){.means = means,
                         .matrix = matrix,
                         .notes = notes,
                         .columns = {.sheet = matrix},
                         .deviation_column = statistic_column(means, ROLE_DEVIATION)};
    if (!list_columns(seating, error) || !seat_assets(seating, error))
        return false;
    name_seats(seating);
    return seating->columns.count == seating->count || check_names_of_means(seating, error);
}

void seating_clear(Seating *seating)
{
    roster_clear(&seating->columns);
    free(seating->seats);
    *seating = (Seating){0};
}
