#include "solver/solver.h"

#include "solver/da/annealer.h"

static Solver *(*const SOLVERS[])(const SolverSetup *setup, Error *error) = {
    [SOLVER_DA] = annealer_create,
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
