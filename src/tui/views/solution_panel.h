/* The solution at the cursor: its figures, and its holdings or bits. */
#ifndef PARETOP_TUI_VIEWS_SOLUTION_PANEL_H
#define PARETOP_TUI_VIEWS_SOLUTION_PANEL_H

#include "tui/app.h"

/* The run on show must have a point. */
void solution_draw(App *app, Canvas pane);

#endif
