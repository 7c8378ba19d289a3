/* One asset's open, high, low and close, told by their figures where the headings do not say. */
#ifndef PARETOP_IO_TABLE_LAYOUT_QUOTE_COLUMNS_H
#define PARETOP_IO_TABLE_LAYOUT_QUOTE_COLUMNS_H

#include "io/table/layout/layout.h"

/* Keeps only the close of each quote that is certain, with a warning, and warns of doubtful ones.
 * The columns must be in the order of the sheet. */
void quote_columns_reduce(Layout *layout);

#endif
