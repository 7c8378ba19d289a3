/* One piece of work on a thread of its own. The main thread calls these, and leaves what the work
 * uses alone until it has collected or finished the task. */
#ifndef PARETOP_TUI_STATE_BACKGROUND_TASK_H
#define PARETOP_TUI_STATE_BACKGROUND_TASK_H

#include <pthread.h>
#include <stdatomic.h>

#include "base/progress.h"

/* The monitor tells the work when it is cancelled. */
typedef bool (*TaskBody)(void *context, const ProgressMonitor *monitor, Error *error);

/* Idle when zeroed. */
typedef struct {
    bool busy;      /* started and not yet collected */
    bool succeeded; /* once collected */
    Error error;
    atomic_int percent;

    pthread_t thread;
    atomic_bool done;
    atomic_bool cancelled;
    int wake_fd;
    TaskBody body;
    void *context;
} Task;

/* Progress and the end each send a byte to `wake_fd`. If there is no thread to be had, the work is
 * done at once, and collected as usual. */
void task_start(Task *task, TaskBody body, void *context, int wake_fd);

/* True once, when the work has ended. */
bool task_collect(Task *task);

/* The first only asks; the second also waits, and collects. */
void task_cancel(Task *task);
void task_finish(Task *task);

#endif
