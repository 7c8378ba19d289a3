/* Where the table lies among the rows of a file: under titles and headings, above notes. */
#ifndef PARETOP_IO_TABLE_OUTLINE_H
#define PARETOP_IO_TABLE_OUTLINE_H

#include "io/table/cells.h"

#define OUTLINE_NONE SIZE_MAX

/* Rows of the cells. */
typedef struct {
    size_t headings[2]; /* the nearest to the data, and the row above it; or OUTLINE_NONE */
    size_t index_names; /* where pandas puts "Date", under the headings; or OUTLINE_NONE */
    size_t first, end;  /* of the data */
} Outline;

/* Fails if no row has a number. */
bool outline_find(const Cells *cells, Outline *outline, Error *error);

#endif
