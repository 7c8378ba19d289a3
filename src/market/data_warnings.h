/* Warnings about data that can be read but are likely to be wrong. */
#ifndef PARETOP_MARKET_DATA_WARNINGS_H
#define PARETOP_MARKET_DATA_WARNINGS_H

#include "market/market.h"
#include "market/returns.h"

/* Jumps that look like unadjusted splits. */
void data_warnings_of_jumps(const Returns *returns, Notes *notes);

/* Very short histories. */
void data_warnings_of_lengths(const Returns *returns, Notes *notes);

/* An asset that looks like the index of the others, duplicates, and assets without risk. */
void data_warnings_of_market(const Market *market, Notes *notes);

#endif
