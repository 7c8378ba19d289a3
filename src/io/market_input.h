/* The last step of every reader of markets: the options that do not depend on the format. */
#ifndef PARETOP_IO_MARKET_INPUT_H
#define PARETOP_IO_MARKET_INPUT_H

#include "io/source_text.h"
#include "market/history.h"
#include "market/market.h"

/* The series must be sorted. It uses the history up, which the caller still clears. */
Market *market_input_from_history(History *history, const char *path, Reading reading,
                                  Error *error);

/* For moments that a file gives. Frees the market, which may be NULL, on failure. */
Market *market_input_from_moments(Market *market, const char *path, Reading reading, Error *error);

#endif
