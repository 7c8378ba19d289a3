#include "tui/state/live_comparison.h"

/* The points of the finished runs, which the task can read while the search goes on. */
static Archive *copy_points(const RunQueue *queue, const ArchiveEntry *entry, Error *error)
{
    const Archive *archive = entry->archive;
    Archive *copy = archive_create(&archive->summary, &archive->settings, archive->label, error);
    for (size_t i = 0; copy && i < archive->count; i++) {
        if (entry == queue->active && i == queue->active_run)
            continue;
        const Run *run = archive->runs[i];
        Run bare = {
            .seed = run->seed, .partial = run->partial, .fill = run->fill, .front = run->front};
        bare.front.solution_size = 0;
        if (!archive_add(copy, run_copy(&bare), error)) {
            archive_destroy(copy);
            return NULL;
        }
    }
    return copy;
}

static bool compare(void *context, const ProgressMonitor *monitor, Error *error)
{
    LiveComparison *live = context;
    (void)monitor;
    live->fresh = comparison_create(live->copies[0], live->copies[1], NULL, live->axes, error);
    return live->fresh != NULL;
}

static void drop_copies(LiveComparison *live)
{
    archive_destroy(live->copies[0]);
    archive_destroy(live->copies[1]);
    live->copies[0] = live->copies[1] = NULL;
}

static void show(LiveComparison *live, Comparison *comparison)
{
    shading_clear(&live->shading);
    comparison_free(live->comparison);
    live->comparison = comparison;
}

static void start_comparing(LiveComparison *live, const RunQueue *queue,
                            ArchiveEntry *const pair[2], ObjectivePair axes)
{
    live->axes = axes;
    live->failure.message[0] = '\0';
    for (size_t side = 0; side < 2; side++) {
        live->serials[side] = pair[side]->serial;
        live->revisions[side] = pair[side]->revision;
        live->copies[side] = copy_points(queue, pair[side], &live->failure);
    }
    if (live->copies[0] && live->copies[1] && live->copies[0]->count > 0 &&
        live->copies[1]->count > 0)
        task_start(&live->task, compare, live, queue->wake_fd);
    else
        drop_copies(live);
}

bool live_comparison_update(LiveComparison *live, const RunQueue *queue, ObjectivePair axes)
{
    if (task_collect(&live->task)) {
        show(live, live->fresh);
        live->fresh = NULL;
        if (!live->task.succeeded)
            live->failure = live->task.error;
        drop_copies(live);
    }
    ArchiveEntry *pair[2];
    if (!archives_pair(queue->archives, pair)) {
        show(live, NULL);
        live->serials[0] = 0;
        return false;
    }
    size_t objectives = pair[0]->archive->summary.objective_count;
    if (objectives <= 2 || axes.x >= objectives || axes.y >= objectives)
        axes = (ObjectivePair){0, 1};
    bool other = axes.x != live->axes.x || axes.y != live->axes.y ||
                 pair[0]->serial != live->serials[0] || pair[1]->serial != live->serials[1];
    if (other)
        show(live, NULL);
    if (!live->task.busy && (other || pair[0]->revision != live->revisions[0] ||
                             pair[1]->revision != live->revisions[1]))
        start_comparing(live, queue, pair, axes);
    return other;
}

void live_comparison_clear(LiveComparison *live)
{
    task_finish(&live->task);
    comparison_free(live->fresh);
    show(live, NULL);
    drop_copies(live);
    *live = (LiveComparison){0};
}
