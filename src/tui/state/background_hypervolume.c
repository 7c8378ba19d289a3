#include "tui/state/background_hypervolume.h"

#include <stdlib.h>

#include "base/memory.h"
#include "front/hypervolume.h"

static bool measure(void *context, const ProgressMonitor *monitor, Error *error)
{
    BackgroundHypervolume *volume = context;
    Front front = volume->front;
    (void)monitor;
    (void)error;
    volume->value = hypervolume_scaled(front.points, front.count, volume->objectives,
                                       points_bounds(front.points, front.count));
    return true;
}

bool background_hypervolume_is_ready(const BackgroundHypervolume *volume, const ArchiveEntry *entry)
{
    return !volume->task.busy && volume->front.points && volume->serial == entry->serial &&
           volume->revision == entry->revision && volume->run == entry_run_index(entry);
}

void background_hypervolume_update(BackgroundHypervolume *volume, const ArchiveEntry *entry,
                                   int wake_fd)
{
    task_collect(&volume->task);
    const Run *run = entry_run(entry);
    if (!run || run->front.count == 0 || volume->task.busy ||
        background_hypervolume_is_ready(volume, entry))
        return;
    free(volume->front.points);
    volume->front =
        (Front){memory_copy(run->front.points, run->front.count, sizeof(Point)), run->front.count};
    volume->serial = entry->serial;
    volume->revision = entry->revision;
    volume->run = entry_run_index(entry);
    volume->objectives = entry->archive->summary.objective_count;
    if (volume->front.points)
        task_start(&volume->task, measure, volume, wake_fd);
}

void background_hypervolume_clear(BackgroundHypervolume *volume)
{
    task_finish(&volume->task);
    free(volume->front.points);
    volume->front.points = NULL;
}
