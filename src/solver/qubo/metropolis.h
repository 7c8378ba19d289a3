/* Metropolis's algorithm over a state's flips and exchanges. It proposes a move through each bit of
 * a region in turn. Most sweeps skip the bits whose moves were hopeless in the last full one.
 * It belongs to one thread, and its course depends on its seed and its state alone. */
#ifndef PARETOP_SOLVER_QUBO_METROPOLIS_H
#define PARETOP_SOLVER_QUBO_METROPOLIS_H

#include "solver/qubo/qubo_state.h"

enum { METROPOLIS_THRESHOLDS = 1024 };

/* The weighted sum of the objectives, or else Chebyshev's function: their greatest weighted
 * distance above a target, which has its minima in the hollows of a front too. */
typedef struct {
    UnitWeights weights;
    bool chebyshev;
    double target[QUBO_MAX_OBJECTIVES]; /* in units */
} Energy;

typedef struct {
    QuboState state;
    Energy energy;
    Random random;

    /* Called with the states that it moves to, but no more often than copying them is cheap. */
    void (*observe)(void *context, const QuboState *state);
    void *context;

    uint32_t *region; /* every bit, until its owner lists others */
    size_t region_size;

    /* Since metropolis_begin. A unit of work takes about as long as proposing a flip. */
    uint64_t work;
    uint64_t proposed;
    uint64_t accepted;

    uint64_t work_per_row;
    uint64_t next_observed;
    uint32_t *hopeful;
    size_t hopeful_count;
    size_t sweep;
    size_t cursor;
    float
        thresholds[METROPOLIS_THRESHOLDS]; /* quantiles of the exponential distribution, shuffled */
} Metropolis;

/* Check the arena afterwards. */
void metropolis_init(Metropolis *metropolis, const Qubo *qubo, const Couplings *couplings,
                     Arena *arena);

/* Call it once the state, the energy and the region are as wanted. */
void metropolis_begin(Metropolis *metropolis);

void metropolis_advance(Metropolis *metropolis, double temperature, size_t proposals);

/* Makes a few full sweeps that take only moves which lower the energy. */
void metropolis_quench(Metropolis *metropolis);

double metropolis_energy(const Metropolis *metropolis);

#endif
