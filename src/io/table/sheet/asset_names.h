/* The assets that sheets name, each once, to look up by name. */
#ifndef PARETOP_IO_TABLE_SHEET_ASSET_NAMES_H
#define PARETOP_IO_TABLE_SHEET_ASSET_NAMES_H

#include "io/table/sheet/sheet.h"

typedef struct {
    const char *name; /* borrowed */
    Place place;
    size_t position; /* its row, or its column if it is a heading */
    size_t index;    /* in the order of adding */
} AssetName;

/* Sorted by name. Empty when zeroed; the owner frees `items`. */
typedef struct {
    AssetName *items;
    size_t count, capacity;
} AssetNames;

/* Adds a name, which stands in that cell or heading. Fails if it is empty or there already. */
bool asset_names_add(AssetNames *names, const char *name, const Sheet *sheet, size_t row,
                     size_t column, Error *error);

/* NULL if no asset has exactly that name. */
const AssetName *asset_names_find(const AssetNames *names, const char *name);

/* The one of `others` that is named as `asset` of `names` is, or NULL. Case counts only where it
 * tells two assets apart. */
const AssetName *asset_names_match(const AssetNames *names, const AssetName *asset,
                                   const AssetNames *others);

#endif
