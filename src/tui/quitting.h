/* Leaving the explorer without losing a run by mistake. */
#ifndef PARETOP_TUI_QUITTING_H
#define PARETOP_TUI_QUITTING_H

#include "tui/app.h"

/* Quits, or asks first if there are unsaved runs. */
void quitting_begin(App *app);

#endif
