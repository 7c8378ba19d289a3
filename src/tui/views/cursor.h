/* A place on the front that is on show. It keeps its meaning while that front grows. */
#ifndef PARETOP_TUI_VIEWS_CURSOR_H
#define PARETOP_TUI_VIEWS_CURSOR_H

#include "plot/chart.h"
#include "plot/projection.h"
#include "tui/views/view.h"

typedef enum { ANCHOR_KNEE, ANCHOR_FIRST, ANCHOR_LAST, ANCHOR_SHARPE, ANCHOR_POINT } Anchor;

/* A plain value. */
typedef struct {
    Anchor anchor;
    Point point; /* for ANCHOR_POINT */
} Cursor;

/* All of these need a run on show whose front has a point. */

size_t cursor_index(const Cursor *cursor, const App *app);
void cursor_set(Cursor *cursor, const App *app, size_t index);

/* To the first point, in the direction of `step`, that lies a cell away or more. */
void cursor_walk(Cursor *cursor, const App *app, const Chart *chart, int step);

/* To the point that looks nearest to a position. */
void cursor_approach(Cursor *cursor, const App *app, const Chart *chart, Position position);

/* To the best point that is as good as `target` on one axis. If none is, goes to the nearest and
 * returns false. */
bool cursor_reach(Cursor *cursor, const App *app, bool on_x, double target);

#endif
