/* A folder with one file for each ticker. */
#ifndef PARETOP_IO_TABLE_HISTORY_TICKER_FOLDER_H
#define PARETOP_IO_TABLE_HISTORY_TICKER_FOLDER_H

#include "io/source_folder.h"
#include "io/table/history/raw_history.h"

/* The raw history borrows the folder's paths. The caller clears it, even after a failure. */
bool ticker_folder_read(SourceFolder *folder, RawHistory *raw, Reading reading, Error *error);

#endif
