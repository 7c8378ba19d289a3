/* A QUBO state's neighbours by one flip, for neighbours_create. */
#ifndef PARETOP_SOLVER_QUBO_QUBO_NEIGHBOURS_H
#define PARETOP_SOLVER_QUBO_QUBO_NEIGHBOURS_H

#include "solver/neighbours.h"

Neighbours *qubo_neighbours_create(const Qubo *qubo, Arena *arena);

#endif
