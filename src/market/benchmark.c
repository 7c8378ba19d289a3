#include "market/benchmark.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "market/nearest_name.h"

static bool find_benchmark(char *const *names, size_t count, const char *name, size_t *found,
                           Error *error)
{
    for (*found = 0; *found < count; ++*found)
        if (strcmp(names[*found], name) == 0)
            return count > 1 || error_set(error, "there is no asset but the benchmark");
    error_format(error, ERROR_FAILURE, "there is no column named '%s' to be the benchmark", name);
    return nearest_name_suggest(names, count, name, error);
}

static size_t keep_known(double *row, const double *benchmark, size_t periods)
{
    size_t kept = 0;
    for (size_t t = 0; t < periods; t++)
        if (!isnan(benchmark[t]))
            row[kept++] = row[t];
    return kept;
}

static void drop_unknown_periods(Returns *returns, Notes *notes)
{
    size_t periods = returns->values.columns;
    size_t kept = 0;
    for (size_t t = 0; t < periods; t++) {
        if (!isnan(returns->benchmark[t]))
            returns->times[kept++] = returns->times[t];
        else if (kept == 0)
            returns->start = returns->times[t];
    }
    if (kept == periods)
        return;
    for (size_t i = 0; i < returns->values.rows; i++)
        keep_known(matrix_row(returns->values, i), returns->benchmark, periods);
    returns->values.columns = keep_known(returns->benchmark, returns->benchmark, periods);
    notes_add(notes, NOTE_WARNING, "%zu period%s left out, in which the benchmark has no return",
              periods - kept, periods - kept > 1 ? "s were" : " was");
}

bool benchmark_separate(Returns *returns, const char *name, Notes *notes, Error *error)
{
    size_t row = 0;
    if (!find_benchmark(returns->names, returns->values.rows, name, &row, error))
        return false;
    returns->benchmark =
        memory_copy(matrix_row(returns->values, row), returns->values.columns, sizeof(double));
    if (!returns->benchmark)
        return error_no_memory(error);
    returns->benchmark_name = returns->names[row];
    returns->names[row] = NULL;
    returns_drop_unnamed(returns);
    drop_unknown_periods(returns, notes);
    return true;
}

/* Cov(a - b, c - b), in an order of terms that keeps the matrix exactly symmetric. */
static void subtract_benchmark(Market *excess, const Market *market, size_t benchmark)
{
    const double *with = market_row(market, benchmark);
    size_t n = excess->count;
    excess->benchmark_mean = market->means[benchmark];
    excess->benchmark_variance = with[benchmark];
    for (size_t i = 0; i < n; i++) {
        double *row = excess->covariance + i * n;
        excess->means[i] -= excess->benchmark_mean;
        for (size_t j = 0; j < n; j++)
            row[j] += with[benchmark] - (with[i + (i >= benchmark)] + with[j + (j >= benchmark)]);
        row[i] = fmax(row[i], 0);
    }
}

Market *benchmark_from_moments(const Market *market, const char *name, Error *error)
{
    size_t benchmark = 0;
    if (!find_benchmark(market->names, market->count, name, &benchmark, error))
        return NULL;
    bool *marked = memory_array(market->count, sizeof(bool));
    if (marked)
        marked[benchmark] = true;
    Market *excess = marked ? market_without(market, marked, error) : NULL;
    free(marked);
    if (excess)
        excess->benchmark = strdup(name);
    if (!excess || !excess->benchmark) {
        market_free(excess);
        (void)error_no_memory(error);
        return NULL;
    }
    subtract_benchmark(excess, market, benchmark);
    return excess;
}
