/* Annealing by sweeps of single flips, for a QUBO whose matrices are given. A constraint is kept
 * by the penalty, unless exchange moves are asked for and can keep it. A step is one sweep.
 * docs/sweep.md has the method. */
#ifndef PARETOP_SOLVER_SWEEP_SWEEP_H
#define PARETOP_SOLVER_SWEEP_SWEEP_H

#include "solver/solver.h"

Solver *sweep_create(const SolverSetup *setup, Error *error);

#endif
