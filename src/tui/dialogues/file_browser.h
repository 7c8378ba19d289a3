/* Choosing a file: recent ones, the bundled data and any folder, filtered by typing. */
#ifndef PARETOP_TUI_DIALOGUES_FILE_BROWSER_H
#define PARETOP_TUI_DIALOGUES_FILE_BROWSER_H

#include "tui/app_state.h"

/* `chosen` is called after the browser has closed. `title` must outlive it. */
void browser_open(App *app, const char *title, void (*chosen)(App *app, const char *path));

#endif
