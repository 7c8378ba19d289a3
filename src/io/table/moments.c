#include "io/table/moments.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/table/heading.h"
#include "io/table/roster.h"

/* What printing to a few digits can do to a correlation. */
static const double ROUNDING = 1e-6;

/* The cells of one asset. */
typedef struct {
    size_t row, column; /* in the matrix */
    size_t mean_row, mean_column;
} Seat;

typedef struct {
    const Sheet *means, *matrix;
    Reading reading;
    Roster columns; /* of the matrix; empty if it has no headings */
    Seat *seats;
    size_t count;
    size_t deviation_column; /* among the means, or SHEET_NONE */
    bool signed_means;       /* they have percent signs */
    Market *market;
} Moments;

static bool is_text(const char *cell)
{
    Numeral numeral;
    return !numeral_is_missing(cell) && !numeral_parse(cell, MARK_AUTO, &numeral);
}

static bool heads_a_column(const Sheet *sheet, const char *name)
{
    for (size_t column = 0; *name && column < sheet->width; column++)
        if (strcmp(sheet_heading(sheet, column), name) == 0)
            return true;
    return false;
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

static bool names_a_row(const Sheet *sheet, size_t names, const char *name)
{
    for (size_t row = 0; names != SHEET_NONE && row < sheet->height; row++)
        if (strcmp(sheet_cell(sheet, row, names), name) == 0)
            return true;
    return false;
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
            (!names_a_row(sheet, names, heading) || is_repeated_later(sheet, column)))
            return column;
    }
    return SHEET_NONE;
}

bool moments_recognises(const Sheet *sheet)
{
    size_t names = name_column(sheet);
    size_t means = statistic_column(sheet, ROLE_MEAN);
    const char *heading = means != SHEET_NONE ? sheet_heading(sheet, means) : "";
    bool has_means = heading_role(heading, NULL) == ROLE_MEAN && !heading_may_be_ticker(heading);
    if (names == SHEET_NONE)
        return has_means && sheet->width == sheet->height + 1;
    const char *first = sheet_cell(sheet, 0, names);
    const char *last = sheet_cell(sheet, sheet->height - 1, names);
    /* Rows and columns that are both just numbered are a table of periods. */
    if (numeral_is_digits(first) && strlen(first) < 2)
        return has_means && heads_a_column(sheet, last);
    return heads_a_column(sheet, first) || heads_a_column(sheet, last) ||
           (has_means && heading_role(sheet_heading(sheet, names), NULL) >= ROLE_NAME &&
            !strpbrk(sheet_cell(sheet, 0, 0), "-/"));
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
               : is_text(first) && names != SHEET_NONE && !names_a_row(matrix, names, heading);
}

/* The assets are named by the headings, or else by the rows. */
static bool list_columns(Moments *moments, Error *error)
{
    const Sheet *matrix = moments->matrix;
    bool joint = matrix == moments->means;
    size_t names = name_column(matrix);
    size_t mean_column = joint ? statistic_column(matrix, ROLE_MEAN) : SHEET_NONE;
    if (joint && mean_column == SHEET_NONE)
        return sheet_fail(
            matrix, SHEET_HEADINGS, 0, error,
            "this is a matrix without a 'mean' column; give it as --covariance, with --means");
    moments->seats = memory_array(matrix->width, sizeof(Seat));
    if (!moments->seats)
        return error_no_memory(error);
    for (size_t column = 0; column < matrix->width; column++) {
        if (column == names || column == mean_column ||
            (joint && column == moments->deviation_column) || is_spare(matrix, names, column))
            continue;
        size_t asset = moments->count++;
        moments->seats[asset] = (Seat){asset, column, SHEET_NONE, mean_column};
        bool headed = sheet_has_headings(matrix);
        if ((headed || (names != SHEET_NONE && asset < matrix->height)) &&
            !roster_add(&moments->columns, headed ? SHEET_HEADINGS : asset, headed ? column : names,
                        error))
            return false;
    }
    if (moments->count == 0)
        return sheet_fail(matrix, SHEET_HEADINGS, 0, error,
                          "there are no covariances; give means as --means, with --covariance");
    return roster_seal(&moments->columns, error);
}

/* Finds each asset of the matrix in another roster, which may have no others. */
static bool match(const Moments *moments, Roster *others, const char *what, size_t *places,
                  Error *error)
{
    if (!roster_seal(others, error))
        return false;
    for (size_t i = 0; i < others->count; i++) {
        const Member *other = &others->members[i];
        const Member *member = roster_find(&moments->columns, other->name);
        if (!member)
            return sheet_fail(others->sheet, other->row, other->column, error,
                              "the pairs of '%.80s' are missing: the matrix has no such column",
                              other->name);
        places[member->index] = other->row == SHEET_HEADINGS ? other->column : other->row;
    }
    for (size_t i = 0; i < moments->count; i++) {
        const Member *member = &moments->columns.members[i];
        if (!roster_find(others, member->name))
            return sheet_fail(moments->matrix, member->row, member->column, error,
                              "the %s of '%.80s' is missing from %s; is it truncated?", what,
                              member->name, others->sheet->cells.path);
    }
    return true;
}

/* Where each asset lies down the rows of a sheet, or `across` its headings. */
static bool locate(const Moments *moments, const Sheet *sheet, bool across, const char *what,
                   size_t *places, Error *error)
{
    size_t names = name_column(sheet);
    size_t first = across && names == 0;
    size_t count = across ? sheet->width - first : sheet->height;
    bool named = across ? sheet_has_headings(sheet) : names != SHEET_NONE;
    if (!named || moments->columns.count < moments->count) {
        for (size_t i = 0; i < moments->count; i++)
            places[i] = first + i;
        if (sheet != moments->matrix)
            notes_add(moments->reading.notes, NOTE_WARNING,
                      "the means and covariances are matched by position, for lack of names");
        return count == moments->count ||
               error_set(error, "%s: it has a %s for %zu assets, but the matrix has %zu columns",
                         sheet->cells.path, what, count, moments->count);
    }
    Roster roster = {.sheet = sheet};
    bool located = true;
    for (size_t i = 0; located && i < count; i++)
        located =
            roster_add(&roster, across ? SHEET_HEADINGS : i, across ? first + i : names, error);
    located = located && match(moments, &roster, what, places, error);
    roster_clear(&roster);
    return located;
}

static bool seat_means(Moments *moments, size_t *places, Error *error)
{
    const Sheet *means = moments->means;
    bool across = means->height == 1 && moments->count > 1;
    size_t column = statistic_column(means, ROLE_MEAN);
    if (column == SHEET_NONE && !across && means->width > 1U + (name_column(means) == 0))
        return sheet_fail(means, SHEET_HEADINGS, 1, error, "no column is headed 'mean'");
    if (!sheet_check_rows(means, error) || !locate(moments, means, across, "mean", places, error))
        return false;
    if (across)
        moments->deviation_column = SHEET_NONE;
    for (size_t i = 0; i < moments->count; i++) {
        moments->seats[i].mean_row = across ? 0 : places[i];
        moments->seats[i].mean_column = across                 ? places[i]
                                        : column != SHEET_NONE ? column
                                                               : means->width - 1;
    }
    return true;
}

static bool seat_assets(Moments *moments, Error *error)
{
    size_t *places = memory_array(moments->count, sizeof(size_t));
    if (!places)
        return error_no_memory(error);
    bool seated = locate(moments, moments->matrix, false, "row", places, error);
    for (size_t i = 0; i < moments->count; i++)
        moments->seats[i].row = moments->seats[i].mean_row = places[i];
    seated = seated && (moments->means == moments->matrix || seat_means(moments, places, error));
    free(places);
    return seated;
}

static bool read_statistic(Moments *moments, size_t row, size_t column, double *value, Error *error)
{
    Numeral numeral;
    if (!sheet_number(moments->means, row, column, &numeral, error))
        return false;
    moments->signed_means |= numeral.percent;
    *value = numeral.value /
             (moments->reading.options->unit == UNIT_PERCENT && !numeral.percent ? 100 : 1);
    return !isnan(*value) ||
           sheet_fail(moments->means, row, column, error, "the figure is missing");
}

static bool read_assets(Moments *moments, Error *error)
{
    Market *market = moments->market;
    size_t row_names = name_column(moments->matrix);
    size_t mean_names =
        moments->means->height == moments->count ? name_column(moments->means) : SHEET_NONE;
    for (size_t i = 0; i < moments->count; i++) {
        const Seat *seat = &moments->seats[i];
        const char *name = sheet_heading(moments->matrix, seat->column);
        if (*name == '\0' && row_names != SHEET_NONE)
            name = sheet_cell(moments->matrix, seat->row, row_names);
        if (*name == '\0' && mean_names != SHEET_NONE)
            name = sheet_cell(moments->means, seat->mean_row, mean_names);
        int length = *name ? asprintf(&market->names[i], "%s", name)
                           : asprintf(&market->names[i], "A%zu", i + 1);
        if (length < 0) {
            market->names[i] = NULL;
            return error_no_memory(error);
        }
        if (!read_statistic(moments, seat->mean_row, seat->mean_column, &market->means[i], error))
            return false;
    }
    return true;
}

/* A triangle may have short rows, so this takes the place of the usual check. */
static bool read_matrix(const Moments *moments, size_t missing[2], Stage stage, Error *error)
{
    const Sheet *matrix = moments->matrix;
    size_t n = moments->count;
    bool ragged = false;
    for (size_t i = 0; i < n; i++) {
        size_t row = moments->seats[i].row;
        const CellRow *cells = &matrix->cells.rows[matrix->rows[row]];
        if (cells->used > matrix->width)
            return sheet_check_rows(matrix, error);
        ragged |= cells->count < matrix->width;
        for (size_t j = 0; j < n; j++) {
            Numeral numeral;
            if (!sheet_number(matrix, row, moments->seats[j].column, &numeral, error))
                return false;
            moments->market->covariance[i * n + j] = numeral.value;
            missing[j > i] += isnan(numeral.value) && i != j;
        }
        if (!stage_report(stage, (double)i / (double)n, error))
            return false;
    }
    return !ragged || (n > 1 && missing[1] == n * (n - 1) / 2) || sheet_check_rows(matrix, error);
}

#define pair_fail(moments, i, j, error, ...)                                                  \
    sheet_fail((moments)->matrix, (moments)->seats[i].row, (moments)->seats[j].column, error, \
               __VA_ARGS__)

static bool check_pair(const Moments *moments, size_t i, size_t j, Error *error)
{
    size_t n = moments->count;
    double *matrix = moments->market->covariance;
    char *const *names = moments->market->names;
    double lower = matrix[i * n + j];
    double upper = matrix[j * n + i];
    double bound = sqrt(matrix[i * n + i]) * sqrt(matrix[j * n + j]);
    if (isnan(lower) || isnan(upper))
        return pair_fail(moments, isnan(upper) ? j : i, isnan(upper) ? i : j, error,
                         "the pair of %.80s and %.80s is missing", names[j], names[i]);
    if (fabs(lower - upper) > ROUNDING * bound)
        return pair_fail(
            moments, i, j, error,
            "the matrix is not symmetric: %.80s with %.80s is %.9g here and %.9g above", names[i],
            names[j], lower, upper);
    if (fabs(lower) > bound * (1 + 100 * ROUNDING))
        return pair_fail(moments, i, j, error,
                         "%.80s and %.80s have a correlation of %.6g, which is beyond ±1", names[j],
                         names[i], lower / bound);
    matrix[i * n + j] = matrix[j * n + i] = lower + (upper - lower) / 2;
    return true;
}

static bool check_matrix(const Moments *moments, const size_t missing[2], Error *error)
{
    size_t n = moments->count;
    double *matrix = moments->market->covariance;
    for (size_t i = 0; i < n; i++) {
        if (!(matrix[i * n + i] >= 0))
            return pair_fail(moments, i, i, error, "the variance of %.80s is %s",
                             moments->market->names[i],
                             isnan(matrix[i * n + i]) ? "missing" : "negative");
        for (size_t j = 0; j < i; j++) {
            if (missing[1] == n * (n - 1) / 2)
                matrix[j * n + i] = matrix[i * n + j];
            else if (missing[0] == n * (n - 1) / 2)
                matrix[i * n + j] = matrix[j * n + i];
            if (!check_pair(moments, i, j, error))
                return false;
        }
    }
    return true;
}

static bool holds_correlations(const Market *market)
{
    for (size_t i = 0; i < market->count; i++)
        if (fabs(market_row(market, i)[i] - 1) > ROUNDING)
            return false;
    return true;
}

static void scale_asset(Market *market, size_t asset, double factor)
{
    for (size_t j = 0; j < market->count; j++) {
        market->covariance[asset * market->count + j] *= factor;
        market->covariance[j * market->count + asset] *= factor;
    }
}

/* Covariances in percent are in percent squared, unless a percent sign says what they are. */
static bool scale_matrix(Moments *moments, Error *error)
{
    Market *market = moments->market;
    ReturnUnit unit = moments->reading.options->unit;
    bool correlations = holds_correlations(market);
    if (correlations && moments->deviation_column == SHEET_NONE && unit == UNIT_AUTO)
        return pair_fail(
            moments, 0, 0, error,
            "these look like correlations; put a 'stdev' column beside the means, or say --unit "
            "fraction if they are covariances");
    correlations &= moments->deviation_column != SHEET_NONE;
    const Seat *first = &moments->seats[0];
    bool percent = unit == UNIT_PERCENT &&
                   !strchr(sheet_cell(moments->matrix, first->row, first->column), '%');
    for (size_t i = 0; (correlations || percent) && i < market->count; i++) {
        double factor = 0.01;
        size_t row = moments->seats[i].mean_row;
        if (correlations &&
            !read_statistic(moments, row, moments->deviation_column, &factor, error))
            return false;
        if (factor < 0)
            return sheet_fail(moments->means, row, moments->deviation_column, error,
                              "the standard deviation is negative");
        scale_asset(market, i, factor);
    }
    notes_add(moments->reading.notes, NOTE_FACT, "form: means%s, in %s",
              correlations ? ", deviations and correlations" : " and covariances",
              moments->means == moments->matrix ? "one table" : "two files");
    return true;
}

static bool check_unit(const Moments *moments, Error *error)
{
    const Market *market = moments->market;
    size_t large = 0;
    for (size_t i = 0; i < market->count; i++)
        large += (fabs(market->means[i]) > 1 && !moments->signed_means) ||
                 market_deviation(market, i) > 1.2;
    if (2 * large <= market->count || moments->reading.options->unit != UNIT_AUTO)
        return true;
    error_format(
        error, ERROR_FAILURE,
        "%s: the figures are so large that they look like percentages; say --percent (with "
        "covariances in percent squared), or --unit fraction if 1 means 100%%",
        moments->means->cells.path);
    return read_options_ask("unit", error);
}

Market *moments_read(const Sheet *means, const Sheet *matrix, Reading reading, Error *error)
{
    Moments moments = {.means = means,
                       .matrix = matrix,
                       .reading = reading,
                       .columns = {.sheet = matrix},
                       .deviation_column = statistic_column(means, ROLE_DEVIATION)};
    size_t missing[2] = {0, 0}; /* cells below the diagonal, and above it */
    if (list_columns(&moments, error) && seat_assets(&moments, error))
        moments.market = market_create(moments.count, error);
    bool read = moments.market && read_matrix(&moments, missing, reading.stage, error) &&
                read_assets(&moments, error) && check_matrix(&moments, missing, error) &&
                scale_matrix(&moments, error) && check_unit(&moments, error);
    roster_clear(&moments.columns);
    free(moments.seats);
    if (read)
        return moments.market;
    market_free(moments.market);
    return NULL;
}
