#include "search/scout.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"

/* Far from the true front nearly every neighbour is an improvement. The best few will do. */
enum { MOST_NEIGHBOURS = 512 };

/* Finite, so that a barred move minus this is still infinite. */
#define NO_CEILING 1e30F

void survey_prepare(Survey *survey, Point unit)
{
    const Point *front = survey->front->points;
    size_t count = survey->front->count;
    survey->origin = (Point){front[0].f1, front[count - 1].f2};
    double span = front[0].f2 - survey->origin.f2;
    double width = span > 0 ? span / (SURVEY_BINS - 4) : unit.f2;
    survey->bins_per_f2 = 1 / width;

    /* Each bin takes the height at its lower edge, and half a bin more for rounding. */
    size_t above = count;
    for (size_t bin = 0; bin < SURVEY_BINS; bin++) {
        double edge = survey->origin.f2 + ((double)bin - 0.5) * width;
        while (above > 0 && front[above - 1].f2 <= edge)
            above--;
        size_t limit = above + survey->deepest;
        survey->heights[bin] =
            limit < count ? (float)((front[limit].f1 - survey->origin.f1) / unit.f1) : NO_CEILING;
    }
}

Scout *scout_create(const Landscape *landscape, Arena *arena)
{
    Scout *scout = arena_array(arena, 1, sizeof(Scout));
    if (!scout)
        return NULL;
    scout->kernel = landscape->kernel;
    scout->neighbours = neighbours_create(landscape, arena);
    scout->hopeful =
        arena_array(arena, landscape->max_candidates + KERNEL_PADDING, sizeof(uint32_t));
    scout->found.solution_size = subject_solution_size(&landscape->problem->subject);
    return arena->failed ? NULL : scout;
}

/* Keeps the better part of the hopeful, by a pivot from their middle, until few enough are left. */
static size_t keep_lowest(uint32_t *hopeful, size_t count, const float *excess)
{
    while (count > MOST_NEIGHBOURS) {
        float pivot = fmaxf(excess[hopeful[count / 3]], excess[hopeful[2 * count / 3]]);
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            hopeful[kept] = hopeful[i];
            kept += excess[hopeful[i]] <= pivot;
        }
        count = kept < count ? kept : count - count / 8;
    }
    return count;
}

static size_t list_hopeful(Scout *scout, const Survey *survey, Point point)
{
    const Neighbours *neighbours = scout->neighbours;
    Ceiling ceiling = {
        .heights = survey->heights,
        .last_bin = SURVEY_BINS - 1,
        .bins_per_x = (float)(survey->bins_per_f2 * neighbours->unit.f2),
        .bin_at_zero = (float)(survey->bins_per_f2 * (point.f2 - survey->origin.f2)),
    };
    float *excess = neighbours->f1_changes;
    scout->kernel->subtract_ceiling(excess, neighbours->f2_changes, &ceiling, neighbours->count);
    float limit = (float)((survey->origin.f1 - point.f1) / neighbours->unit.f1);
    size_t count = scout->kernel->sift(excess, neighbours->count, limit, scout->hopeful);
    return keep_lowest(scout->hopeful, count, excess);
}

static void keep(Scout *scout, const Survey *survey, Point point, uint64_t hash)
{
    Pile *found = &scout->found;
    size_t depth = points_attaining(survey->front->points, survey->front->count, point);
    found->points[found->count] = point;
    found->marks[found->count++] = (Mark){hash, depth};
}

void scout_jump(Scout *scout, const Survey *survey, size_t index, uint64_t seed)
{
    Neighbours *neighbours = scout->neighbours;
    const Archive *front = survey->front;
    Pile *found = &scout->found;
    if (!pile_reserve(found, found->count + 1)) {
        scout->failed = true;
        return;
    }
    Random random = {seed};
    size_t reach = (size_t)2 << random_below(&random, 6);
    Weighting weighting = points_normal(front->points, front->count, index, reach);
    void *solution = pile_solution(found, found->count);
    memcpy(solution, archive_solution(front, index), found->solution_size);
    Point point = neighbours->jump(neighbours, weighting, &random, solution);
    keep(scout, survey, point, neighbours->hash_of(neighbours, solution));
}

void scout_expand(Scout *scout, const Survey *survey, Point point, const void *solution)
{
    Neighbours *neighbours = scout->neighbours;
    Pile *found = &scout->found;
    neighbours->visit(neighbours, solution);
    size_t count = list_hopeful(scout, survey, point);
    if (!pile_reserve(found, found->count + count)) {
        scout->failed = true;
        return;
    }
    uint64_t hashes[MOST_NEIGHBOURS];
    for (size_t i = 0; i < count; i++) {
        hashes[i] = neighbours->hash(neighbours, scout->hopeful[i]);
        backlog_prefetch(survey->backlog, hashes[i]);
    }
    for (size_t i = 0; i < count; i++) {
        if (backlog_knows(survey->backlog, hashes[i]))
            continue;
        void *next = pile_solution(found, found->count);
        keep(scout, survey, neighbours->take(neighbours, scout->hopeful[i], next), hashes[i]);
    }
}
