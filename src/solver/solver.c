#include "solver/solver.h"

#include "solver/command/command_solver.h"
#include "solver/da/annealer.h"
#include "solver/sweep/sweep.h"

const char *const SOLVER_NAMES[] = {"auto", "da", "sweep", "command", NULL};

static Solver *(*const SOLVERS[SOLVER_COUNT])(const SolverSetup *setup, Error *error) = {
    [SOLVER_DA] = annealer_create,
    [SOLVER_SWEEP] = sweep_create,
    [SOLVER_COMMAND] = command_solver_create,
};

Solver *solver_create(const SolverSetup *setup, Error *error)
{
    return SOLVERS[setup->kind](setup, error);
}

void solver_free(Solver *solver)
{
    if (solver)
        solver->release(solver);
}
