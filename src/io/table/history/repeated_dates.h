/* Putting a series in order of time, where a file may give a date twice. */
#ifndef PARETOP_IO_TABLE_HISTORY_REPEATED_DATES_H
#define PARETOP_IO_TABLE_HISTORY_REPEATED_DATES_H

#include "io/table/layout/layout.h"

/* Sorts the series that a layout has added, from `first` on, and leaves one figure for each date.
 * Two different ones are an error, unless --keep-last takes the later in the file. */
bool repeated_dates_resolve(History *history, size_t first, const Layout *layout, Error *error);

#endif
