/* Hands keys, clicks and background news to whatever acts on them; has the shared actions. */
#ifndef PARETOP_TUI_EVENT_DISPATCH_H
#define PARETOP_TUI_EVENT_DISPATCH_H

#include "tui/app_state.h"

void dispatch_input(App *app, Input input);

/* Takes in what background work has done. Returns whether a file or a search has begun or ended,
 * which the user should see at once. */
bool dispatch_updates(App *app);

/* Whether an action can do something now. */
bool dispatch_offers(const App *app, const Action *action);

#endif
