/* A folder with one file for each ticker. */
#ifndef PARETOP_IO_TABLE_FOLDER_H
#define PARETOP_IO_TABLE_FOLDER_H

#include "io/table/ledger.h"

/* Owns the paths of its tables, which are in order of name. Empty when zeroed. */
typedef struct {
    char **paths;
    size_t count, capacity;
} Folder;

/* The ledger borrows the folder's paths. The caller clears both, even after a failure. */
bool folder_read(Folder *folder, const char *path, Ledger *ledger, Reading reading, Error *error);
void folder_clear(Folder *folder);

#endif
