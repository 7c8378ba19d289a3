/* Single flips on a QUBO whose matrices are given. */
#ifndef PARETOP_ANNEAL_DENSE_H
#define PARETOP_ANNEAL_DENSE_H

#include "anneal/landscape.h"

Landscape *dense_create(Landscape base, Arena *arena);

#endif
