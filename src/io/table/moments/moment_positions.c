#include "io/table/moments/moment_positions.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"

static bool is_text(const char *cell)
{
    return !numeral_is_missing(cell) && !numeral_is_number(cell);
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

/* The column that names the rows, or NOWHERE. Tickers may be numbers. */
static size_t name_column(const Sheet *sheet)
{
    size_t text = NOWHERE;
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
    for (size_t row = 0; names != NOWHERE && row < sheet->height; row++)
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
    return NOWHERE;
}

bool sheet_holds_moments(const Sheet *sheet)
{
    size_t names = name_column(sheet);
    size_t means = statistic_column(sheet, ROLE_MEAN);
    const char *heading = means != NOWHERE ? sheet_heading(sheet, means) : "";
    bool has_means = heading_role(heading, NULL) == ROLE_MEAN && !heading_may_be_ticker(heading);
    if (names == NOWHERE)
        return has_means && sheet->width > sheet->height;
    const char *first = sheet_cell(sheet, 0, names);
    const char *last = sheet_cell(sheet, sheet->height - 1, names);
    /* Rows and columns that are both just numbered are a table of periods. */
    if (numeral_is_digits(first) && strlen(first) < 2)
        return has_means && heads_a_column(sheet, last);
    bool looks_like_moments = heads_a_column(sheet, first) || heads_a_column(sheet, last) ||
                              (means != NOWHERE && has_heading(sheet, first, strcasecmp)) ||
                              (has_means && sheet_role(sheet, names) >= ROLE_NAME &&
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
               : is_text(first) && names != NOWHERE && rows_named(matrix, names, heading) == 0;
}

static bool add_name(AssetNames *names, const Sheet *sheet, size_t row, size_t column, Error *error)
{
    const char *name =
        row == SHEET_HEADINGS ? sheet_heading(sheet, column) : sheet_cell(sheet, row, column);
    return asset_names_add(names, name, sheet, row, column, error);
}

/* The assets are named by the headings, or else by the rows. */
static bool list_columns(MomentPositions *positions, Error *error)
{
    const Sheet *matrix = positions->matrix;
    bool joint = matrix == positions->means;
    size_t names = name_column(matrix);
    size_t mean_column = joint ? statistic_column(matrix, ROLE_MEAN) : NOWHERE;
    if (joint && mean_column == NOWHERE)
        return sheet_fail(
            matrix, SHEET_HEADINGS, 0, error,
            "this is a matrix without a 'mean' column; give it as --covariance, with --means");
    positions->assets = memory_array(matrix->width, sizeof(AssetPosition));
    if (!positions->assets)
        return error_no_memory(error);
    for (size_t column = 0; column < matrix->width; column++) {
        if (column == names || column == mean_column ||
            (joint && column == positions->deviation_column) || is_spare(matrix, names, column))
            continue;
        size_t asset = positions->count++;
        positions->assets[asset] = (AssetPosition){"", asset, column, NOWHERE, mean_column};
        bool headed = sheet_has_headings(matrix);
        if ((headed || (names != NOWHERE && asset < matrix->height)) &&
            !add_name(&positions->columns, matrix, headed ? SHEET_HEADINGS : asset,
                      headed ? column : names, error))
            return false;
    }
    return positions->count > 0 ||
           sheet_fail(matrix, SHEET_HEADINGS, 0, error,
                      "there are no covariances; give means as --means, with --covariance");
}

/* Finds each asset of the matrix among the names of a sheet, which may have no others. */
static bool match(const MomentPositions *positions, const AssetNames *others, const Sheet *sheet,
                  const char *what, size_t *places, Error *error)
{
    for (size_t i = 0; i < others->count; i++) {
        const AssetName *other = &others->items[i];
        const AssetName *asset = asset_names_match(others, other, &positions->columns);
        if (!asset)
            return place_fail(other->place, error,
                              "the pairs of '%.80s' are missing: the matrix has no such column",
                              other->name);
        places[asset->index] = other->position;
    }
    for (size_t i = 0; i < positions->count; i++) {
        const AssetName *asset = &positions->columns.items[i];
        if (!asset_names_match(&positions->columns, asset, others))
            return place_fail(asset->place, error,
                              "the %s of '%.80s' is missing from %s; is it truncated?", what,
                              asset->name, sheet->cells.path);
    }
    return true;
}

/* Where each asset lies down the rows of a sheet, or `across` its headings. */
static bool locate(const MomentPositions *positions, const Sheet *sheet, bool across,
                   const char *what, size_t *places, Error *error)
{
    size_t names = name_column(sheet);
    size_t first = across && names == 0;
    size_t count = across ? sheet->width - first : sheet->height;
    bool named = across ? sheet_has_headings(sheet) : names != NOWHERE;
    if (!named || positions->columns.count < positions->count) {
        for (size_t i = 0; i < positions->count; i++)
            places[i] = first + i;
        if (sheet != positions->matrix)
            notes_add(positions->notes, NOTE_WARNING,
                      "the means and covariances are matched by position, for lack of names");
        return count == positions->count ||
               error_set(error, "%s: it has a %s for %zu assets, but the matrix has %zu columns",
                         sheet->cells.path, what, count, positions->count);
    }
    AssetNames listed = {0};
    bool located = true;
    for (size_t i = 0; located && i < count; i++)
        located = add_name(&listed, sheet, across ? SHEET_HEADINGS : i, across ? first + i : names,
                           error);
    located = located && match(positions, &listed, sheet, what, places, error);
    free(listed.items);
    return located;
}

static bool locate_means(MomentPositions *positions, size_t *places, Error *error)
{
    const Sheet *means = positions->means;
    bool across = means->height == 1 && positions->count > 1;
    size_t column = statistic_column(means, ROLE_MEAN);
    if (column == NOWHERE && !across && means->width > 1U + (name_column(means) == 0))
        return sheet_fail(means, SHEET_HEADINGS, 1, error, "no column is headed 'mean'");
    if (!sheet_check_rows(means, error) || !locate(positions, means, across, "mean", places, error))
        return false;
    if (across)
        positions->deviation_column = NOWHERE;
    for (size_t i = 0; i < positions->count; i++) {
        positions->assets[i].mean_row = across ? 0 : places[i];
        positions->assets[i].mean_column = across              ? places[i]
                                           : column != NOWHERE ? column
                                                               : means->width - 1;
    }
    return true;
}

static bool locate_assets(MomentPositions *positions, Error *error)
{
    size_t *places = memory_array(positions->count, sizeof(size_t));
    if (!places)
        return error_no_memory(error);
    bool located = locate(positions, positions->matrix, false, "row", places, error);
    for (size_t i = 0; i < positions->count; i++)
        positions->assets[i].row = positions->assets[i].mean_row = places[i];
    located = located &&
              (positions->means == positions->matrix || locate_means(positions, places, error));
    free(places);
    return located;
}

/* The names are those of the matrix, or else those beside the means. */
static bool name_assets(MomentPositions *positions, Error *error)
{
    const Sheet *means = positions->means;
    AssetNames *names = &positions->columns;
    size_t column =
        names->count == 0 && means->height == positions->count ? name_column(means) : NOWHERE;
    for (size_t row = 0; column != NOWHERE && row < means->height; row++)
        if (!add_name(names, means, row, column, error))
            return false;
    for (size_t i = 0; i < names->count; i++)
        positions->assets[names->items[i].index].name = names->items[i].name;
    return true;
}

bool moment_positions_find(MomentPositions *positions, const Sheet *means, const Sheet *matrix,
                           Notes *notes, Error *error)
{
    *positions = (MomentPositions){.means = means,
                                   .matrix = matrix,
                                   .notes = notes,

                                   .deviation_column = statistic_column(means, ROLE_DEVIATION)};
    return list_columns(positions, error) && locate_assets(positions, error) &&
           name_assets(positions, error);
}

void moment_positions_clear(MomentPositions *positions)
{
    free(positions->columns.items);
    free(positions->assets);
    *positions = (MomentPositions){0};
}
