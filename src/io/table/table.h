/* Markets from tables, in whatever form people have them.
 *
 * Text is split into cells; an outline finds the table among them, which makes a sheet. A sheet of
 * moments is a market already. For any other, a timeline and a layout say what its rows and columns
 * are, a ledger gathers the figures by asset, and once their kind is settled they are estimated. */
#ifndef PARETOP_IO_TABLE_TABLE_H
#define PARETOP_IO_TABLE_TABLE_H

#include "io/source_text.h"
#include "market/market.h"

/* Clears the source as soon as it can, to make room. */
Market *table_parse(Source *source, Reading reading, Error *error);

Market *table_read_folder(const char *path, Reading reading, Error *error);

/* The files that --means and --covariance name. */
Market *table_read_pair(Reading reading, Error *error);

/* The last step for moments that were given, and not estimated here: it refuses options that only
 * a history can obey, and repairs the covariances. Frees the market and returns NULL on failure. */
Market *table_accept_moments(Market *market, const char *path, Reading reading, Error *error);

#endif
