/* The comparison of archives A and B, kept up to date in the background. For the main thread. */
#ifndef PARETOP_TUI_STATE_LIVE_COMPARISON_H
#define PARETOP_TUI_STATE_LIVE_COMPARISON_H

#include "plot/eaf_shading.h"
#include "tui/state/background_task.h"
#include "tui/state/run_queue.h"

/* Empty when zeroed. */
typedef struct {
    Comparison *comparison; /* NULL until there is one of the present pair */
    Shading shading;        /* of that comparison */
    Error failure;          /* why there is none; its message is empty if one is on its way */

    size_t serials[2], revisions[2]; /* of what was last handed to the task */
    ObjectivePair axes;
    Archive *copies[2];
    Comparison *fresh;
    Task task;
} LiveComparison;

/* Compares the finished runs again if they have changed. Returns whether the archives or the axes
 * are new. */
bool live_comparison_update(LiveComparison *live, const RunQueue *queue, ObjectivePair axes);
void live_comparison_clear(LiveComparison *live);

#endif
