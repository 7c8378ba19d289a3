#include "market/market.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "market/nearest_name.h"

Market *market_create(size_t count, Error *error)
{
    if (count > MARKET_MAX_ASSETS) {
        error_format(error, ERROR_FAILURE, "%zu assets are more than the limit of %d", count,
                     MARKET_MAX_ASSETS);
        return NULL;
    }
    Market *market = memory_array(1, sizeof(Market));
    if (market) {
        market->count = count;
        market->names = memory_array(count, sizeof(char *));
        market->means = memory_array(count, sizeof(double));
        market->covariance = memory_array(count * count, sizeof(double));
        market->last_prices = memory_array(count, sizeof(double));
        for (size_t i = 0; market->last_prices && i < count; i++)
            market->last_prices[i] = NAN;
        if (market->names && market->means && market->covariance && market->last_prices)
            return market;
    }
    market_free(market);
    error_format(error, ERROR_FAILURE, "out of memory for a market of %zu assets", count);
    return NULL;
}

void market_free(Market *market)
{
    if (!market)
        return;
    for (size_t i = 0; market->names && i < market->count; i++)
        free(market->names[i]);
    free(market->names);
    free(market->means);
    free(market->covariance);
    free(market->last_prices);
    free(market->benchmark);
    test_period_clear(&market->test);
    free(market);
}

double market_deviation(const Market *market, size_t asset)
{
    return sqrt(fmax(market_row(market, asset)[asset], 0));
}

size_t market_find(const Market *market, const char *name)
{
    size_t asset = 0;
    while (asset < market->count && strcmp(market->names[asset], name) != 0)
        asset++;
    return asset;
}

/* Copies the next name, without its escapes and outer spaces, and returns what follows it. */
static const char *next_name(const char *list, char *name)
{
    size_t length = 0;
    for (list += strspn(list, " "); *list && *list != ','; list++) {
        list += list[0] == '\\' && list[1];
        name[length++] = *list;
    }
    while (length > 0 && name[length - 1] == ' ')
        length--;
    name[length] = '\0';
    return list + (*list == ',');
}

static bool refuse_name(const Market *market, const char *name, Error *error)
{
    error_format(error, ERROR_FAILURE, "there is no asset named '%s' to leave out", name);
    return nearest_name_suggest(market->names, market->count, name, error);
}

bool market_mark(const Market *market, const char *names, bool *marked, Error *error)
{
    char *name = memory_array(strlen(names) + 1, 1);
    if (!name)
        return error_no_memory(error);
    bool known = true;
    while (*names && known) {
        names = next_name(names, name);
        size_t asset = market_find(market, name);
        if (asset < market->count)
            marked[asset] = true;
        else if (*name)
            known = refuse_name(market, name, error);
    }
    free(name);
    return known;
}

bool market_list(const Market *market, const bool *marked, char *names, size_t size, Error *error)
{
    size_t used = 0;
    names[0] = '\0';
    for (size_t i = 0; i < market->count; i++) {
        if (!marked[i])
            continue;
        if (used + 2 * strlen(market->names[i]) + 2 > size)
            return error_set(error, "the names to leave out take more than %zu bytes", size - 1);
        if (used > 0)
            names[used++] = ',';
        for (const char *letter = market->names[i]; *letter; letter++) {
            if (*letter == ',' || *letter == '\\')
                names[used++] = '\\';
            names[used++] = *letter;
        }
        names[used] = '\0';
    }
    return true;
}

/* All that does not belong to one asset. */
static bool copy_description(Market *copy, const Market *market)
{
    copy->periods_per_year = market->periods_per_year;
    copy->or_library = market->or_library;
    copy->period_name = market->period_name;
    copy->first_date = market->first_date;
    copy->last_date = market->last_date;
    copy->benchmark = market->benchmark ? strdup(market->benchmark) : NULL;
    copy->benchmark_mean = market->benchmark_mean;
    copy->benchmark_variance = market->benchmark_variance;
    return (copy->benchmark || !market->benchmark) && test_period_copy(&copy->test, &market->test);
}

static bool copy_assets(Market *rest, const Market *market, const bool *marked)
{
    double *cell = rest->covariance;
    size_t periods = market->test.periods;
    rest->test.assets = periods > 0 ? rest->count : 0;
    for (size_t i = 0, kept = 0; i < market->count; i++) {
        if (marked[i])
            continue;
        for (size_t j = 0; j < market->count; j++)
            if (!marked[j])
                *cell++ = market_row(market, i)[j];
        if (periods > 0)
            memcpy(test_period_row(&rest->test, kept), test_period_row(&market->test, i),
                   periods * sizeof(double));
        rest->means[kept] = market->means[i];
        rest->last_prices[kept] = market->last_prices[i];
        rest->names[kept] = strdup(market->names[i]);
        if (!rest->names[kept++])
            return false;
    }
    return true;
}

Market *market_without(const Market *market, const bool *marked, Error *error)
{
    size_t count = 0;
    for (size_t i = 0; i < market->count; i++)
        count += !marked[i];
    Market *rest = market_create(count, error);
    if (!rest || (copy_description(rest, market) && copy_assets(rest, market, marked)))
        return rest;
    market_free(rest);
    (void)error_no_memory(error);
    return NULL;
}
