/* Reading the headings over a layout's columns: whose figures each holds, and which figures. */
#ifndef PARETOP_IO_TABLE_LAYOUT_COLUMN_NAMES_H
#define PARETOP_IO_TABLE_LAYOUT_COLUMN_NAMES_H

#include "io/table/layout/layout.h"

/* Names the form, and gives each column its role and its asset. */
void column_names_read(Layout *layout);

/* Keeps the best column of each asset. */
bool column_names_choose(Layout *layout, Error *error);

#endif
