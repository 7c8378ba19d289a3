/* Where a list of assets lies among the rows of a file. Its cells may all be words, or mostly
 * empty. */
#ifndef PARETOP_IO_TABLE_SHEET_LIST_BOUNDS_H
#define PARETOP_IO_TABLE_SHEET_LIST_BOUNDS_H

#include "io/table/sheet/table_bounds.h"

/* Fails without headings. Rows below them that are `hash_joined` become ordinary ones. */
bool list_bounds_find(Cells *cells, TableBounds *bounds, Error *error);

#endif
