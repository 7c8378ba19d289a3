/* A selection in a scrolling list, and rows laid out in columns. Plain values. */
#ifndef PARETOP_TUI_WIDGETS_LIST_H
#define PARETOP_TUI_WIDGETS_LIST_H

#include "tui/actions.h"

typedef struct {
    size_t selected;
    size_t top;  /* the first item in sight */
    Canvas area; /* where it was last drawn */
} List;

/* Each returns whether the verb or the mouse was meant for the list. */
bool list_move(List *list, size_t count, Verb verb);
bool list_point(List *list, size_t count, Input input);

/* Scrolls the selection into sight and draws a scroll bar if need be, in the last column.
 * Returns the item after the last in sight. */
size_t list_place(List *list, size_t count, Canvas area);

/* The row of an item in sight, after the mark that the selected one gets. */
Canvas list_row(const List *list, size_t item, bool marked);

/* The same part of a row above the list, for its headings. */
Canvas list_heading(Canvas row);

typedef struct {
    const char *title;
    int width; /* the least, for the one that stretches */
    enum { COLUMN_RIGHT, COLUMN_LEFT, COLUMN_STRETCHED } layout;
} Column;

/* Columns that do not fit are left off the end. NULL for `texts` draws the titles. */
void columns_draw(Canvas row, const Column *columns, size_t count, Style style,
                  const char *const *texts);

#endif
