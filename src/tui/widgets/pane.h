/* The small pieces that views and dialogues are put together from. Those that take a pointer to a
 * canvas use up its top rows, or a side. */
#ifndef PARETOP_TUI_WIDGETS_PANE_H
#define PARETOP_TUI_WIDGETS_PANE_H

#include "base/number.h"
#include "plot/canvas.h"

/* A rule with a title in it. */
void pane_heading(Canvas *pane, const char *title);

/* A rule with the names of pages in it, but for those that are NULL. Notes where each is. */
void pane_tabs(Canvas row, const char *const *names, size_t count, size_t current, Canvas *tabs);

/* A name on the left and its value on the right. */
void pane_fact(Canvas *pane, const char *name, const char *format, ...) PRINTF_LIKE(3, 4);

void pane_paragraph(Canvas *pane, Style style, const char *text);

/* The rows that a paragraph takes at a width. */
int pane_measure(Canvas canvas, int width, const char *text);

/* Cuts off a side pane, with a line between it and the rest. */
Canvas pane_take_side(Canvas *canvas, int width);

/* Clears and frames a box in the middle of a canvas, with room of that size if it fits. Returns
 * the room. */
Canvas pane_window(Canvas canvas, int width, int height, const char *title);

/* The width of the room that such a window will have. */
int pane_window_width(Canvas canvas, int width);

/* What a view says when it has nothing to show. */
void pane_empty(Canvas canvas, const char *title, const char *advice);

/* A bar as long as `share` of the row; the meter also draws the rest of its track. */
void pane_bar(Canvas row, Style style, double share);
void pane_meter(Canvas row, Style style, double share);

/* Drawn only if the `count` rows do not all fit beside it. */
void pane_scroll_bar(Canvas column, int top, int count);

/* Roughly: "40 s", "3 minutes". */
NumberText pane_duration(double seconds);

#endif
