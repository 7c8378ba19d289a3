/* For neighbours_create: the flips, clusters and exchanges of a QUBO that has no constraint or a
 * recognised one, and its warm anneals. */
#ifndef PARETOP_SOLVER_QUBO_QUBO_NEIGHBOURS_H
#define PARETOP_SOLVER_QUBO_QUBO_NEIGHBOURS_H

#include "solver/neighbours.h"

Neighbours *qubo_neighbours_create(const Qubo *qubo, const Kernel *kernel, const Neighbours *first,
                                   Arena *arena);

#endif
