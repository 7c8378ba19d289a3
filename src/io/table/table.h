/* Markets from tables, in whatever form people have them. A table passes through these stages, and
 * each folder includes only those above it.
 *
 *   spelling/  what one cell says: a date, or the role of a heading
 *   sheet/     Source -> Cells          split at the delimiter
 *              Cells -> Sheet           the headings and rows of data, without titles and notes
 *   layout/    Sheet -> Layout          the time of each row, and the asset of each column
 *   history/   Layout -> RawHistory     the figures by asset; a folder adds a layout for each file
 *              RawHistory -> History    prices, or simple returns
 *   moments/   Sheet -> Market          in place of the last three, for means and covariances */
#ifndef PARETOP_IO_TABLE_TABLE_H
#define PARETOP_IO_TABLE_TABLE_H

#include "io/source_folder.h"
#include "market/market.h"

/* Takes over the source's text, and frees it as soon as it can, to make room. */
Market *table_parse(Source *source, Reading reading, Error *error);

Market *table_read_folder(SourceFolder *folder, Reading reading, Error *error);

/* The files that --means and --covariance name. */
Market *table_read_pair(Reading reading, Error *error);

#endif
