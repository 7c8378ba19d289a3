/* Columns whose figures show that they are not assets, whatever their headings say. */
#ifndef PARETOP_IO_TABLE_LAYOUT_NON_ASSET_COLUMNS_H
#define PARETOP_IO_TABLE_LAYOUT_NON_ASSET_COLUMNS_H

#include "io/table/layout/layout.h"

/* For a layout with a column for each asset. Removes the columns that are certainly something else,
 * and warns of those that may be. At least one is kept. */
void non_assets_remove(Layout *layout);

#endif
