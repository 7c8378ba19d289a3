/* The returns that were kept out of a market's estimates, to judge portfolios on.
 * Once filled in, it is only read, by any thread. */
#ifndef PARETOP_MARKET_TEST_PERIOD_H
#define PARETOP_MARKET_TEST_PERIOD_H

#include "base/calendar.h"

/* Owns its arrays. Zeroed, there is no test period. */
typedef struct {
    size_t assets, periods;
    Timestamp
        *dates; /* the start, then the end of each period; for data without dates, its number */

    /* A row for each asset, not in excess of the benchmark. Where an asset has no return it has 0:
     * its weight is held as cash. */
    double *returns;
    double *benchmark; /* its return in each period, or NULL */
} TestPeriod;

/* For one period, in excess of the benchmark if there is one. The deviation divides by n - 1. */
typedef struct {
    double mean, deviation;
} TestFigures;

/* With zeroed arrays, for the caller to fill in. These two return false if memory runs out, and
 * leave the result to be cleared all the same. */
bool test_period_create(TestPeriod *test, size_t assets, size_t periods, bool benchmark);
bool test_period_copy(TestPeriod *copy, const TestPeriod *test);
void test_period_clear(TestPeriod *test);

static inline double *test_period_row(const TestPeriod *test, size_t asset)
{
    return test->returns + asset * test->periods;
}

/* Of a portfolio whose weights, one for each asset, are restored each period. */
TestFigures test_period_figures(const TestPeriod *test, const double *weights);

/* The worth of 1 invested in that portfolio, at each of the `periods` + 1 dates. Without weights,
 * of 1 invested in the benchmark. */
void test_period_growth(const TestPeriod *test, const double *weights, double *values);

#endif
