/* Moving the cursor along the front that is on show. */
#ifndef PARETOP_TUI_VIEWS_FRONT_CURSOR_H
#define PARETOP_TUI_VIEWS_FRONT_CURSOR_H

#include "tui/app_state.h"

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

/* The same for a bound on the first (0) or second minimised objective. */
bool cursor_match(Cursor *cursor, const App *app, size_t objective, double bound);

#endif
