#include "solver/neighbours.h"

#include <string.h>

#include "base/memory.h"
#include "solver/portfolio/portfolio_neighbours.h"
#include "solver/qubo/penalty_neighbours.h"
#include "solver/qubo/qubo_neighbours.h"

/* A QUBO's solutions can be large, and a round of the fill holds many expansions' finds. */
enum { QUBO_MOST_KEPT = 64, SMALL_QUBO_BITS = 1024 };

static Neighbours *create_kind(const SolverSetup *setup, const Neighbours *first, Arena *arena)
{
    const Qubo *qubo = setup->problem->qubo;
    if (!qubo)
        return portfolio_neighbours_create(setup->problem, setup->kernel, first, arena);
    if (qubo_is_constrained(qubo) && !(qubo->groups && setup->moves == MOVES_EXCHANGE))
        return penalty_neighbours_create(qubo, arena);
    return qubo_neighbours_create(qubo, setup->kernel, first, arena);
}

uint64_t neighbours_point_hash(const Point *point)
{
    uint64_t hash = 1;
    for (size_t k = 0; k < MOST_OBJECTIVES; k++) {
        uint64_t bits;
        memcpy(&bits, &point->f[k], sizeof bits);
        hash += bits != 0 ? random_mix(bits + problem_hash_key(k)) : 0;
    }
    return hash;
}

Neighbours *neighbours_create(const SolverSetup *setup, const Neighbours *first, Arena *arena)
{
    Neighbours *neighbours = create_kind(setup, first, arena);
    if (!neighbours)
        return NULL;
    const Qubo *qubo = setup->problem->qubo;
    size_t objectives = neighbours->objectives = setup->problem->summary.objective_count;
    bool keeps_many = !qubo || (objectives > 2 && qubo->bits <= SMALL_QUBO_BITS);
    neighbours->most_kept = keeps_many ? NEIGHBOURS_MOST_KEPT : QUBO_MOST_KEPT;
    for (size_t k = 0; k < size_max(objectives, 2); k++) {
        if (qubo)
            neighbours->unit.f[k] = qubo_value(qubo, qubo_objective(k), 1);
        if (!neighbours->changes[k])
            neighbours->changes[k] = arena_array(arena, neighbours->most, sizeof(float));
    }
    return arena->failed ? NULL : neighbours;
}
