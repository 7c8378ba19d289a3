/* Where the table lies among the rows of a file: under titles and headings, above notes. */
#ifndef PARETOP_IO_TABLE_SHEET_TABLE_BOUNDS_H
#define PARETOP_IO_TABLE_SHEET_TABLE_BOUNDS_H

#include "io/table/sheet/cells.h"

/* Rows of the cells. */
typedef struct {
    size_t headings[2]; /* the nearest to the data, and the row above it; or NOWHERE */
    size_t index_names; /* where pandas puts "Date", under the headings; or NOWHERE */
    size_t first, end;  /* of the data */
} TableBounds;

/* Fails if no row has a number. */
bool table_bounds_find(const Cells *cells, TableBounds *bounds, Error *error);

#endif
