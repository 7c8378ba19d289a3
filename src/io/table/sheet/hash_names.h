/* Lines that start with '#' because an asset's name does, as "#1 Fund" does. */
#ifndef PARETOP_IO_TABLE_SHEET_HASH_NAMES_H
#define PARETOP_IO_TABLE_SHEET_HASH_NAMES_H

#include "io/table/sheet/cells.h"

/* Makes ordinary rows of those comments that have a new name and the shape of the rows around. */
bool hash_names_restore(Cells *cells, Notes *notes, Error *error);

#endif
