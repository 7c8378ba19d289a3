/* Finding and reading themes: the user's own, and the bundled ones. Nothing here keeps state. */
#ifndef PARETOP_TUI_THEME_FILES_H
#define PARETOP_TUI_THEME_FILES_H

#include "tui/theme.h"

/* `name` is one of the user's themes, a bundled one, or a path. Failure leaves `theme` alone. */
bool theme_files_load(Theme *theme, const char *name, Error *error);

/* The theme after `name` in the alphabet, going round. False if there are none. */
bool theme_files_next(const char *name, char next[THEME_NAME_SIZE]);

#endif
