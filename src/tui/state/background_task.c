#include "tui/state/background_task.h"

#include <unistd.h>

#include "base/thread_pool.h"

static void wake(const Task *task)
{
    /* A full pipe has woken the event loop already. */
    (void)!write(task->wake_fd, "", 1);
}

static bool report(void *context, double fraction)
{
    Task *task = context;
    int percent = (int)(100 * fraction);
    if (atomic_exchange(&task->percent, percent) != percent)
        wake(task);
    return !atomic_load(&task->cancelled);
}

static void *perform(void *context)
{
    Task *task = context;
    task->succeeded = task->body(task->context, &(ProgressMonitor){report, task}, &task->error);
    atomic_store(&task->done, true);
    wake(task);
    return NULL;
}

void task_start(Task *task, TaskBody body, void *context, int wake_fd)
{
    *task = (Task){.busy = true, .wake_fd = wake_fd, .body = body, .context = context};
    if (!pool_start_thread(&task->thread, perform, task)) {
        task->thread = pthread_self();
        perform(task);
    }
}

static void join(Task *task)
{
    if (!pthread_equal(task->thread, pthread_self()))
        pthread_join(task->thread, NULL);
    task->busy = false;
}

bool task_collect(Task *task)
{
    if (!task->busy || !atomic_load(&task->done))
        return false;
    join(task);
    return true;
}

void task_cancel(Task *task)
{
    atomic_store(&task->cancelled, true);
}

void task_finish(Task *task)
{
    task_cancel(task);
    if (task->busy)
        join(task);
}
