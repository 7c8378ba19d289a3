/* What keys do, and the actions that every view shares. */
#ifndef PARETOP_TUI_CONTROL_H
#define PARETOP_TUI_CONTROL_H

#include "tui/app.h"

void control_handle(App *app, Input input);

/* Takes in what background work has done. Returns whether a file or a search has begun or ended,
 * which the user should see at once. */
bool control_update(App *app);

/* Whether an action can do something now. */
bool control_offers(const App *app, const Action *action);

#endif
