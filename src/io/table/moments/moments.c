#include "io/table/moments/moments.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "io/table/moments/moment_positions.h"

/* What printing to a few digits can do to a correlation. */
static const double ROUNDING = 1e-6;

typedef struct {
    MomentPositions positions;
    Reading reading;
    bool signed_means; /* they have percent signs */
    Market *market;
} Moments;

static bool read_statistic(Moments *moments, size_t row, size_t column, double *value, Error *error)
{
    Numeral numeral;
    if (!sheet_number(moments->positions.means, row, column, &numeral, error))
        return false;
    moments->signed_means |= numeral.percent;
    *value = numeral.value /
             (moments->reading.options->unit == UNIT_PERCENT && !numeral.percent ? 100 : 1);
    return !isnan(*value) ||
           sheet_fail(moments->positions.means, row, column, error, "the figure is missing");
}

static bool read_assets(Moments *moments, Error *error)
{
    Market *market = moments->market;
    for (size_t i = 0; i < market->count; i++) {
        const AssetPosition *asset = &moments->positions.assets[i];
        int length = *asset->name ? asprintf(&market->names[i], "%s", asset->name)
                                  : asprintf(&market->names[i], "A%zu", i + 1);
        if (length < 0) {
            market->names[i] = NULL;
            return error_no_memory(error);
        }
        if (!read_statistic(moments, asset->mean_row, asset->mean_column, &market->means[i], error))
            return false;
    }
    return true;
}

/* A triangle may have short rows, so this takes the place of the usual check. */
static bool read_matrix(const Moments *moments, size_t missing[2], Progress progress, Error *error)
{
    const Sheet *matrix = moments->positions.matrix;
    size_t n = moments->positions.count;
    bool ragged = false;
    for (size_t i = 0; i < n; i++) {
        size_t row = moments->positions.assets[i].row;
        const CellRow *cells = &matrix->cells.rows[matrix->rows[row]];
        if (cells->used > matrix->width)
            return sheet_check_rows(matrix, error);
        ragged |= cells->count < matrix->width;
        for (size_t j = 0; j < n; j++) {
            Numeral numeral;
            if (!sheet_number(matrix, row, moments->positions.assets[j].column, &numeral, error))
                return false;
            moments->market->covariance[i * n + j] = numeral.value;
            missing[j > i] += isnan(numeral.value) && i != j;
        }
        if (!progress_report(progress, (double)i / (double)n, error))
            return false;
    }
    return !ragged || (n > 1 && missing[1] == n * (n - 1) / 2) || sheet_check_rows(matrix, error);
}

#define pair_fail(moments, i, j, error, ...)                                    \
    sheet_fail((moments)->positions.matrix, (moments)->positions.assets[i].row, \
               (moments)->positions.assets[j].column, error, __VA_ARGS__)

static bool check_pair(const Moments *moments, size_t i, size_t j, Error *error)
{
    size_t n = moments->positions.count;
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
    size_t n = moments->positions.count;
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
    if (correlations && moments->positions.deviation_column == NOWHERE && unit == UNIT_AUTO)
        notes_add(moments->reading.notes, NOTE_WARNING,
                  "every variance is 1: if the matrix holds correlations, put a 'stdev' column "
                  "beside the means");
    correlations &= moments->positions.deviation_column != NOWHERE;
    const AssetPosition *first = &moments->positions.assets[0];
    bool percent = unit == UNIT_PERCENT &&
                   !strchr(sheet_cell(moments->positions.matrix, first->row, first->column), '%');
    for (size_t i = 0; (correlations || percent) && i < market->count; i++) {
        double factor = 0.01;
        size_t row = moments->positions.assets[i].mean_row;
        if (correlations &&
            !read_statistic(moments, row, moments->positions.deviation_column, &factor, error))
            return false;
        if (factor < 0)
            return sheet_fail(moments->positions.means, row, moments->positions.deviation_column,
                              error, "the standard deviation is negative");
        scale_asset(market, i, factor);
    }
    notes_add(moments->reading.notes, NOTE_FACT, "form: means%s, in %s",
              correlations ? ", deviations and correlations" : " and covariances",
              moments->positions.means == moments->positions.matrix ? "one table" : "two files");
    return true;
}

static bool check_unit(const Moments *moments, Error *error)
{
    const Market *market = moments->market;
    if (moments->reading.options->unit != UNIT_AUTO)
        return true;
    size_t large_means = 0;
    size_t large_risks = 0;
    for (size_t i = 0; i < market->count; i++) {
        large_means += fabs(market->means[i]) > 1 && !moments->signed_means;
        large_risks += market_deviation(market, i) > 0.7;
    }
    if (2 * large_risks > market->count && !holds_correlations(market))
        notes_add(moments->reading.notes, NOTE_WARNING,
                  "most deviations are above 70%% for one period; if the figures are in percent, "
                  "say --percent");
    if (2 * large_means <= market->count)
        return true;
    error_format(error, ERROR_FAILURE,
                 "%s: the means are so large that they look like percentages; say --percent (with "
                 "covariances in percent squared), or --unit fraction if 1 means 100%%",
                 moments->positions.means->cells.path);
    return read_options_ask("unit", error);
}

/* So that a list of names cannot claim gigabytes. */
static bool check_enough_cells(const MomentPositions *positions, Error *error)
{
    return positions->matrix->cells.offset_count >= positions->count * positions->count / 2 ||
           sheet_check_rows(positions->matrix, error);
}

Market *moments_read(const Sheet *means, const Sheet *matrix, Reading reading, Error *error)
{
    Moments moments = {.reading = reading};
    size_t missing[2] = {0, 0}; /* cells below the diagonal, and above it */
    if (moment_positions_find(&moments.positions, means, matrix, reading.notes, error) &&
        check_enough_cells(&moments.positions, error))
        moments.market = market_create(moments.positions.count, error);
    bool read = moments.market && read_matrix(&moments, missing, reading.progress, error) &&
                read_assets(&moments, error) && check_matrix(&moments, missing, error) &&
                scale_matrix(&moments, error) && check_unit(&moments, error);
    moment_positions_clear(&moments.positions);
    if (read)
        return moments.market;
    market_free(moments.market);
    return NULL;
}
