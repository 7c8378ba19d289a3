#include "search/fill/expander.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"

/* On a grid, how many of an expansion's neighbours are tried for dominating a point of the front.
 */
enum { MOST_REPLACEMENTS = 16 };

Expander *expander_create(const SolverSetup *setup, const FillFront *front, const Expander *first,
                          Arena *arena)
{
    Expander *expander = arena_array(arena, 1, sizeof(Expander));
    Neighbours *neighbours = neighbours_create(setup, first ? first->neighbours : NULL, arena);
    if (!expander || !neighbours)
        return NULL;
    *expander = (Expander){setup->kernel, front, neighbours,
                           .found.solution_size = summary_solution_size(&setup->problem->summary)};
    admitted_init(&expander->admitted, neighbours, arena);
    return arena->failed ? NULL : expander;
}

/* Keeps the better part of the candidates, by a pivot from their middle, until few enough are left.
 */
static size_t keep_lowest(uint32_t *candidates, size_t count, size_t most, const float *excess)
{
    while (count > most) {
        float pivot = fmaxf(excess[candidates[count / 3]], excess[candidates[2 * count / 3]]);
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            candidates[kept] = candidates[i];
            kept += excess[candidates[i]] <= pivot;
        }
        count = kept < count ? kept : count - count / 8;
    }
    return count;
}

static bool reserve(Expander *expander, size_t more)
{
    expander->failed |= !solutions_reserve(&expander->found, expander->found.count + more);
    return !expander->failed;
}

static void *next_solution(const Expander *expander)
{
    return solutions_at(&expander->found, expander->found.count);
}

/* Those that are too deep are kept too, to be known from then on. */
static void keep(Expander *expander, const Point *point, Mark mark)
{
    SolutionList *found = &expander->found;
    found->points[found->count] = *point;
    found->marks[found->count++] = mark;
}

void expander_jump(Expander *expander, size_t index, uint64_t seed)
{
    Neighbours *neighbours = expander->neighbours;
    const FrontShape *shape = &expander->front->shape;
    if (!reserve(expander, 1))
        return;
    Random random = {seed};
    Weighting weighting = shape_draw_normal(shape, index, &random);
    void *solution = next_solution(expander);
    memcpy(solution, nondominated_solution(shape->front, index), expander->found.solution_size);
    Point point = neighbours->jump(neighbours, weighting, &random, solution);
    keep(expander, &point,
         fill_front_mark(expander->front, &point, neighbours->hash_of(neighbours, solution)));
}

static void keep_unknown(Expander *expander, const uint32_t *candidates, size_t count)
{
    const Neighbours *neighbours = expander->neighbours;
    const FillFront *front = expander->front;
    uint64_t hashes[NEIGHBOURS_MOST_KEPT];
    for (size_t i = 0; i < count; i++) {
        hashes[i] = neighbours->hash(neighbours, candidates[i]);
        queue_prefetch(&front->queue, hashes[i]);
    }
    for (size_t i = 0; i < count; i++) {
        if (queue_knows(&front->queue, hashes[i]))
            continue;
        Point point = neighbours->take(neighbours, candidates[i], next_solution(expander));
        keep(expander, &point, fill_front_mark(front, &point, hashes[i]));
    }
}

/* Keeps those that seem, in single precision, to lie in empty cells. Returns
 * how many are left in the list: those in cells that are not empty. */
static size_t keep_in_empty_cells(Expander *expander, const Point *from, size_t most)
{
    const Neighbours *neighbours = expander->neighbours;
    const FillFront *front = expander->front;
    Admitted *admitted = &expander->admitted;
    size_t left = 0;
    for (size_t i = 0; i < admitted->count; i++) {
        uint32_t candidate = admitted->candidates[i];
        Point point = *from;
        for (size_t k = 0; k < neighbours->objectives; k++)
            point.f[k] += neighbours->unit.f[k] * neighbours->changes[k][candidate];
        if (queue_knows(&front->queue, grid_cell(&front->grid, &point)))
            admitted->candidates[left++] = candidate;
        else if (expander->found.count < expander->first_find + most)
            keep_unknown(expander, &candidate, 1);
    }
    return left;
}

void expander_expand(Expander *expander, const Point *point, const void *solution)
{
    Neighbours *neighbours = expander->neighbours;
    const FillFront *front = expander->front;
    Admitted *admitted = &expander->admitted;
    if (!shape_is_plane(&front->shape) && fill_front_depth(front, point) > front->deepest)
        return;
    if (neighbours->reads_normal)
        neighbours->normal = shape_normal_near(&front->shape, point);
    neighbours->visit(neighbours, solution);
    depth_bound_list(&front->bound, expander->kernel, neighbours, point, admitted);
    size_t most = neighbours->most_kept;
    if (!reserve(expander, size_min(admitted->count, most)))
        return;
    expander->first_find = expander->found.count;
    if (front->grid.is_used) {
        admitted->count = keep_in_empty_cells(expander, point, most - MOST_REPLACEMENTS);
        most = MOST_REPLACEMENTS;
    }
    size_t count = keep_lowest(admitted->candidates, admitted->count, most, admitted->excess);
    keep_unknown(expander, admitted->candidates, count);
}

static bool is_known(const Expander *expander, uint64_t hash)
{
    for (size_t i = expander->first_find; i < expander->found.count; i++)
        if (expander->found.marks[i].hash == hash)
            return true;
    return queue_knows(&expander->front->queue, hash);
}

/* An anneal's best states come last, so a new one takes the last place when there are enough. */
static void *offer(void *context, const Point *point, uint64_t hash)
{
    Expander *expander = context;
    const FillFront *front = expander->front;
    if (!depth_bound_admits(&front->bound, point) || is_known(expander, hash))
        return NULL;
    Mark mark = fill_front_mark(front, point, hash);
    if (mark.depth > front->deepest || (mark.hash != hash && is_known(expander, mark.hash)) ||
        !reserve(expander, 1))
        return NULL;
    SolutionList *found = &expander->found;
    found->count -= found->count == expander->first_find + expander->neighbours->most_kept;
    void *solution = next_solution(expander);
    keep(expander, point, mark);
    return solution;
}

void expander_anneal(Expander *expander, double share, uint64_t seed)
{
    Neighbours *neighbours = expander->neighbours;
    const FrontShape *shape = &expander->front->shape;
    Random random = {seed};
    size_t start = 0;
    Aim aim = shape_draw_aim(shape, share, &random, &start);
    expander->first_find = expander->found.count;
    expander->work += neighbours->anneal(neighbours, nondominated_solution(shape->front, start),
                                         &aim, random_next(&random), &(Collector){offer, expander});
}
