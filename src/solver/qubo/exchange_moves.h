/* Exchanges within a QUBO's recognised constraint, and flips of its free bits. */
#ifndef PARETOP_SOLVER_QUBO_EXCHANGE_MOVES_H
#define PARETOP_SOLVER_QUBO_EXCHANGE_MOVES_H

#include "solver/landscape.h"

Landscape *qubo_exchange_landscape_create(Landscape base, Arena *arena);

#endif
