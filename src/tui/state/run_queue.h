/* The open instance, and the searches on it: one job at a time, taken from the pending runs of the
 * archives. For the main thread. */
#ifndef PARETOP_TUI_STATE_RUN_QUEUE_H
#define PARETOP_TUI_STATE_RUN_QUEUE_H

#include "search/background_job.h"
#include "tui/state/open_archives.h"

enum { QUEUE_TRACES = 64 };

/* Zero it, and set `archives` and `wake_fd`. */
typedef struct {
    ArchiveList *archives;
    int wake_fd;
    Instance *instance;        /* or NULL */
    char *input;               /* as in ArchiveEntry */
    Problem *problem;          /* of the latest job, or NULL */
    Settings problem_settings; /* whose constraints that problem has */
    Notes notes;               /* from making it */

    Job *job;             /* NULL when idle, and then so is `active` */
    ArchiveEntry *active; /* whose run is replaced by each snapshot */
    size_t active_run;    /* the index of that run */
    JobState state;
    SearchProgress progress;
    bool paused, stepping;

    size_t traced_serial; /* the entry whose run `active_run` has these traces */
    Trace traces[QUEUE_TRACES];
} RunQueue;

/* Stops all searching, and takes the instance and the text. */
void run_queue_set_instance(RunQueue *queue, Instance *instance, char *input);
void run_queue_clear(RunQueue *queue);

/* Makes `problem` the one of these settings. Only while no job uses it. */
bool run_queue_prepare(RunQueue *queue, const Settings *settings, Error *error);

/* Adds an archive whose runs are all pending. A NULL label means the method's name. */
ArchiveEntry *run_queue_add(RunQueue *queue, const Settings *settings, const char *label,
                            Error *error);

/* Takes in the newest snapshot, and starts the next run when one ends. False if a run failed, and
 * then the queue is emptied. */
bool run_queue_update(RunQueue *queue, Error *error);

/* Fills the entry's run on show: now, or after its last lambda. */
bool run_queue_fill(RunQueue *queue, ArchiveEntry *entry, Error *error);

/* Ends the run in hand, keeping what it has found. */
void run_queue_end_run(RunQueue *queue);

/* Also empties the queue. Archives left without runs are dropped. */
void run_queue_stop(RunQueue *queue);

/* Drops an archive from the list, even one that is being searched. */
void run_queue_drop(RunQueue *queue, ArchiveEntry *entry);

void run_queue_set_paused(RunQueue *queue, bool paused);
void run_queue_set_stepping(RunQueue *queue, bool stepping);

size_t run_queue_pending(const RunQueue *queue);

/* Whether the entry's run on show is the one being searched. */
bool run_queue_is_showing(const RunQueue *queue, const ArchiveEntry *entry);

/* For a lambda of the entry's run on show; NULL if none was recorded. */
const Trace *run_queue_trace(const RunQueue *queue, const ArchiveEntry *entry, size_t iteration);

#endif
