/* The frontier without a limit on holdings, for the problem of one archive, found in the
 * background. For the main thread. Clear it before the instance is freed. */
#ifndef PARETOP_TUI_STATE_UNLIMITED_FRONTIER_H
#define PARETOP_TUI_STATE_UNLIMITED_FRONTIER_H

#include "market/critical_line.h"
#include "tui/state/background_task.h"
#include "tui/state/run_queue.h"

enum { UNLIMITED_POINTS = 2000 };

/* Empty when zeroed. */
typedef struct {
    Task task;
    const Instance *instance; /* NULL until it has been asked for */
    Settings settings;
    uint64_t fingerprint; /* of the problem that it is for */

    /* Once it is ready. */
    CriticalLine *line;
    Point points[UNLIMITED_POINTS];
    size_t count;
} UnlimitedFrontier;

/* Whether there is a market to find it from. The entry may be NULL. */
bool unlimited_is_possible(const RunQueue *queue, const ArchiveEntry *entry);

/* Starts on the entry's frontier, unless it has that or the entry is NULL. False, once, if the
 * work has failed. */
bool unlimited_update(UnlimitedFrontier *unlimited, const RunQueue *queue,
                      const ArchiveEntry *entry, Error *error);
bool unlimited_is_ready(const UnlimitedFrontier *unlimited, const ArchiveEntry *entry);
void unlimited_clear(UnlimitedFrontier *unlimited);

#endif
