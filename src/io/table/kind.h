/* Whether the figures of a ledger are prices or returns, and in what unit. */
#ifndef PARETOP_IO_TABLE_KIND_H
#define PARETOP_IO_TABLE_KIND_H

#include "io/table/ledger.h"

/* Leaves a history of prices above 0, or of simple returns as fractions. It asks rather than
 * guesses. `path` is for messages about the input as a whole. */
bool kind_settle(Ledger *ledger, const char *path, Reading reading, Error *error);

#endif
