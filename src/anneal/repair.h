/* Going from one feasible state of a constrained QUBO to another, where no single flip does. */
#ifndef PARETOP_ANNEAL_REPAIR_H
#define PARETOP_ANNEAL_REPAIR_H

#include "base/random.h"
#include "model/fields.h"

/* Flips a few random bits, and then others that each bring G nearest to 0. Returns whether it
 * reached a feasible state within a few flips. */
bool repair_after_kick(Fields *fields, Weighting weighting, Random *random);

#endif
