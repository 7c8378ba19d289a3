/* The solution at the cursor: its figures, and its holdings or bits. */
#ifndef PARETOP_TUI_VIEWS_SOLUTION_PANEL_H
#define PARETOP_TUI_VIEWS_SOLUTION_PANEL_H

#include "tui/app_state.h"

/* The run on show must have a point. */
void solution_draw(App *app, Canvas pane);

/* A sentence on the limits that bind at the cursor. False, with nothing drawn, if there are no
 * limits. */
bool solution_draw_binding(const App *app, Canvas row);

#endif
