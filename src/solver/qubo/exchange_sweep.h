/* What the sweep solver is under a recognised constraint with exchange moves: restarts of
 * Metropolis's algorithm on every thread. A step is as many proposals as there are bits. */
#ifndef PARETOP_SOLVER_QUBO_EXCHANGE_SWEEP_H
#define PARETOP_SOLVER_QUBO_EXCHANGE_SWEEP_H

#include "solver/solver.h"

Solver *exchange_sweep_create(const SolverSetup *setup, Error *error);

#endif
