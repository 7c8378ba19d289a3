/* Single flips of a portfolio's bits, priced from the assets' fields without the bit matrix. */
#ifndef PARETOP_SOLVER_PORTFOLIO_FLIP_MOVES_H
#define PARETOP_SOLVER_PORTFOLIO_FLIP_MOVES_H

#include "solver/landscape.h"

Landscape *flip_landscape_create(Landscape base, Arena *arena);

#endif
