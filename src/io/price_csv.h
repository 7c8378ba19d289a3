/* A synthetic price history as CSV: a date, then a column for each asset. */
#ifndef PARETOP_IO_PRICE_CSV_H
#define PARETOP_IO_PRICE_CSV_H

#include <stdint.h>
#include <stdio.h>

#include "base/error.h"

typedef enum { FREQUENCY_DAILY, FREQUENCY_WEEKLY, FREQUENCY_MONTHLY } Frequency;

typedef struct {
    uint64_t assets;
    uint64_t periods; /* rows of prices */
    uint64_t seed;
    Frequency frequency;
} PriceRecipe;

bool price_csv_write(FILE *stream, const PriceRecipe *recipe, Error *error);

#endif
