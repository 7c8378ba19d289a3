/* Starting, pausing, filling and stopping searches, and telling the user how they went. */
#ifndef PARETOP_TUI_SEARCH_ACTIONS_H
#define PARETOP_TUI_SEARCH_ACTIONS_H

#include "tui/app_state.h"

/* Starts a run with the settings in hand, in place of a single one that is under way. NULL, with
 * a message, if it cannot. */
ArchiveEntry *search_actions_run(App *app);

/* False if the verb is not about searching. */
bool search_actions_act(App *app, Verb verb);

/* What might help the archive on show to find something feasible, as a sentence. */
const char *search_actions_remedy(const App *app);

/* False only for a verb about searching that can do nothing now. */
bool search_actions_offers(const App *app, Verb verb);

/* Takes in the search's news. Returns whether it has begun, ended or found its first point. */
bool search_actions_update(App *app);

#endif
