/* Single flips of a portfolio's bits, priced from the assets' fields without the bit matrix. */
#ifndef PARETOP_ANNEAL_FLIP_H
#define PARETOP_ANNEAL_FLIP_H

#include "anneal/landscape.h"

Landscape *flip_create(Landscape base, Arena *arena);

#endif
