#include "search/fill/expander.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"

/* Far from the true front nearly every neighbour is an improvement. The best few will do. */
enum { MOST_NEIGHBOURS = 512 };

/* Finite, so that a barred move minus this is still infinite. */
#define NO_BOUND 1e30F

void depth_bound_prepare(DepthBound *bound, Point unit)
{
    const Point *front = bound->front->points;
    size_t count = bound->front->count;
    bound->origin = (Point){front[0].f1, front[count - 1].f2};
    double span = front[0].f2 - bound->origin.f2;
    double width = span > 0 ? span / (DEPTH_BOUND_BINS - 4) : unit.f2;
    bound->bins_per_f2 = 1 / width;

    /* Each bin takes the height at its lower edge, and half a bin more for rounding. */
    size_t above = count;
    for (size_t bin = 0; bin < DEPTH_BOUND_BINS; bin++) {
        double edge = bound->origin.f2 + ((double)bin - 0.5) * width;
        while (above > 0 && front[above - 1].f2 <= edge)
            above--;
        size_t limit = above + bound->deepest;
        bound->heights[bin] =
            limit < count ? (float)((front[limit].f1 - bound->origin.f1) / unit.f1) : NO_BOUND;
    }
}

Expander *expander_create(const Problem *problem, const Kernel *kernel, const Expander *first,
                          Arena *arena)
{
    Expander *expander = arena_array(arena, 1, sizeof(Expander));
    Neighbours *neighbours =
        neighbours_create(problem, kernel, first ? first->neighbours : NULL, arena);
    if (!expander || !neighbours)
        return NULL;
    *expander = (Expander){kernel, neighbours,
                           arena_array(arena, neighbours->most + KERNEL_PADDING, sizeof(uint32_t)),
                           .found.solution_size = summary_solution_size(&problem->summary)};
    return arena->failed ? NULL : expander;
}

/* Keeps the better part of the eligible, by a pivot from their middle, until few enough are left.
 */
static size_t keep_lowest(uint32_t *eligible, size_t count, const float *excess)
{
    while (count > MOST_NEIGHBOURS) {
        float pivot = fmaxf(excess[eligible[count / 3]], excess[eligible[2 * count / 3]]);
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            eligible[kept] = eligible[i];
            kept += excess[eligible[i]] <= pivot;
        }
        count = kept < count ? kept : count - count / 8;
    }
    return count;
}

static size_t list_eligible(Expander *expander, const DepthBound *bound, Point point)
{
    const Neighbours *neighbours = expander->neighbours;
    Staircase staircase = {
        .heights = bound->heights,
        .last_bin = DEPTH_BOUND_BINS - 1,
        .bins_per_x = (float)(bound->bins_per_f2 * neighbours->unit.f2),
        .bin_at_zero = (float)(bound->bins_per_f2 * (point.f2 - bound->origin.f2)),
    };
    float *excess = neighbours->f1_changes;
    expander->kernel->subtract_staircase(excess, neighbours->f2_changes, &staircase,
                                         neighbours->count);
    float limit = (float)((bound->origin.f1 - point.f1) / neighbours->unit.f1);
    size_t count =
        expander->kernel->list_at_most(excess, neighbours->count, limit, expander->eligible);
    return keep_lowest(expander->eligible, count, excess);
}

static void keep(Expander *expander, const DepthBound *bound, Point point, uint64_t hash)
{
    SolutionList *found = &expander->found;
    size_t depth = points_attaining(bound->front->points, bound->front->count, point);
    found->points[found->count] = point;
    found->marks[found->count++] = (Mark){hash, depth};
}

void expander_jump(Expander *expander, const DepthBound *bound, size_t index, uint64_t seed)
{
    Neighbours *neighbours = expander->neighbours;
    const Nondominated *front = bound->front;
    SolutionList *found = &expander->found;
    if (!solutions_reserve(found, found->count + 1)) {
        expander->failed = true;
        return;
    }
    Random random = {seed};
    size_t reach = (size_t)2 << random_below(&random, 6);
    Weighting weighting = points_normal(front->points, front->count, index, reach);
    void *solution = solutions_at(found, found->count);
    memcpy(solution, nondominated_solution(front, index), found->solution_size);
    Point point = neighbours->jump(neighbours, weighting, &random, solution);
    keep(expander, bound, point, neighbours->hash_of(neighbours, solution));
}

void expander_expand(Expander *expander, const DepthBound *bound, Point point, const void *solution)
{
    Neighbours *neighbours = expander->neighbours;
    SolutionList *found = &expander->found;
    neighbours->visit(neighbours, solution);
    size_t count = list_eligible(expander, bound, point);
    if (!solutions_reserve(found, found->count + count)) {
        expander->failed = true;
        return;
    }
    uint64_t hashes[MOST_NEIGHBOURS];
    for (size_t i = 0; i < count; i++) {
        hashes[i] = neighbours->hash(neighbours, expander->eligible[i]);
        queue_prefetch(bound->queue, hashes[i]);
    }
    for (size_t i = 0; i < count; i++) {
        if (queue_knows(bound->queue, hashes[i]))
            continue;
        void *next = solutions_at(found, found->count);
        keep(expander, bound, neighbours->take(neighbours, expander->eligible[i], next), hashes[i]);
    }
}
