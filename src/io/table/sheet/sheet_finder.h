/* From a text to the sheet in it. Both take over the source's text, and the caller clears the
 * sheet, even after a failure. */
#ifndef PARETOP_IO_TABLE_SHEET_SHEET_FINDER_H
#define PARETOP_IO_TABLE_SHEET_SHEET_FINDER_H

#include "io/table/sheet/sheet.h"

/* A table of figures. */
bool sheet_open(Sheet *sheet, Source *source, Reading reading, Error *error);

/* A list of assets under headings. Its own numbers win over --decimal. */
bool sheet_open_list(Sheet *sheet, Source *source, Reading reading, Error *error);

#endif
