#include "tui/state/unlimited_frontier.h"

bool unlimited_is_possible(const RunQueue *queue, const ArchiveEntry *entry)
{
    return queue->instance && queue->instance->market && entry &&
           entry->archive->summary.kind == PROBLEM_PORTFOLIO &&
           entry->archive->summary.objective_count <= 2;
}

/* It makes a problem of its own, because the queue's changes from run to run. */
static bool find_frontier(void *context, const ProgressMonitor *monitor, Error *error)
{
    UnlimitedFrontier *unlimited = context;
    const Settings *settings = &unlimited->settings;
    Problem *problem = problem_create(unlimited->instance, &settings->constraints,
                                      settings->excluded, NULL, error);
    if (problem && problem->summary.fingerprint == unlimited->fingerprint) {
        Limits limits = problem->encoding.limits;
        double most = (double)limits.lots.most / (double)limits.total_lots;
        unlimited->line = critical_line_create(problem->market, most, monitor, error);
    } else if (problem) {
        error_format(error, ERROR_FAILURE, "the open data is not what this run was made from");
    }
    problem_free(problem);
    if (unlimited->line)
        unlimited->count =
            critical_line_sample(unlimited->line, unlimited->points, UNLIMITED_POINTS);
    return unlimited->line != NULL;
}

static bool is_for(const UnlimitedFrontier *unlimited, const ArchiveEntry *entry)
{
    return unlimited->instance && unlimited->fingerprint == entry->archive->summary.fingerprint;
}

bool unlimited_update(UnlimitedFrontier *unlimited, const RunQueue *queue,
                      const ArchiveEntry *entry, Error *error)
{
    if (task_collect(&unlimited->task) && !unlimited->task.succeeded) {
        *error = unlimited->task.error;
        unlimited_clear(unlimited);
        if (error->kind != ERROR_CANCELLED)
            return false;
    }
    if (!unlimited_is_possible(queue, entry) || !is_for(unlimited, entry))
        task_cancel(&unlimited->task);
    if (!unlimited_is_possible(queue, entry) || is_for(unlimited, entry) || unlimited->task.busy)
        return true;
    unlimited_clear(unlimited);
    unlimited->instance = queue->instance;
    unlimited->settings = entry->archive->settings;
    unlimited->fingerprint = entry->archive->summary.fingerprint;
    task_start(&unlimited->task, find_frontier, unlimited, queue->wake_fd);
    return true;
}

bool unlimited_is_ready(const UnlimitedFrontier *unlimited, const ArchiveEntry *entry)
{
    return !unlimited->task.busy && unlimited->line && is_for(unlimited, entry);
}

void unlimited_clear(UnlimitedFrontier *unlimited)
{
    task_finish(&unlimited->task);
    critical_line_free(unlimited->line);
    unlimited->line = NULL;
    unlimited->instance = NULL;
}
