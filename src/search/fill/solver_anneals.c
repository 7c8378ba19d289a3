#include "search/fill/solver_anneals.h"

#include "search/lambda.h"

enum { RESTARTS_IN_AN_ANNEAL = 2, ANNEAL_TOP = 32 };

#define SLICE_SECONDS 0.025

bool solver_anneals_init(SolverAnneals *anneals, SolverSetup setup, double penalty, Error *error)
{
    setup.most_top = ANNEAL_TOP;
    *anneals = (SolverAnneals){solver_create(&setup, error), setup.problem,
                               .penalises = setup.moves == MOVES_FLIP, .penalty = penalty};
    return anneals->solver != NULL;
}

/* A number was meant for a rescaled lambda, so it is brought to the scale of this weighting. */
static double penalty_for(const SolverAnneals *anneals, const FrontShape *shape,
                          Weighting weighting)
{
    if (anneals->penalty == 0)
        return problem_momc(anneals->problem, weighting);
    Box bounds = points_bounds(shape->front->points, shape->front->count);
    Point spans = box_spans(bounds);
    Weighting equal = {{0}};
    for (size_t k = 0; k < shape->objectives; k++)
        equal.f[k] = 1 / (double)shape->objectives;
    return anneals->penalty * point_weighted(spans, weighting) /
           point_weighted(spans, lambda_weighting(equal, shape->objectives, bounds));
}

uint64_t solver_anneals_begin(SolverAnneals *anneals, const FrontShape *shape, size_t number,
                              Random *random)
{
    /* A stride that shares no factor with their number spreads the early ones over the front. */
    size_t place = number * 19 % SOLVER_ANNEALS_IN_A_PASS;
    SolverCall call = {
        .weighting = shape_spread_weighting(shape, place, SOLVER_ANNEALS_IN_A_PASS, random),
        .top = ANNEAL_TOP,
        .steps = RESTARTS_IN_AN_ANNEAL * anneals->solver->restart_steps,
    };
    call.seed = random_next(random);
    call.penalty = anneals->penalises ? penalty_for(anneals, shape, call.weighting) : 0;
    anneals->solver->begin(anneals->solver, &call);
    anneals->under_way = true;
    return call.steps;
}

bool solver_anneals_advance(SolverAnneals *anneals, const BestSolutions **best)
{
    Solver *solver = anneals->solver;
    if (!solver->advance(solver, SLICE_SECONDS, NULL, &(Error){0}))
        return false;
    anneals->under_way = solver->effort.fraction < 1;
    *best = anneals->under_way ? NULL : solver->best(solver, ANNEAL_TOP);
    return anneals->under_way || *best;
}
