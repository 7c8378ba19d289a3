#include "market/estimate.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "market/covariance_repair.h"
#include "numeric/statistics.h"

/* Periods in a row in which an asset has returns. */
typedef struct {
    size_t from, to;
} Interval;

typedef struct {
    size_t asset;
    size_t periods;
    size_t first_interval, end_interval;
} Coverage;

typedef struct {
    Matrix deviations; /* from the mean, with 0 where there is no return */
    Market *market;
    Coverage *coverages;
    Interval *intervals;
    size_t interval_count, interval_capacity;
    double *sums, *counts; /* of one asset, up to each period */
    bool incomplete;
} Estimator;

/* Measuring from the first return makes the deviations of a constant exactly 0. */
static double mean_of(const double *row, size_t periods)
{
    double first = NAN;
    double sum = 0;
    size_t known = 0;
    for (size_t t = 0; t < periods; t++) {
        if (isnan(row[t]))
            continue;
        if (known++ == 0)
            first = row[t];
        sum += row[t] - first;
    }
    return known > 0 ? first + sum / (double)known : 0;
}

static bool centre(Estimator *estimator, size_t asset)
{
    size_t periods = estimator->deviations.columns;
    double *row = matrix_row(estimator->deviations, asset);
    double mean = estimator->market->means[asset] = mean_of(row, periods);
    Coverage coverage = {.asset = asset, .first_interval = estimator->interval_count};
    for (size_t t = 0; t < periods; t++) {
        size_t from = t;
        for (; t < periods && !isnan(row[t]); t++)
            row[t] -= mean;
        if (t < periods)
            row[t] = 0;
        if (t == from)
            continue;
        if (!memory_reserve(&estimator->intervals, &estimator->interval_capacity,
                            estimator->interval_count + 1, sizeof(Interval)))
            return false;
        estimator->intervals[estimator->interval_count++] = (Interval){from, t};
        coverage.periods += t - from;
    }
    coverage.end_interval = estimator->interval_count;
    estimator->coverages[asset] = coverage;
    estimator->incomplete |= coverage.periods < periods;
    return true;
}

static void accumulate(Estimator *estimator, size_t asset)
{
    const double *row = matrix_row(estimator->deviations, asset);
    const Interval *interval = estimator->intervals + estimator->coverages[asset].first_interval;
    const Interval *end = estimator->intervals + estimator->coverages[asset].end_interval;
    for (size_t t = 0; t < estimator->deviations.columns; t++) {
        interval += interval < end && t == interval->to;
        estimator->sums[t + 1] = estimator->sums[t] + row[t];
        estimator->counts[t + 1] = estimator->counts[t] + (interval < end && t >= interval->from);
    }
}

static double sum_over_intervals(const Estimator *estimator, const double *running, size_t asset)
{
    const Coverage *coverage = &estimator->coverages[asset];
    double total = 0;
    for (size_t s = coverage->first_interval; s < coverage->end_interval; s++)
        total += running[estimator->intervals[s].to] - running[estimator->intervals[s].from];
    return total;
}

/* Turns the sums of products below the diagonal into covariances about the means of the shared
 * periods. Each asset leaves its sums over those periods above the diagonal for the later ones. */
static bool correct_pairs(Estimator *estimator, Notes *notes, Progress progress, Error *error)
{
    size_t n = estimator->market->count;
    double *matrix = estimator->market->covariance;
    size_t disjoint_pairs = 0;
    size_t example[2] = {0, 0};
    for (size_t i = 0; i < n; i++) {
        accumulate(estimator, i);
        for (size_t j = 0; j < i; j++) {
            double shared = sum_over_intervals(estimator, estimator->counts, j);
            double sum_product =
                sum_over_intervals(estimator, estimator->sums, j) * matrix[j * n + i];
            matrix[i * n + j] =
                shared < 2 ? 0 : (matrix[i * n + j] - sum_product / shared) / (shared - 1);
            if (shared < 2 && disjoint_pairs++ == 0) {
                example[0] = j;
                example[1] = i;
            }
        }
        matrix[i * n + i] /= (double)estimator->coverages[i].periods - 1;
        for (size_t j = i + 1; j < n; j++)
            matrix[i * n + j] = sum_over_intervals(estimator, estimator->sums, j);
        if (!progress_report(progress, (double)i / (double)n, error))
            return false;
    }
    if (disjoint_pairs > 0)
        notes_add(notes, NOTE_WARNING,
                  "%s and %s share fewer than two returns, so their covariance is taken as 0 "
                  "(such pairs: %zu)",
                  estimator->market->names[example[0]], estimator->market->names[example[1]],
                  disjoint_pairs);
    return true;
}

static bool find_covariances(Estimator *estimator, Notes *notes, Progress progress, Error *error)
{
    size_t n = estimator->market->count;
    Matrix matrix = matrix_of(estimator->market->covariance, n, n);
    Matrix deviations = estimator->deviations;
    double factor = estimator->incomplete ? 1 : 1 / ((double)deviations.columns - 1);
    if (!matrix_add_products(matrix, MATRIX_LOWER, factor, deviations, deviations,
                             progress_part(progress, 0, 0.9), error))
        return false;
    if (estimator->incomplete &&
        !correct_pairs(estimator, notes, progress_part(progress, 0.9, 1), error))
        return false;
    matrix_mirror_lower(matrix);
    return true;
}

static int longest_first(const void *a, const void *b)
{
    const Coverage *first = a;
    const Coverage *second = b;
    if (first->periods != second->periods)
        return first->periods < second->periods ? 1 : -1;
    return (first->asset > second->asset) - (first->asset < second->asset);
}

/* The sampling variance of all the covariances together, on their own scale. A pair is taken to
 * share the periods of the shorter history, which lets one pass from long to short do the sum. */
static double sampling_variance(Estimator *estimator)
{
    const Market *market = estimator->market;
    size_t periods = estimator->deviations.columns;
    double *earlier = estimator->sums;
    for (size_t t = 0; t < periods; t++)
        earlier[t] = 0;
    qsort(estimator->coverages, market->count, sizeof(Coverage), longest_first);
    double variance = 0;
    for (size_t rank = 0; rank < market->count; rank++) {
        size_t asset = estimator->coverages[rank].asset;
        double count = (double)estimator->coverages[rank].periods;
        const double *row = matrix_row(estimator->deviations, asset);
        double fourth = 0;
        for (size_t t = 0; t < periods; t++) {
            fourth += row[t] * row[t] * (2 * earlier[t] + row[t] * row[t]);
            earlier[t] += row[t] * row[t];
        }
        double squares = 0;
        for (size_t other = 0; other <= rank; other++) {
            double covariance = market_row(market, asset)[estimator->coverages[other].asset];
            squares += (other < rank ? 2 : 1) * covariance * covariance;
        }
        variance += fourth / ((count - 1) * (count - 1)) - squares / count;
    }
    return variance;
}

/* An asset without risk is known exactly, so it is left out and stays without. */
static void shrink_covariances(Estimator *estimator, Notes *notes)
{
    size_t n = estimator->market->count;
    double *matrix = estimator->market->covariance;
    double trace = 0;
    size_t risky = 0;
    for (size_t i = 0; i < n; i++) {
        trace += matrix[i * n + i];
        risky += matrix[i * n + i] > 0;
    }
    double target = trace / (double)size_max(risky, 1);
    double distance = vector_dot(matrix, matrix, n * n) - trace * target;
    double intensity = distance > 0 ? fmin(fmax(sampling_variance(estimator) / distance, 0), 1) : 0;
    for (size_t i = 0; i < n; i++) {
        double gain = matrix[i * n + i] > 0 ? intensity * target : 0;
        for (size_t j = 0; j < n; j++)
            matrix[i * n + j] *= 1 - intensity;
        matrix[i * n + i] += gain;
    }
    notes_add(notes, NOTE_FACT, "shrinkage: Ledoit-Wolf, with intensity %.4f", intensity);
}

static bool estimate(Estimator *estimator, bool shrink, Notes *notes, Progress progress,
                     Error *error)
{
    Market *market = estimator->market;
    if (!estimator->coverages || !estimator->sums || !estimator->counts)
        return error_no_memory(error);
    for (size_t i = 0; i < market->count; i++)
        if (!centre(estimator, i))
            return error_no_memory(error);
    double share = estimator->incomplete ? 0.4 : 1;
    if (!find_covariances(estimator, notes, progress_part(progress, 0, share), error) ||
        !covariance_check_range(market, error))
        return false;
    if (shrink)
        shrink_covariances(estimator, notes);
    else if (market->count >= estimator->deviations.columns)
        notes_add(notes, NOTE_WARNING,
                  "%zu assets have only %zu periods, so some portfolios look safer than they are; "
                  "--shrink helps",
                  market->count, estimator->deviations.columns);
    /* A matrix of products over the same periods is positive semi-definite already. */
    return !estimator->incomplete ||
           covariance_repair(market, notes, progress_part(progress, share, 1), error);
}

static void describe(Market *market, Returns *returns)
{
    market->periods_per_year = returns->period.per_year;
    market->period_name = returns->period.name;
    if (market->period_name) {
        market->first_date = returns->start;
        market->last_date = returns->times[returns->values.columns - 1];
    }
    for (size_t i = 0; i < market->count; i++) {
        market->last_prices[i] = returns->last_prices[i];
        market->names[i] = returns->names[i];
        returns->names[i] = NULL;
    }
    market->benchmark = returns->benchmark_name;
    returns->benchmark_name = NULL;
}

static void subtract_benchmark(Market *market, const Returns *returns)
{
    Sample own = {returns->benchmark, returns->values.columns};
    market->benchmark_mean = sample_mean(own);
    market->benchmark_variance = sample_deviation(own) * sample_deviation(own);
    for (size_t i = 0; i < market->count; i++)
        vector_add_scaled(matrix_row(returns->values, i), -1, own.values, own.count);
}

Market *estimate_market(Returns *returns, bool shrink, Notes *notes, Progress progress,
                        Error *error)
{
    Market *market = market_create(returns->values.rows, error);
    if (!market)
        return NULL;
    describe(market, returns);
    if (returns->benchmark)
        subtract_benchmark(market, returns);
    Estimator estimator = {.deviations = returns->values,
                           .market = market,
                           .coverages = memory_array(market->count, sizeof(Coverage)),
                           .sums = memory_array(returns->values.columns + 1, sizeof(double)),
                           .counts = memory_array(returns->values.columns + 1, sizeof(double))};
    bool estimated = estimate(&estimator, shrink, notes, progress, error);
    free(estimator.coverages);
    free(estimator.intervals);
    free(estimator.sums);
    free(estimator.counts);
    if (estimated)
        return market;
    market_free(market);
    return NULL;
}
