#include "results/run_archive.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

Archive *archive_create(const ProblemSummary *summary, const Settings *settings, const char *label,
                        Error *error)
{
    Archive *archive = memory_array(1, sizeof(Archive));
    if (archive && summary_copy(&archive->summary, summary) &&
        archive_rename(archive, label ? label : METHOD_NAMES[settings->method], error)) {
        archive->settings = *settings;
        return archive;
    }
    archive_destroy(archive);
    (void)error_no_memory(error);
    return NULL;
}

void archive_destroy(Archive *archive)
{
    if (!archive)
        return;
    for (size_t i = 0; i < archive->count; i++)
        run_free(archive->runs[i]);
    free(archive->runs);
    summary_clear(&archive->summary);
    input_record_clear(&archive->input);
    free(archive->label);
    free(archive);
}

bool archive_add(Archive *archive, Run *run, Error *error)
{
    if (!run ||
        !memory_reserve(&archive->runs, &archive->capacity, archive->count + 1, sizeof(Run *))) {
        run_free(run);
        return error_no_memory(error);
    }
    run->front.objectives = size_max(run->front.objectives, archive->summary.objective_count);
    archive->runs[archive->count++] = run;
    return true;
}

bool archive_unite_points(const Archive *archive, Nondominated *all)
{
    for (size_t i = 0; i < archive->count; i++)
        if (!nondominated_merge(all, &archive->runs[i]->front))
            return false;
    return true;
}

double archive_best_value(const Archive *archive, size_t run)
{
    const Nondominated *front = &archive->runs[run]->front;
    return summary_objective_value(&archive->summary,
                                   front->count > 0 ? front->points : &(Point){{INFINITY}}, 0);
}

bool archive_rename(Archive *archive, const char *label, Error *error)
{
    char *copy = strdup(label);
    if (!copy)
        return error_no_memory(error);
    free(archive->label);
    archive->label = copy;
    return true;
}
