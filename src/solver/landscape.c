#include "solver/landscape.h"

#include "solver/portfolio/exchange_moves.h"
#include "solver/portfolio/flip_moves.h"
#include "solver/qubo/exchange_moves.h"
#include "solver/qubo/flip_moves.h"

Landscape *landscape_create(const Problem *problem, Moves moves, const Kernel *kernel, Arena *arena)
{
    Landscape base = {.problem = problem, .kernel = kernel};
    if (problem->qubo && problem->qubo->groups && moves == MOVES_EXCHANGE)
        return qubo_exchange_landscape_create(base, arena);
    if (problem->qubo)
        return qubo_flip_landscape_create(base, arena);
    return moves == MOVES_FLIP ? flip_landscape_create(base, arena)
                               : exchange_landscape_create(base, arena);
}

void landscape_weigh(Landscape *landscape, Weighting weighting, double penalty)
{
    landscape->weighting = weighting;
    landscape->penalty = penalty;
    landscape->moves->weigh(landscape);
}
