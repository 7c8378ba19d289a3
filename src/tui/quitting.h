/* Leaving the explorer without losing a run by mistake. */
#ifndef PARETOP_TUI_QUITTING_H
#define PARETOP_TUI_QUITTING_H

#include "tui/app.h"

/* Whether any unsaved run is worth a question. Those of a quick look are not. */
bool quitting_would_lose_runs(const App *app);

/* Quits, or asks first if that would lose runs. */
void quitting_begin(App *app);

#endif
