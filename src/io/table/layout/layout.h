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
    bool quotes_found;    /* by their figures, of which a warning has told */
    size_t doubts;        /* the warnings so far about columns that may not be assets */
} Layout;

typedef struct {
    char text[64];
} ColumnLabel;

size_t layout_count_roles(const Layout *layout, Role least, Role most);

/* What a heading says, with the one that --column names as ROLE_CHOSEN. */
Role layout_role(const Layout *layout, const char *heading);

/* NaN for anything but a number. */
double layout_figure(const Layout *layout, size_t row, size_t column);

/* Removes the columns whose index has been set to NOWHERE. */
void layout_remove_marked(Layout *layout);

/* For messages: its heading in quotes, or "column 3". */
ColumnLabel column_label(const Layout *layout, size_t column);

#endif
