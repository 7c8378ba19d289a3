/* The Digital Annealer: restarts, spread over a pool of threads, until a budget is spent.
 * Only the pool's owner calls it. With a budget of steps, the solutions depend on the seed alone,
 * not on the threads or the kernel. */
#ifndef PARETOP_SOLVER_DA_ANNEALER_H
#define PARETOP_SOLVER_DA_ANNEALER_H

#include "base/thread_pool.h"
#include "solver/landscape.h"
#include "solver/trace.h"

typedef struct Annealer Annealer;

typedef struct {
    Weighting weighting;
    double penalty;
    uint64_t seed;
    size_t top;
    uint64_t steps; /* the budget; if it is 0, `seconds` is */
    double seconds;
} AnnealCall;

/* Of the call in hand. */
typedef struct {
    double fraction; /* of the budget */
    uint64_t steps;
    uint64_t moves;
    uint64_t candidates;
} AnnealEffort;

/* Distinct feasible solutions with their exact objectives, lowest energy first. */
typedef struct {
    size_t count;
    Point *points;
    unsigned char *solutions;
} BestSolutions;

/* No call may ask for more than `most_top` solutions. The problem and the pool must outlive it. */
Annealer *annealer_create(const Problem *problem, Moves moves, const Kernel *kernel, Pool *pool,
                          size_t most_top, Error *error);
void annealer_free(Annealer *annealer);

const Landscape *annealer_landscape(const Annealer *annealer);

void annealer_begin(Annealer *annealer, const AnnealCall *call);

/* Works for about that long and returns whether budget is left. Only time in here is charged.
 * If `trace` is not NULL it receives a recent restart. */
bool annealer_advance(Annealer *annealer, double seconds, Trace *trace);

AnnealEffort annealer_effort(const Annealer *annealer);

/* The best `top` solutions so far, which may be fewer than the call asked for. They belong to the
 * annealer until its next call. NULL if memory runs out. */
const BestSolutions *annealer_best(Annealer *annealer, size_t top);

#endif
