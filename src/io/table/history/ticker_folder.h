/* A folder with one file for each ticker. */
#ifndef PARETOP_IO_TABLE_HISTORY_TICKER_FOLDER_H
#define PARETOP_IO_TABLE_HISTORY_TICKER_FOLDER_H

#include "io/table/history/raw_history.h"

/* Owns the paths of its tables, which are in order of name. Empty when zeroed. */
typedef struct {
    char **paths;
    size_t count, capacity;
} TickerFolder;

/* The raw history borrows the folder's paths. The caller clears both, even after a failure. */
bool ticker_folder_read(TickerFolder *folder, const char *path, RawHistory *raw, Reading reading,
                        Error *error);
void ticker_folder_clear(TickerFolder *folder);

#endif
