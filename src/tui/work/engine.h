/* The open instance, and the searches on it: one job at a time, taken from the pending runs of a
 * shelf. For the main thread. */
#ifndef PARETOP_TUI_WORK_ENGINE_H
#define PARETOP_TUI_WORK_ENGINE_H

#include "search/background_job.h"
#include "tui/work/shelf.h"

enum { ENGINE_TRACES = 64 };

/* Zero it, and set `shelf` and `wake_fd`. */
typedef struct {
    Shelf *shelf;
    int wake_fd;
    Instance *instance; /* or NULL */
    char *input;        /* as in Entry */
    Problem *problem;   /* of the latest job, or NULL */
    Settings posed;     /* whose constraints that problem has */
    Notes notes;        /* from posing it */

    Job *job;          /* NULL when idle, and then so is `active` */
    Entry *active;     /* whose run is replaced by each snapshot */
    size_t active_run; /* the index of that run */
    JobState state;
    SearchProgress progress;
    bool paused, stepping;

    size_t traced_serial; /* the entry whose run `active_run` has these traces */
    Trace traces[ENGINE_TRACES];
} Engine;

/* Stops all searching, and takes the instance and the text. */
void engine_set_instance(Engine *engine, Instance *instance, char *input);
void engine_clear(Engine *engine);

/* Adds an archive whose runs are all pending. A NULL label means the method's name. */
Entry *engine_queue(Engine *engine, const Settings *settings, const char *label, Error *error);

/* Takes in the newest snapshot, and starts the next run when one ends. False if a run failed, and
 * then the queue is emptied. */
bool engine_update(Engine *engine, Error *error);

/* Fills the entry's run on show: now, or after its last lambda. */
bool engine_fill(Engine *engine, Entry *entry, Error *error);

/* Ends the run in hand, keeping what it has found. */
void engine_end_run(Engine *engine);

/* Also empties the queue. Archives left without runs are dropped. */
void engine_stop(Engine *engine);

/* Drops an archive from the shelf, even one that is being searched. */
void engine_drop(Engine *engine, Entry *entry);

void engine_set_paused(Engine *engine, bool paused);
void engine_set_stepping(Engine *engine, bool stepping);

size_t engine_pending(const Engine *engine);

/* Whether the entry's run on show is the one being searched. */
bool engine_is_showing(const Engine *engine, const Entry *entry);

/* For a lambda of the entry's run on show; NULL if none was recorded. */
const Trace *engine_trace(const Engine *engine, const Entry *entry, size_t iteration);

#endif
