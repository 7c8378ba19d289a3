/* Reading the headings over a layout's columns: whose figures each holds, and which figures. */
#ifndef PARETOP_IO_TABLE_LAYOUT_COLUMN_NAMES_H
#define PARETOP_IO_TABLE_LAYOUT_COLUMN_NAMES_H

#include "io/table/layout/layout.h"

/* Names the form, and keeps the best column of each asset. */
bool column_names_read(Layout *layout, Error *error);

#endif
