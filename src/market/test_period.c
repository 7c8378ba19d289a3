#include "market/test_period.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "numeric/matrix.h"

/* Periods summed at a time, so that the figures need no allocation. */
enum { BLOCK = 512 };

bool test_period_create(TestPeriod *test, size_t assets, size_t periods, bool benchmark)
{
    *test = (TestPeriod){assets, periods, memory_array(periods + 1, sizeof(Timestamp)),
                         memory_array(assets * periods, sizeof(double)),
                         benchmark ? memory_array(periods, sizeof(double)) : NULL};
    return test->dates && test->returns && (test->benchmark || !benchmark);
}

bool test_period_copy(TestPeriod *copy, const TestPeriod *test)
{
    *copy = (TestPeriod){0};
    if (test->periods == 0)
        return true;
    if (!test_period_create(copy, test->assets, test->periods, test->benchmark != NULL))
        return false;
    memcpy(copy->dates, test->dates, (test->periods + 1) * sizeof(Timestamp));
    memcpy(copy->returns, test->returns, test->assets * test->periods * sizeof(double));
    if (test->benchmark)
        memcpy(copy->benchmark, test->benchmark, test->periods * sizeof(double));
    return true;
}

void test_period_clear(TestPeriod *test)
{
    free(test->dates);
    free(test->returns);
    free(test->benchmark);
    *test = (TestPeriod){0};
}

static void portfolio_returns(const TestPeriod *test, const double *weights, size_t first,
                              size_t count, double *returns)
{
    memset(returns, 0, count * sizeof(double));
    for (size_t i = 0; i < test->assets; i++)
        if (weights[i] != 0)
            vector_add_scaled(returns, weights[i], test_period_row(test, i) + first, count);
}

/* By Welford's updates. */
TestFigures test_period_figures(const TestPeriod *test, const double *weights)
{
    double mean = 0;
    double squares = 0;
    for (size_t first = 0; first < test->periods; first += BLOCK) {
        double returns[BLOCK];
        size_t count = size_min(BLOCK, test->periods - first);
        portfolio_returns(test, weights, first, count, returns);
        if (test->benchmark)
            vector_add_scaled(returns, -1, test->benchmark + first, count);
        for (size_t t = 0; t < count; t++) {
            double step = returns[t] - mean;
            mean += step / (double)(first + t + 1);
            squares += step * (returns[t] - mean);
        }
    }
    return (TestFigures){mean, sqrt(squares / ((double)test->periods - 1))};
}

void test_period_growth(const TestPeriod *test, const double *weights, double *values)
{
    if (weights)
        portfolio_returns(test, weights, 0, test->periods, values + 1);
    else
        memcpy(values + 1, test->benchmark, test->periods * sizeof(double));
    values[0] = 1;
    for (size_t t = 1; t <= test->periods; t++)
        values[t] = values[t - 1] * (1 + values[t]);
}
