/* Several tables in one file, one under another, each with its own headings. */
#ifndef PARETOP_IO_TABLE_SHEET_STACKED_TABLES_H
#define PARETOP_IO_TABLE_SHEET_STACKED_TABLES_H

#include "io/table/sheet/cells.h"

/* Leaves only the rows of one table, with its titles and notes. `number` counts from 1, as --sheet
 * does; NULL takes the first. `can_choose` says whether to mention that option. */
bool stacked_tables_keep_one(Cells *cells, const char *number, bool can_choose, Notes *notes,
                             Error *error);

#endif
