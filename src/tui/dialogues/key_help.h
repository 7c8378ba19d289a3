/* Every key of the present view, from the table that binds them. */
#ifndef PARETOP_TUI_DIALOGUES_KEY_HELP_H
#define PARETOP_TUI_DIALOGUES_KEY_HELP_H

#include "tui/app_state.h"

void help_open(App *app);

#endif
