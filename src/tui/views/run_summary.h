/* How the run on show is getting on. There must be one. */
#ifndef PARETOP_TUI_VIEWS_RUN_SUMMARY_H
#define PARETOP_TUI_VIEWS_RUN_SUMMARY_H

#include "tui/views/view.h"

/* Its name, progress, point count and hypervolume, in the top rows of a pane. */
void run_summary_draw(const App *app, Canvas *pane);

/* A sentence on the lambda in hand, the fill, or what the run came to. */
void run_summary_draw_status(const App *app, Canvas row);

/* "running", "paused" and so on, for the run that is being searched. */
const char *run_summary_activity(const App *app);

#endif
