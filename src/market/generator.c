#include "market/generator.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/text.h"

enum { WEEKS = 52 };

/* All figures here are yearly. */
static const double MARKET_DEVIATION = 0.14;
static const double RISK_FREE = 0.02;
static const double MARKET_PREMIUM = 0.06;

typedef struct {
    const char *name;
    double beta, deviation, own_deviation;
} Sector;

static const Sector SECTORS[] = {{"TECH", 1.35, 0.14, 0.24}, {"BANK", 1.15, 0.12, 0.16},
                                 {"FOOD", 0.55, 0.07, 0.12}, {"FUEL", 1.00, 0.18, 0.18},
                                 {"CARE", 0.75, 0.10, 0.19}, {"UTIL", 0.40, 0.09, 0.10},
                                 {"SHOP", 1.00, 0.09, 0.19}, {"MINE", 1.10, 0.17, 0.22},
                                 {"MACH", 1.05, 0.08, 0.15}, {"LAND", 0.75, 0.11, 0.13}};

typedef struct {
    char name[32];
    size_t sector;
    double drift;
    double market_risk, sector_risk, own_risk; /* the deviation that each source adds */
} Company;

struct Generator {
    Random random;
    size_t count;
    Company *companies;
    double *prices;
};

static double between(Random *random, double low, double high)
{
    return low + (high - low) * random_uniform(random);
}

static Company draw_company(Random *random, size_t index)
{
    Company company = {.sector = index % COUNT_OF(SECTORS)};
    const Sector *sector = &SECTORS[company.sector];
    text_format(company.name, sizeof company.name, "%s%02zu", sector->name,
                index / COUNT_OF(SECTORS) + 1);
    double beta = sector->beta * between(random, 0.75, 1.25);
    company.market_risk = beta * MARKET_DEVIATION;
    company.sector_risk = sector->deviation * between(random, 0.7, 1.3);
    company.own_risk = sector->own_deviation * between(random, 0.7, 1.4);
    company.drift =
        RISK_FREE + beta * MARKET_PREMIUM + company.own_risk * between(random, -0.1, 0.3);
    return company;
}

Generator *generator_create(size_t assets, uint64_t seed, Error *error)
{
    Generator *generator = memory_array(1, sizeof(Generator));
    if (generator)
        *generator = (Generator){{random_derive(seed, 0)},
                                 assets,
                                 memory_array(assets, sizeof(Company)),
                                 memory_array(assets, sizeof(double))};
    if (!generator || !generator->companies || !generator->prices) {
        generator_free(generator);
        (void)error_no_memory(error);
        return NULL;
    }
    for (size_t i = 0; i < assets; i++) {
        generator->companies[i] = draw_company(&generator->random, i);
        generator->prices[i] = between(&generator->random, 20, 200);
    }
    return generator;
}

void generator_free(Generator *generator)
{
    if (!generator)
        return;
    free(generator->companies);
    free(generator->prices);
    free(generator);
}

const char *generator_name(const Generator *generator, size_t asset)
{
    return generator->companies[asset].name;
}

const double *generator_prices(const Generator *generator)
{
    return generator->prices;
}

static double covariance(const Company *a, const Company *b)
{
    return a->market_risk * b->market_risk +
           (a->sector == b->sector ? a->sector_risk * b->sector_risk : 0) +
           (a == b ? a->own_risk * b->own_risk : 0);
}

void generator_step(Generator *generator, double periods_per_year)
{
    double market = random_normal(&generator->random);
    double sectors[COUNT_OF(SECTORS)];
    for (size_t i = 0; i < COUNT_OF(SECTORS); i++)
        sectors[i] = random_normal(&generator->random);
    for (size_t i = 0; i < generator->count; i++) {
        const Company *company = &generator->companies[i];
        double shock = company->market_risk * market +
                       company->sector_risk * sectors[company->sector] +
                       company->own_risk * random_normal(&generator->random);
        double growth = company->drift - covariance(company, company) / 2;
        generator->prices[i] *= exp(growth / periods_per_year + shock / sqrt(periods_per_year));
    }
}

static bool fill_market(Market *market, const Company *companies, Error *error)
{
    market->periods_per_year = WEEKS;
    for (size_t i = 0; i < market->count; i++) {
        market->names[i] = strdup(companies[i].name);
        if (!market->names[i])
            return error_no_memory(error);
        market->means[i] = companies[i].drift / WEEKS;
        double *row = market->covariance + i * market->count;
        for (size_t j = 0; j < market->count; j++)
            row[j] = covariance(&companies[i], &companies[j]) / WEEKS;
    }
    return true;
}

Market *generator_market(size_t assets, uint64_t seed, Error *error)
{
    Market *market = market_create(assets, error);
    Generator *generator = market ? generator_create(assets, seed, error) : NULL;
    bool filled = generator && fill_market(market, generator->companies, error);
    generator_free(generator);
    if (filled)
        return market;
    market_free(market);
    return NULL;
}
