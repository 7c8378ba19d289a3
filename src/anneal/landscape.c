#include "anneal/landscape.h"

#include "anneal/dense.h"
#include "anneal/exchange.h"
#include "anneal/flip.h"

Landscape *landscape_create(const Problem *problem, Moves moves, const Kernel *kernel, Arena *arena)
{
    Landscape base = {.problem = problem, .kernel = kernel};
    if (problem->qubo)
        return dense_create(base, arena);
    return moves == MOVES_FLIP ? flip_create(base, arena) : exchange_create(base, arena);
}

void landscape_weigh(Landscape *landscape, Weighting weighting, double penalty)
{
    landscape->weighting = weighting;
    landscape->penalty = penalty;
    landscape->moves->weigh(landscape);
}
