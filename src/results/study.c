#include "results/study.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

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

/* The ends of the union's front are among the ends of the runs' fronts. */
static Box frame_of_union(Archive *const *archives, size_t count)
{
    Point ends[4];
    size_t known = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t r = 0; r < archives[i]->count; r++) {
            const Nondominated *front = &archives[i]->runs[r]->front;
            if (front->count == 0)
                continue;
            ends[known++] = front->points[0];
            ends[known++] = front->points[front->count - 1];
            Point last = ends[points_keep_front(ends, known) - 1];
            ends[1] = last;
            known = 2;
        }
    }
    return points_bounds(ends, known);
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
            reference ? points_hypervolume(front->points, front->count, *reference)
                      : points_scaled_hypervolume(front->points, front->count, frame);
    }
    return true;
}

bool study_measure(StudyBlock *block, Archive *const *archives, size_t count, Reference reference,
                   Error *error)
{
    const ProblemSummary *summary = &archives[0]->summary;
    *block = (StudyBlock){.name = strdup(summary->name), .bits = summary->bits, .row_count = count};
    if (!block->name)
        return error_no_memory(error);
    bool raw = reference.kind != REFERENCE_SCALED;
    Point point;
    if (raw && !reference_point(reference, summary, &point, error))
        return false;
    Box frame = frame_of_union(archives, count);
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
