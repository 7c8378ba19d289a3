/* Whether the figures of a raw history are prices or returns, and in what unit. */
#ifndef PARETOP_IO_TABLE_HISTORY_PRICES_OR_RETURNS_H
#define PARETOP_IO_TABLE_HISTORY_PRICES_OR_RETURNS_H

#include "io/table/history/raw_history.h"

/* Leaves `raw->history` with prices above 0, or with simple returns as fractions. It asks rather
 * than guesses. `path` is for messages about the input as a whole. */
bool prices_or_returns_decide(RawHistory *raw, const char *path, Reading reading, Error *error);

#endif
