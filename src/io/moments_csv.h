/* A market as CSV: each asset's name, mean and covariances. It reads back exactly. */
#ifndef PARETOP_IO_MOMENTS_CSV_H
#define PARETOP_IO_MOMENTS_CSV_H

#include <stdio.h>

#include "market/market.h"

bool moments_csv_write(FILE *stream, const Market *market, Error *error);

#endif
