/* Exchange moves on a portfolio: multi-bit flips that keep G at 0. */
#ifndef PARETOP_SOLVER_PORTFOLIO_EXCHANGE_MOVES_H
#define PARETOP_SOLVER_PORTFOLIO_EXCHANGE_MOVES_H

#include "solver/landscape.h"

Landscape *exchange_landscape_create(Landscape base, Arena *arena);

#endif
