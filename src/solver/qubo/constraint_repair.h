/* Going from one feasible state of a constrained QUBO to another, where no single flip does. */
#ifndef PARETOP_SOLVER_QUBO_CONSTRAINT_REPAIR_H
#define PARETOP_SOLVER_QUBO_CONSTRAINT_REPAIR_H

#include "base/random.h"
#include "problem/qubo/local_fields.h"

/* Flips a few random bits, and then others that each bring G nearest to 0. Returns whether it
 * reached a feasible state within a few flips. */
bool constraint_repair_after_kick(LocalFields *fields, Weighting weighting, Random *random);

#endif
