/* Reading the headings over a layout's tracks: whose figures each holds, and which figures. */
#ifndef PARETOP_IO_TABLE_NAMING_H
#define PARETOP_IO_TABLE_NAMING_H

#include "io/table/layout.h"

/* Names the form, and keeps the best track of each asset. */
bool naming_apply(Layout *layout, const Sheet *sheet, bool one_asset, Reading reading,
                  Error *error);

#endif
