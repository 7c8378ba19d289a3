/* The form for every setting of a search, made from the table of options. */
#ifndef PARETOP_TUI_DIALOGUES_SETTINGS_FORM_H
#define PARETOP_TUI_DIALOGUES_SETTINGS_FORM_H

#include "tui/app.h"

void form_open(App *app);

#endif
