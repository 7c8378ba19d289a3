/* A synthetic market from a seed. A return is the asset's drift, plus its share of a market
 * factor and of its sector's factor, plus noise of its own. It belongs to one thread. */
#ifndef PARETOP_MARKET_GENERATOR_H
#define PARETOP_MARKET_GENERATOR_H

#include <stdint.h>

#include "market/market.h"

typedef struct Generator Generator;

Generator *generator_create(size_t assets, uint64_t seed, Error *error);
void generator_free(Generator *generator);

/* Such as "TECH03". */
const char *generator_name(const Generator *generator, size_t asset);

/* The price of each asset now. They stay valid and change with each step. */
const double *generator_prices(const Generator *generator);

/* Moves the prices on by one of `periods_per_year` periods. */
void generator_step(Generator *generator, double periods_per_year);

/* The model's own weekly means and covariances, with no history drawn. */
Market *generator_market(size_t assets, uint64_t seed, Error *error);

#endif
