/* Which columns of a sheet hold the figures of which assets. */
#ifndef PARETOP_IO_TABLE_LAYOUT_H
#define PARETOP_IO_TABLE_LAYOUT_H

#include "io/table/heading.h"
#include "io/table/timeline.h"

typedef struct {
    size_t column;
    Role role;
    const char *name; /* within the sheet, and not terminated; empty if the sheet gives none */
    size_t name_length;
    bool empty;   /* no cell in it has a figure */
    size_t order; /* the asset's first column */
} Track;

typedef struct {
    Track *tracks; /* the caller frees it, even after a failure */
    size_t count;
    size_t ticker_column; /* of a long table, which has one track; or SHEET_NONE */
    const char *form;     /* in words */
} Layout;

static inline size_t layout_count_roles(const Layout *layout, Role least, Role most)
{
    size_t count = 0;
    for (size_t i = 0; i < layout->count; i++)
        count += layout->tracks[i].role >= least && layout->tracks[i].role <= most;
    return count;
}

/* `one_asset` says that the sheet is expected to hold one asset, as a file in a folder does. */
bool layout_find(Layout *layout, const Sheet *sheet, const Timeline *timeline, bool one_asset,
                 Reading reading, Error *error);

#endif
