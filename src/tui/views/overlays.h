/* What a front is shown with, and the menu that chooses it. */
#ifndef PARETOP_TUI_VIEWS_OVERLAYS_H
#define PARETOP_TUI_VIEWS_OVERLAYS_H

#include "plot/front_figure.h"
#include "tui/views/view.h"
#include "tui/work/shelf.h"

/* Zeroed, it shows the lambda numbers alone. Owns the frontier. */
typedef struct {
    bool hide_lambdas;
    bool assets;
    bool bound;
    bool hide_frontier;
    Point *frontier;
    size_t frontier_count;
    char frontier_name[64];
} Overlays;

bool overlays_load_frontier(Overlays *overlays, const char *path, Error *error);
void overlays_clear(Overlays *overlays);

/* Takes down what belongs to one instance, when another is opened. */
void overlays_forget(Overlays *overlays, const Shelf *shelf);

/* The run on show, which must exist, over everything that is switched on. */
void overlays_compose(const App *app, Figure *figure);

/* The marker of an archive when it is an overlay. */
Pen overlays_pen(const Entry *entry);

void overlays_open_menu(App *app);
void overlays_toggle_bound(App *app);

#endif
