/* Whether the terms of G among some bits, which G joins to no others, have a known form. Every
 * term is checked, so what is recognised is least exactly where the group is satisfied. */
#ifndef PARETOP_PROBLEM_QUBO_CONSTRAINT_FORMS_H
#define PARETOP_PROBLEM_QUBO_CONSTRAINT_FORMS_H

#include "problem/qubo/constraint_groups.h"

/* A connected component of G. */
typedef struct {
    const Qubo *qubo;
    uint32_t *bits; /* rising */
    size_t size;
    BitPlace *places; /* by bit of the QUBO; zero so far for those of this component */

    size_t ones;   /* from here on, the answer */
    int64_t least; /* of the sum of its terms, in units */
} Component;

bool component_is_count(Component *component);

/* If the answer is yes, the bits are left row by row and their places have rows and columns. */
bool component_is_permutation(Component *component);

#endif
