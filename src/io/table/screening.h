/* Columns whose figures show that they are not assets, whatever their headings say. */
#ifndef PARETOP_IO_TABLE_SCREENING_H
#define PARETOP_IO_TABLE_SCREENING_H

#include "io/table/layout.h"

/* For a layout with a track for each asset. Drops the tracks that are certainly something else, and
 * warns of those that may be. At least one track is kept. */
void screening_apply(Layout *layout, const Sheet *sheet, const Timeline *timeline, Notes *notes);

#endif
