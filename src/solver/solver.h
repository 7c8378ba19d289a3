/* What the SB-DA loop asks of a solver: given a lambda and a budget, it advances in slices and
 * returns its best solutions. Only the pool's owner calls it. */
#ifndef PARETOP_SOLVER_SOLVER_H
#define PARETOP_SOLVER_SOLVER_H

#include "base/thread_pool.h"
#include "solver/best_solutions.h"
#include "solver/choices.h"
#include "solver/kernel.h"
#include "solver/trace.h"

/* All of it must outlive the solver. */
typedef struct {
    SolverKind kind; /* not SOLVER_AUTO */
    const Problem *problem;
    Moves moves;
    const Kernel *kernel;
    Pool *pool;
    size_t most_top;     /* that any call will ask for */
    const char *command; /* for SOLVER_COMMAND */
} SolverSetup;

typedef struct {
    Weighting weighting;
    double penalty;
    uint64_t seed;
    size_t top;
    uint64_t steps; /* the budget, which makes the result depend on the seed alone */
    double seconds; /* the budget if `steps` is 0; only time in `advance` is charged */
} SolverCall;

/* Of the call in hand. */
typedef struct {
    double fraction; /* of the budget; 1 when the call is over */
    uint64_t steps;
    uint64_t candidates; /* moves priced */
    uint64_t infeasible; /* of a command, whose steps are its samples: those that were dropped */
} SolverEffort;

/* Each solver's own struct begins with this. */
typedef struct Solver Solver;
struct Solver {
    void (*begin)(Solver *solver, const SolverCall *call);

    /* Works for about that long. If `trace` is not NULL it receives a recent restart. After a
     * failure, `best` still has what was found. */
    bool (*advance)(Solver *solver, double seconds, Trace *trace, Error *error);

    /* Up to `top` solutions, which are the solver's until its next call. NULL without memory. */
    const BestSolutions *(*best)(Solver *solver, size_t top);
    void (*release)(Solver *solver);

    SolverEffort effort;
    uint64_t restart_steps; /* a good budget for one short anneal */
};

Solver *solver_create(const SolverSetup *setup, Error *error);
void solver_free(Solver *solver);

#endif
