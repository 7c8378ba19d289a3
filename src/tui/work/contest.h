/* The comparison of archives A and B, kept up to date in the background. For the main thread. */
#ifndef PARETOP_TUI_WORK_CONTEST_H
#define PARETOP_TUI_WORK_CONTEST_H

#include "plot/eaf_shading.h"
#include "tui/work/engine.h"
#include "tui/work/task.h"

/* Empty when zeroed. */
typedef struct {
    Comparison *comparison; /* NULL until there is one of the present pair */
    Shading shading;        /* of that comparison */
    Error failure;          /* why there is none; its message is empty if one is on its way */

    size_t serials[2], revisions[2]; /* of what was last handed to the task */
    Archive *copies[2];
    Comparison *fresh;
    Task task;
} Contest;

/* Compares the finished runs again if they have changed. Returns whether the pair is a new one. */
bool contest_update(Contest *contest, const Engine *engine);
void contest_clear(Contest *contest);

#endif
