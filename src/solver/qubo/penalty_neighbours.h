/* For neighbours_create, under a constraint that is kept by a penalty: the feasible flips of a
 * QUBO's state, and jumps that break the constraint and repair it. */
#ifndef PARETOP_SOLVER_QUBO_PENALTY_NEIGHBOURS_H
#define PARETOP_SOLVER_QUBO_PENALTY_NEIGHBOURS_H

#include "solver/neighbours.h"

Neighbours *penalty_neighbours_create(const Qubo *qubo, Arena *arena);

#endif
