/* Assets with their mean returns and covariances, for one period of the data.
 * Once filled in, a market is only read, by any thread. */
#ifndef PARETOP_MARKET_MARKET_H
#define PARETOP_MARKET_MARKET_H

#include <stddef.h>

#include "base/error.h"
#include "market/test_period.h"

enum { MARKET_MAX_ASSETS = 20000 };

typedef struct {
    size_t count;
    char **names; /* distinct, UTF-8, owned */
    double *means;
    double *covariance;      /* count x count, symmetric */
    double periods_per_year; /* 0 if unknown */
    bool or_library;         /* read from one of OR-Library's files */

    const char *period_name;         /* a constant, such as "daily"; NULL if there are no dates */
    Timestamp first_date, last_date; /* of the data behind the moments, if there are dates */
    double *last_prices;             /* the latest, test period included; NaN where unknown */

    /* With a benchmark, which is no asset, the moments are those of returns in excess of it, and a
     * portfolio's variance is the square of its tracking error. */
    char *benchmark; /* owned; NULL if there is none */
    double benchmark_mean, benchmark_variance;

    TestPeriod test;
} Market;

/* With zeroed moments, unknown prices and NULL names, for the caller to fill in. */
Market *market_create(size_t count, Error *error);
void market_free(Market *market);

static inline const double *market_row(const Market *market, size_t asset)
{
    return market->covariance + asset * market->count;
}

/* The variance of one asset's return minus another's. */
static inline double market_spread(const Market *market, size_t i, size_t j)
{
    return market_row(market, i)[i] + market_row(market, j)[j] - 2 * market_row(market, i)[j];
}

double market_deviation(const Market *market, size_t asset);

/* The count if there is no such asset. */
size_t market_find(const Market *market, const char *name);

/* Sets the flag of each asset in `names`, a list with commas between the names. A comma or a
 * backslash inside a name has a backslash before it. An unknown name is an error. */
bool market_mark(const Market *market, const char *names, bool *marked, Error *error);

/* The list that market_mark reads. Fails if it does not fit. */
bool market_list(const Market *market, const bool *marked, char *names, size_t size, Error *error);

/* A copy without the marked assets. */
Market *market_without(const Market *market, const bool *marked, Error *error);

#endif
