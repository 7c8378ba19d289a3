/* The files that the browser offers. For the main thread. */
#ifndef PARETOP_TUI_DIALOGUES_FILE_LISTING_H
#define PARETOP_TUI_DIALOGUES_FILE_LISTING_H

#include <limits.h>
#include <stddef.h>

#include "base/error.h"

typedef enum { LISTED_RECENT, LISTED_BUNDLED, LISTED_FILE } ListedKind;

typedef struct {
    char *path;
    ListedKind kind;
    bool folder;
    double bytes;
} ListedFile;

/* Empty when zeroed. Owns the paths. */
typedef struct {
    ListedFile *items;
    size_t count, capacity;
} Listing;

/* Replaces the listing with a folder's files and folders, the folders first. With `shortcuts`,
 * recent files come before them and the bundled data after. What can be read is listed even on
 * failure. */
bool listing_read(Listing *listing, const char *folder, bool shortcuts, Error *error);
void listing_clear(Listing *listing);

/* A typed path, with a leading ~ standing for the home folder. */
void listing_expand(const char *typed, char path[PATH_MAX]);

#endif
