#include "solver/neighbours.h"

#include "solver/portfolio/portfolio_neighbours.h"
#include "solver/qubo/qubo_neighbours.h"

Neighbours *neighbours_create(const Problem *problem, const Kernel *kernel, const Neighbours *first,
                              Arena *arena)
{
    Neighbours *neighbours = problem->qubo
                                 ? qubo_neighbours_create(problem->qubo, arena)
                                 : portfolio_neighbours_create(problem, kernel, first, arena);
    if (neighbours) {
        neighbours->f1_changes = arena_array(arena, neighbours->most, sizeof(float));
        neighbours->f2_changes = arena_array(arena, neighbours->most, sizeof(float));
    }
    return arena->failed ? NULL : neighbours;
}
