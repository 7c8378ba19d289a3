/* Exchange moves on a portfolio: multi-bit flips that keep G at 0. */
#ifndef PARETOP_ANNEAL_EXCHANGE_H
#define PARETOP_ANNEAL_EXCHANGE_H

#include "anneal/landscape.h"
#include "anneal/spreads.h"

Landscape *exchange_create(Landscape base, Arena *arena);

const Spreads *exchange_spreads(const Landscape *landscape);

#endif
