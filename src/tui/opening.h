/* What becomes of a file that has been asked for: searching it, showing it, or asking about it. */
#ifndef PARETOP_TUI_OPENING_H
#define PARETOP_TUI_OPENING_H

#include "tui/app.h"

/* Orders the files of the command line, or the demo, and offers any rescued runs. */
bool opening_start(App *app, const ExplorerStart *start, Error *error);

void opening_browse(App *app, const char *path);
bool opening_demo(App *app, Purpose purpose, Error *error);

/* Deals with a finished load, and returns whether there was one. */
bool opening_update(App *app);

#endif
