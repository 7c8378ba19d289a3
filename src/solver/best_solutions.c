#include "solver/best_solutions.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

typedef struct ExactEnergy {
    double energy;
    Point point;
    size_t index;
} ExactEnergy;

void best_init(BestSolutions *best, const Problem *problem, size_t most_top, Arena *arena)
{
    size_t kept = most_top + BEST_SPARE_SOLUTIONS;
    size_t solution_size = summary_solution_size(&problem->summary);
    top_init(&best->offered, kept, solution_size, arena);
    best->energies = arena_array(arena, kept, sizeof(ExactEnergy));
    best->points = arena_array(arena, kept, sizeof(Point));
    best->solutions = arena_array(arena, kept, solution_size);
}

/* Among equal energies, which are common at the ends, a dominating solution comes first. */
static int compare_exact(const void *left, const void *right)
{
    const ExactEnergy *a = left;
    const ExactEnergy *b = right;
    if (a->energy != b->energy)
        return a->energy < b->energy ? -1 : 1;
    int order = point_compare(&a->point, &b->point);
    return order != 0 ? order : (a->index > b->index) - (a->index < b->index);
}

bool best_rank(BestSolutions *best, const Problem *problem, Weighting weighting, size_t top)
{
    TopSolutions *offered = &best->offered;
    size_t size = offered->solution_size;
    top_finish(offered);
    for (size_t i = 0; i < offered->count; i++)
        memcpy(best->solutions + i * size, top_solution(offered, i), size);
    if (!problem_evaluate(problem, best->solutions, offered->count, best->points))
        return false;
    for (size_t i = 0; i < offered->count; i++)
        best->energies[i] =
            (ExactEnergy){point_weighted(best->points[i], weighting), best->points[i], i};
    qsort(best->energies, offered->count, sizeof(ExactEnergy), compare_exact);
    best->count = size_min(offered->count, top);
    for (size_t i = 0; i < best->count; i++) {
        best->points[i] = best->energies[i].point;
        memcpy(best->solutions + i * size, top_solution(offered, best->energies[i].index), size);
    }
    return true;
}
