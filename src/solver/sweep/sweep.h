/* Annealing by sweeps of single flips, for a QUBO whose matrices are given. Any constraint is kept
 * by the penalty. A step is one sweep. docs/sweep.md has the method. */
#ifndef PARETOP_SOLVER_SWEEP_SWEEP_H
#define PARETOP_SOLVER_SWEEP_SWEEP_H

#include "solver/solver.h"

Solver *sweep_create(const SolverSetup *setup, Error *error);

#endif
