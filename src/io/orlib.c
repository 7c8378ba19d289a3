#include "io/orlib.h"

#include <math.h>
#include <stdio.h>

#include "io/market_input.h"
#include "io/word_scanner.h"

#define COMMENTS "#"

/* What printing a correlation of 1 to a few digits can add to it. */
static const double ROUNDING = 1e-6;

/* Line ends are spacing like any other in this format. */
static bool next_number(Scanner *scanner, const char *what, double *value, Error *error)
{
    scanner_more(scanner, COMMENTS);
    return scanner_number(scanner, what, value, error);
}

static bool next_whole(Scanner *scanner, const char *what, size_t *value, Error *error)
{
    scanner_more(scanner, COMMENTS);
    return scanner_whole(scanner, what, value, error);
}

/* The correlations start with "1 1 1". */
static bool has_correlations_after(Scanner scanner, size_t count)
{
    Error ignored;
    double value = 0;
    for (size_t i = 0; i < 2 * count + 3; i++)
        if (!next_number(&scanner, "", &value, &ignored) || (i >= 2 * count && value != 1))
            return false;
    return true;
}

bool orlib_recognises(const Source *source)
{
    Scanner scanner = scanner_start(source);
    Error ignored;
    size_t count = 0;
    if (!next_whole(&scanner, "", &count, &ignored))
        return false;
    if (!scanner_more_on_line(&scanner)) {
        double mean = 0;
        Scanner ahead = scanner;
        if (!scanner_more(&ahead, COMMENTS))
            return true;
        size_t words = scanner_words_on_line(ahead);
        if (words == 2 || (words > 2 && scanner_number(&ahead, "", &mean, &ignored)))
            return true;
    }
    return count > 0 && count <= MARKET_MAX_ASSETS && has_correlations_after(scanner, count);
}

static bool read_count(Scanner *scanner, size_t *count, Error *error)
{
    if (!next_whole(scanner, "a number of assets", count, error))
        return false;
    if (*count == 0)
        return scanner_fail(scanner, error, "there are no assets");
    if (*count > MARKET_MAX_ASSETS)
        return scanner_fail(scanner, error, "%zu assets are more than the limit of %d", *count,
                            MARKET_MAX_ASSETS);
    /* So that a few bytes cannot claim gigabytes. A small matrix gets a more exact message. */
    if (*count > 1000 && scanner->source->length < *count * *count)
        return scanner_fail(scanner, error, "the file is truncated: it is too short for %zu assets",
                            *count);
    return true;
}

/* Leaves the deviations on the diagonal. */
static bool read_assets(Scanner *scanner, Market *market, Error *error)
{
    for (size_t i = 0; i < market->count; i++) {
        double *deviation = &market->covariance[i * market->count + i];
        if (!next_number(scanner, "a mean", &market->means[i], error) ||
            !next_number(scanner, "a standard deviation", deviation, error))
            return false;
        if (*deviation < 0)
            return scanner_fail(scanner, error, "the standard deviation %g is negative",
                                *deviation);
        if (asprintf(&market->names[i], "A%zu", i + 1) < 0) {
            market->names[i] = NULL;
            return error_no_memory(error);
        }
        for (size_t j = 0; j < market->count; j++)
            if (j != i)
                market->covariance[i * market->count + j] = NAN;
    }
    return true;
}

static bool read_asset_number(Scanner *scanner, size_t count, size_t *asset, Error *error)
{
    if (!next_whole(scanner, "an asset's number", asset, error))
        return false;
    if (*asset < 1 || *asset > count)
        return scanner_fail(scanner, error, "asset %zu is not among the assets 1 to %zu", *asset,
                            count);
    --*asset;
    return true;
}

/* Counting the `diagonals` shows up a file that was cut in its last pairs. */
static bool read_correlation(Scanner *scanner, Market *market, size_t *diagonals, Error *error)
{
    size_t n = market->count;
    size_t i = 0;
    size_t j = 0;
    double value = 0;
    if (!read_asset_number(scanner, n, &i, error) || !read_asset_number(scanner, n, &j, error) ||
        !next_number(scanner, "a correlation", &value, error))
        return false;
    if (fabs(value) > 1 + ROUNDING)
        return scanner_fail(scanner, error, "the correlation %g is beyond ±1", value);
    if (i == j) {
        ++*diagonals;
        return value >= 1 - ROUNDING ||
               scanner_fail(scanner, error, "asset %zu's correlation with itself is %g, not 1",
                            i + 1, value);
    }
    double mirror = market->covariance[j * n + i];
    if (!isnan(market->covariance[i * n + j]))
        return scanner_fail(scanner, error, "the pair %zu %zu is repeated", i + 1, j + 1);
    if (fabs(mirror - value) > ROUNDING)
        return scanner_fail(scanner, error,
                            "the matrix is not symmetric: %zu %zu is %g, but %zu %zu is %g", i + 1,
                            j + 1, value, j + 1, i + 1, mirror);
    market->covariance[i * n + j] = value;
    return true;
}

static bool make_covariances(const Scanner *scanner, Market *market, Error *error)
{
    size_t n = market->count;
    double *matrix = market->covariance;
    for (size_t i = 0; i < n; i++) {
        for (size_t j = i + 1; j < n; j++) {
            double correlation = isnan(matrix[i * n + j]) ? matrix[j * n + i] : matrix[i * n + j];
            if (isnan(correlation))
                return scanner_fail(scanner, error,
                                    "the pair %zu %zu is missing; is the file truncated?", i + 1,
                                    j + 1);
            matrix[i * n + j] = correlation * matrix[i * n + i] * matrix[j * n + j];
            matrix[j * n + i] = matrix[i * n + j];
        }
        matrix[i * n + i] *= matrix[i * n + i];
    }
    return true;
}

static bool read_market(Scanner *scanner, Market *market, Progress progress, Error *error)
{
    if (!read_assets(scanner, market, error))
        return false;
    size_t diagonals = 0;
    while (scanner_more(scanner, COMMENTS))
        if (!read_correlation(scanner, market, &diagonals, error) ||
            !scanner_report(scanner, progress, error))
            return false;
    if (!make_covariances(scanner, market, error))
        return false;
    return diagonals == 0 || diagonals >= market->count ||
           scanner_fail(scanner, error,
                        "the pair of an asset with itself is missing; is the file truncated?");
}

Market *orlib_parse(const Source *source, Reading reading, Error *error)
{
    Scanner scanner = scanner_start(source);
    size_t count = 0;
    if (reading.options->unit == UNIT_PERCENT)
        notes_add(reading.notes, NOTE_WARNING, "--percent does not apply to an OR-Library file");
    Market *market = read_count(&scanner, &count, error) ? market_create(count, error) : NULL;
    if (!market || !read_market(&scanner, market, progress_part(reading.progress, 0, 0.6), error)) {
        market_free(market);
        return NULL;
    }
    market->or_library = true;
    notes_add(reading.notes, NOTE_FACT, "form: OR-Library means, deviations and correlations");
    return market_input_from_moments(market, source->path, reading_part(reading, 0.6, 1), error);
}
