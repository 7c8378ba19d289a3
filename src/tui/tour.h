/* The guided lesson: a few pages of text, each of which runs a real search on the demo. */
#ifndef PARETOP_TUI_TOUR_H
#define PARETOP_TUI_TOUR_H

#include "tui/app_state.h"

void tour_begin(App *app);
void tour_end(App *app);

/* Points out what a search has found, once it has ended. */
void tour_update(App *app);

/* To be called once the demo is open. */
void tour_resume(App *app);

void tour_act(App *app, Verb verb);

/* Takes the rows that it needs from the bottom of `body`. */
void tour_draw(const App *app, Canvas *body);

#endif
