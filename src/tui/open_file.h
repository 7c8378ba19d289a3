/* What becomes of a file that has been asked for: searching it, showing it, or asking about it. */
#ifndef PARETOP_TUI_OPEN_FILE_H
#define PARETOP_TUI_OPEN_FILE_H

#include "tui/app_state.h"

/* Requests the files of the command line, or the demo, and offers any rescued runs. */
bool open_file_at_start(App *app, const ExplorerStart *start, Error *error);

void open_file(App *app, const char *path);

/* Deals with a finished load, and returns whether there was one. */
bool open_file_update(App *app);

#endif
