/* One of the screens that keys 1 to 5 switch between. */
#ifndef PARETOP_TUI_VIEWS_VIEW_H
#define PARETOP_TUI_VIEWS_VIEW_H

#include "tui/app_state.h"

typedef struct {
    const char *name;
    const char *about; /* for the help */

    /* `status` is one row, for a sentence about what is on show. */
    void (*draw)(App *app, Canvas canvas, Canvas status);

    /* Returns false to pass a verb on to the shared actions. */
    bool (*act)(App *app, Verb verb);
    bool (*offers)(const App *app, Verb verb);
    void (*point)(App *app, Input mouse);
} View;

extern const View DATA_VIEW, FRONT_VIEW, ANNEAL_VIEW, RUNS_VIEW, COMPARE_VIEW;

/* By scope. */
extern const View *const VIEWS[VIEW_COUNT];

#endif
