/* When each row of a sheet was observed, and which columns hold the figures of which assets. */
#ifndef PARETOP_IO_TABLE_LAYOUT_LAYOUT_H
#define PARETOP_IO_TABLE_LAYOUT_LAYOUT_H

#include "io/table/layout/row_times.h"

/* A column that may hold an asset's figures. */
typedef struct {
    size_t index; /* in the sheet */
    Role role;
    const char *name; /* within the sheet, and not terminated; empty if the sheet gives none */
    size_t name_length;
    bool empty;   /* no cell in it has a figure */
    size_t order; /* the asset's first column */
} Column;

/* Owns its arrays and borrows its sheet. */
typedef struct {
    const Sheet *sheet;
    Reading reading;
    bool one_asset; /* the sheet is expected to hold one asset, as a file in a folder does */
    RowTimes rows;
    Column *columns;
    size_t count;
    size_t ticker_column; /* of a long table, which has one column of figures; or NOWHERE */
    const char *form;     /* in words */
    size_t doubts;        /* the warnings so far about columns that may not be assets */
} Layout;

static inline size_t layout_count_roles(const Layout *layout, Role least, Role most)
{
    size_t count = 0;
    for (size_t i = 0; i < layout->count; i++)
        count += layout->columns[i].role >= least && layout->columns[i].role <= most;
    return count;
}

/* What a heading says, with the one that --column names as ROLE_CHOSEN. */
static inline Role layout_role(const Layout *layout, const char *heading)
{
    return heading_role(heading, layout->reading.options->column);
}

#endif
