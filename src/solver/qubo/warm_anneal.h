/* Short anneals that start from a good solution, each at a temperature of its own. A large sparse
 * QUBO is annealed in connected regions, one after another, and a region that ends worse is put
 * back. It belongs to one thread. */
#ifndef PARETOP_SOLVER_QUBO_WARM_ANNEAL_H
#define PARETOP_SOLVER_QUBO_WARM_ANNEAL_H

#include "solver/neighbours.h"
#include "solver/qubo/metropolis.h"

typedef struct {
    Metropolis metropolis;
    unsigned char *before;    /* the state before the region in hand */
    unsigned char *in_region; /* packed */
} WarmAnneal;

/* Check the arena afterwards. */
void warm_anneal_init(WarmAnneal *anneal, const Qubo *qubo, const Couplings *couplings,
                      Arena *arena);

/* From the Metropolis's state. Its observer sees the last state too. Returns the work done. */
uint64_t warm_anneal_run(WarmAnneal *anneal, const Aim *aim, uint64_t seed);

#endif
