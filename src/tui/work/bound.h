/* The frontier without a limit on holdings, for the problem of one archive, found in the
 * background. For the main thread. Clear it before the instance is freed. */
#ifndef PARETOP_TUI_WORK_BOUND_H
#define PARETOP_TUI_WORK_BOUND_H

#include "market/critical_line.h"
#include "tui/work/engine.h"
#include "tui/work/task.h"

enum { BOUND_POINTS = 2000 };

/* Empty when zeroed. */
typedef struct {
    Task task;
    const Instance *instance; /* NULL until it has been asked for */
    Settings settings;
    uint64_t fingerprint; /* of the problem that it is for */

    /* Once it is ready. */
    CriticalLine *line;
    Point points[BOUND_POINTS];
    size_t count;
} Bound;

/* Whether there is a market to find it from. The entry may be NULL. */
bool bound_is_possible(const Engine *engine, const Entry *entry);

/* Starts on the entry's frontier, unless it has that or the entry is NULL. False, once, if the
 * work has failed. */
bool bound_update(Bound *bound, const Engine *engine, const Entry *entry, Error *error);
bool bound_is_ready(const Bound *bound, const Entry *entry);
void bound_clear(Bound *bound);

#endif
