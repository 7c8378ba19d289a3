/* Single flips on a QUBO whose matrices are given. */
#ifndef PARETOP_SOLVER_QUBO_FLIP_MOVES_H
#define PARETOP_SOLVER_QUBO_FLIP_MOVES_H

#include "solver/landscape.h"

Landscape *qubo_flip_landscape_create(Landscape base, Arena *arena);

#endif
