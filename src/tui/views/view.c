#include "tui/views/view.h"

#include "tui/app.h"
#include "tui/widgets/pane.h"

const View *const VIEWS[VIEW_COUNT] = {&DATA_VIEW, &FRONT_VIEW, &ANNEAL_VIEW, &RUNS_VIEW,
                                       &COMPARE_VIEW};

void view_draw_no_run(const App *app, Canvas canvas)
{
    if (app->loader.task.busy)
        pane_empty(canvas, "Loading", "The search starts as soon as the file is read.");
    else if (app->shelf.shown)
        pane_empty(canvas, "Queued", "This archive's first run is waiting for its turn.");
    else if (app->engine.instance)
        pane_empty(canvas, "No run yet", "r starts a run, and p changes its settings.");
    else
        pane_empty(canvas, "Nothing is open", "o opens a file, and T starts a tour of the demo.");
}
