/* What a front is shown with, and the menu that chooses it. */
#ifndef PARETOP_TUI_VIEWS_FRONT_OVERLAYS_H
#define PARETOP_TUI_VIEWS_FRONT_OVERLAYS_H

#include "plot/front_figure.h"
#include "tui/app_state.h"

/* As it suits the archive on show or, with none, the open instance. */
bool overlays_load_frontier(App *app, const char *path, Error *error);

/* The run on show, which must exist, over everything that is switched on. */
void overlays_compose(const App *app, Figure *figure);

/* The marker of an archive when it is an overlay. */
Pen overlays_pen(const ArchiveEntry *entry);

void overlays_open_menu(App *app);
void overlays_toggle_unlimited(App *app);

#endif
