/* Leaving the explorer without losing a run by mistake. */
#ifndef PARETOP_TUI_DIALOGUES_QUIT_DIALOGUE_H
#define PARETOP_TUI_DIALOGUES_QUIT_DIALOGUE_H

#include "tui/app_state.h"

/* Whether any unsaved run is worth a question. A short automatic one is not. */
bool quit_would_lose_runs(const App *app);

/* Quits, or asks first if that would lose runs. */
void quit_begin(App *app);

#endif
