/* The panel on how the run on show is getting on. There must be one. */
#ifndef PARETOP_TUI_VIEWS_RUN_PANEL_H
#define PARETOP_TUI_VIEWS_RUN_PANEL_H

#include "tui/app_state.h"

/* Its name, progress, point count and hypervolume, in the top rows of a pane. */
void run_panel_draw(const App *app, Canvas *pane);

/* A sentence on the lambda in hand, the fill, or what the run came to. */
void run_panel_draw_status(const App *app, Canvas row);

/* "running", "paused" and so on, for the run that is being searched. */
const char *run_panel_activity(const App *app);

/* What a view says while there is no run to show. This one needs none. */
void run_panel_draw_none(const App *app, Canvas canvas);

#endif
