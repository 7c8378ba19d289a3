/* The Digital Annealer as a solver: restarts, spread over the pool, until the budget is spent. */
#ifndef PARETOP_SOLVER_DA_ANNEALER_H
#define PARETOP_SOLVER_DA_ANNEALER_H

#include "solver/solver.h"

Solver *annealer_create(const SolverSetup *setup, Error *error);

#endif
