/* The form for the portfolio, the data and the search, made from the tables of options. */
#ifndef PARETOP_TUI_DIALOGUES_SETTINGS_FORM_H
#define PARETOP_TUI_DIALOGUES_SETTINGS_FORM_H

#include "tui/app_state.h"

void form_open(App *app);

#endif
