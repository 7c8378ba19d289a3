#include "results/study.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "front/hypervolume.h"

Sample study_sample(const StudyRow *row, Measure measure)
{
    return (Sample){row->values[measure], row->runs};
}

void study_mark_best(StudyBlock *block, Measure measure)
{
    Sample highest = study_sample(&block->rows[0], measure);
    for (size_t i = 1; i < block->row_count; i++)
        if (sample_mean(study_sample(&block->rows[i], measure)) > sample_mean(highest))
            highest = study_sample(&block->rows[i], measure);
    bool any_is_worse = false;
    for (size_t i = 0; i < block->row_count; i++) {
        StudyRow *row = &block->rows[i];
        bool worse = sample_welch(highest, study_sample(row, measure)).p < SAMPLE_SIGNIFICANCE;
        row->best[measure] = !worse;
        any_is_worse |= worse;
    }
    for (size_t i = 0; i < block->row_count; i++)
        block->rows[i].best[measure] &= any_is_worse;
}

static bool find_frame(Archive *const *archives, size_t count, Box *frame)
{
    Nondominated all = {0};
    bool united = true;
    for (size_t i = 0; united && i < count; i++)
        united = archive_unite_points(archives[i], &all);
    *frame = points_bounds(all.points, all.count);
    nondominated_clear(&all);
    return united;
}

static bool measure_row(StudyRow *row, const Archive *archive, Box frame, const Point *reference)
{
    *row = (StudyRow){.method = archive->settings.method, .runs = archive->count};
    for (size_t measure = 0; measure < STUDY_MEASURES; measure++)
        if (!(row->values[measure] = memory_array(archive->count, sizeof(double))))
            return false;
    for (size_t r = 0; r < archive->count; r++) {
        const Nondominated *front = &archive->runs[r]->front;
        row->values[MEASURE_POINTS][r] = (double)front->count;
        row->values[MEASURE_HYPERVOLUME][r] =
            reference ? hypervolume_of(front->points, front->count, front->objectives, *reference)
                      : hypervolume_scaled(front->points, front->count, front->objectives, frame);
        if (isnan(row->values[MEASURE_HYPERVOLUME][r]))
            return false;
    }
    return true;
}

bool study_measure(StudyBlock *block, Archive *const *archives, size_t count, Reference reference,
                   Error *error)
{
    const ProblemSummary *summary = &archives[0]->summary;
    *block = (StudyBlock){.name = strdup(summary->name),
                          .bits = summary->bits,
                          .objectives = summary->objective_count,
                          .row_count = count};
    if (!block->name)
        return error_no_memory(error);
    bool raw = reference.kind != REFERENCE_SCALED;
    Point point;
    if (raw && !reference_point(reference, summary, &point, error))
        return false;
    Box frame;
    if (!find_frame(archives, count, &frame))
        return error_no_memory(error);
    for (size_t i = 0; i < count; i++)
        if (!measure_row(&block->rows[i], archives[i], frame, raw ? &point : NULL))
            return error_no_memory(error);
    study_mark_best(block, MEASURE_POINTS);
    study_mark_best(block, MEASURE_HYPERVOLUME);
    return true;
}

void study_clear(StudyBlock *block)
{
    for (size_t i = 0; i < block->row_count; i++)
        for (size_t measure = 0; measure < STUDY_MEASURES; measure++)
            free(block->rows[i].values[measure]);
    free(block->name);
    *block = (StudyBlock){0};
}
