/* Starting, pausing, filling and stopping searches, and telling the user how they went. */
#ifndef PARETOP_TUI_STEERING_H
#define PARETOP_TUI_STEERING_H

#include "tui/app.h"

/* Starts a run with the settings in hand, in place of a single one that is under way. NULL, with
 * a message, if it cannot. */
Entry *steering_run(App *app);

/* False if the verb is not about searching. */
bool steering_act(App *app, Verb verb);

/* False only for a verb about searching that can do nothing now. */
bool steering_offers(const App *app, Verb verb);

/* Takes in the search's news. Returns whether it has begun, ended or found its first point. */
bool steering_update(App *app);

#endif
