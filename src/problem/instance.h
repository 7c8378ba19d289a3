/* What an input file holds: a market or a QUBO, and an account of how it was read. */
#ifndef PARETOP_PROBLEM_INSTANCE_H
#define PARETOP_PROBLEM_INSTANCE_H

#include "base/notes.h"
#include "market/attributes.h"
#include "market/market.h"
#include "problem/qubo/qubo.h"

/* Owns all its members. Exactly one of `market` and `qubo` is set. */
typedef struct {
    char *name; /* short, for titles: "port4" */
    Market *market;
    Attributes *attributes; /* matched to the market; or NULL */
    char *objectives; /* of the market, as --objectives lists them; NULL for risk and return */
    Qubo *qubo;
    Notes notes;
} Instance;

void instance_free(Instance *instance);

#endif
