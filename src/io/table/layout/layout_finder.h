/* From a sheet to its layout. */
#ifndef PARETOP_IO_TABLE_LAYOUT_LAYOUT_FINDER_H
#define PARETOP_IO_TABLE_LAYOUT_LAYOUT_FINDER_H

#include "io/table/layout/layout.h"

/* The caller clears the layout, even after a failure. */
bool layout_find(Layout *layout, const Sheet *sheet, bool one_asset, Reading reading, Error *error);
void layout_clear(Layout *layout);

#endif
