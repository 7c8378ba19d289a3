/* The fill's anneals from random starts, for problems that have no warm ones: short calls of a
 * solver with weightings along the front. Only the pool's owner calls it. */
#ifndef PARETOP_SEARCH_FILL_SOLVER_ANNEALS_H
#define PARETOP_SEARCH_FILL_SOLVER_ANNEALS_H

#include "search/fill/front_geometry.h"

enum { SOLVER_ANNEALS_IN_A_PASS = 48 };

typedef struct {
    Solver *solver; /* its owner frees it */
    const Problem *problem;
    bool penalises;
    double penalty; /* as in the settings */
    bool under_way;
} SolverAnneals;

bool solver_anneals_init(SolverAnneals *anneals, SolverSetup setup, double penalty, Error *error);

/* Begins anneal `number` of a pass, and returns its steps. */
uint64_t solver_anneals_begin(SolverAnneals *anneals, const FrontShape *shape, size_t number,
                              Random *random);

/* Works for some tens of milliseconds. `*best` is NULL until the anneal is over. False on failure.
 */
bool solver_anneals_advance(SolverAnneals *anneals, const BestSolutions **best);

#endif
