/* Warnings about data that can be read but are likely to be wrong. */
#ifndef PARETOP_MODEL_INSPECTION_H
#define PARETOP_MODEL_INSPECTION_H

#include "model/market.h"
#include "model/returns.h"

/* Jumps that look like unadjusted splits, and very short histories. */
void inspection_of_returns(const Returns *returns, Notes *notes);

/* An asset that looks like the index of the others, twins, and assets without risk. */
void inspection_of_market(const Market *market, Notes *notes);

#endif
