/* The hypervolume of a finished run of three or more objectives, which takes too long to find for
 * a frame. It is scaled to the run's own bounds. For the main thread. */
#ifndef PARETOP_TUI_STATE_BACKGROUND_HYPERVOLUME_H
#define PARETOP_TUI_STATE_BACKGROUND_HYPERVOLUME_H

#include "tui/state/background_task.h"
#include "tui/state/open_archives.h"

/* Empty when zeroed. */
typedef struct {
    Task task;
    size_t serial, revision, run; /* that it is for */
    Front front;                  /* a copy, for the task */
    size_t objectives;
    double value;
} BackgroundHypervolume;

/* Starts on the entry's run on show, unless it has that or the entry is NULL. */
void background_hypervolume_update(BackgroundHypervolume *volume, const ArchiveEntry *entry,
                                   int wake_fd);
bool background_hypervolume_is_ready(const BackgroundHypervolume *volume,
                                     const ArchiveEntry *entry);
void background_hypervolume_clear(BackgroundHypervolume *volume);

#endif
