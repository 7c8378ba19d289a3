#include "tui/work/bound.h"

bool bound_is_possible(const Engine *engine, const Entry *entry)
{
    return engine->instance && engine->instance->market && entry &&
           entry->archive->summary.kind == PROBLEM_PORTFOLIO;
}

/* It poses a problem of its own, because the engine's changes from run to run. */
static bool find(void *context, const ProgressMonitor *monitor, Error *error)
{
    Bound *bound = context;
    const Settings *settings = &bound->settings;
    Problem *problem =
        problem_create(bound->instance, &settings->constraints, settings->excluded, NULL, error);
    if (problem && problem->summary.fingerprint == bound->fingerprint) {
        Limits limits = problem->encoding.limits;
        double most = (double)limits.lots.most / (double)limits.total_lots;
        bound->line = critical_line_create(problem->market, most, monitor, error);
    } else if (problem) {
        error_format(error, ERROR_FAILURE, "the open data is not what this run was made from");
    }
    problem_free(problem);
    if (bound->line)
        bound->count = critical_line_sample(bound->line, bound->points, BOUND_POINTS);
    return bound->line != NULL;
}

static bool is_for(const Bound *bound, const Entry *entry)
{
    return bound->instance && bound->fingerprint == entry->archive->summary.fingerprint;
}

bool bound_update(Bound *bound, const Engine *engine, const Entry *entry, Error *error)
{
    if (task_collect(&bound->task) && !bound->task.succeeded) {
        *error = bound->task.error;
        bound_clear(bound);
        if (error->kind != ERROR_CANCELLED)
            return false;
    }
    if (!bound_is_possible(engine, entry) || !is_for(bound, entry))
        task_cancel(&bound->task);
    if (!bound_is_possible(engine, entry) || is_for(bound, entry) || bound->task.busy)
        return true;
    bound_clear(bound);
    bound->instance = engine->instance;
    bound->settings = entry->archive->settings;
    bound->fingerprint = entry->archive->summary.fingerprint;
    task_start(&bound->task, find, bound, engine->wake_fd);
    return true;
}

bool bound_is_ready(const Bound *bound, const Entry *entry)
{
    return !bound->task.busy && bound->line && is_for(bound, entry);
}

void bound_clear(Bound *bound)
{
    task_finish(&bound->task);
    critical_line_free(bound->line);
    bound->line = NULL;
    bound->instance = NULL;
}
