/* The form for the portfolio, the data and the search, made from the tables of options. */
#ifndef PARETOP_TUI_DIALOGUES_SETTINGS_FORM_H
#define PARETOP_TUI_DIALOGUES_SETTINGS_FORM_H

#include "tui/app_state.h"

void form_open(App *app);

/* With reading options that the data refused, and the reason, so that they can be mended. */
void form_open_refused(App *app, const ReadOptions *reading, const Error *error);

#endif
