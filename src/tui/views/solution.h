/* The solution at the cursor: its figures, and its holdings or bits. */
#ifndef PARETOP_TUI_VIEWS_SOLUTION_H
#define PARETOP_TUI_VIEWS_SOLUTION_H

#include "tui/views/view.h"

/* The run on show must have a point. */
void solution_draw(App *app, Canvas pane);

#endif
