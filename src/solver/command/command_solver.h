/* The solver that is another program. For each lambda it gets Q on its standard input and prints
 * samples, of which the feasible ones count. docs/qubo.md has the protocol.
 *
 * Its effort counts samples as steps. SIGPIPE must be ignored or blocked. */
#ifndef PARETOP_SOLVER_COMMAND_COMMAND_SOLVER_H
#define PARETOP_SOLVER_COMMAND_COMMAND_SOLVER_H

#include "solver/solver.h"

Solver *command_solver_create(const SolverSetup *setup, Error *error);

#endif
