/* One thread's restart of the Digital Annealer, from hot to cold. It can be run in pieces, and
 * its course depends on its seed alone. */
#ifndef PARETOP_SOLVER_DA_SINGLE_ANNEAL_H
#define PARETOP_SOLVER_DA_SINGLE_ANNEAL_H

#include "solver/da/parallel_trial.h"
#include "solver/landscape.h"
#include "solver/top_solutions.h"
#include "solver/trace.h"

typedef struct {
    const Landscape *landscape;
    Walk *walk;
    TopSolutions top; /* of the feasible states that it moves to */
    Trial trial;
    Random random;
    Temperatures temperatures;
    double temperature;
    double cooling; /* the factor of one step */
    uint64_t step;  /* of this restart */
    uint64_t length;
    float highest_offset;
    Trace *trace; /* being recorded, or NULL */
    uint64_t steps_taken;
    uint64_t moves_made;
    uint64_t candidates_priced; /* with padding and barred moves */
} Restart;

/* NULL if memory runs out. */
Restart *restart_create(const Landscape *landscape, size_t most_wanted, Arena *arena);

/* Starts restart number `number` of a call. If `trace` is not NULL it is recorded there. */
void restart_start(Restart *restart, uint64_t seed, uint64_t number, uint64_t length, Trace *trace);

static inline bool restart_is_done(const Restart *restart)
{
    return restart->step >= restart->length;
}

/* Takes up to that many steps. */
void restart_advance(Restart *restart, uint64_t steps);

/* Skips ahead, if need be, to that share of the cooling, so as to be cold by a deadline. */
void restart_skip_ahead(Restart *restart, double share);

#endif
