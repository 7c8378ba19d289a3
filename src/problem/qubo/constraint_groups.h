/* What a QUBO's constraint asks for, when it is one of the usual ones. The bits fall into disjoint
 * groups, and G is 0 exactly where every group is satisfied. Only read once made, by any thread. */
#ifndef PARETOP_PROBLEM_QUBO_CONSTRAINT_GROUPS_H
#define PARETOP_PROBLEM_QUBO_CONSTRAINT_GROUPS_H

#include "problem/qubo/qubo.h"

typedef enum {
    GROUP_FREE,        /* the bits that G does not mention */
    GROUP_COUNT,       /* exactly `ones` of its bits are set; one-hot if that is 1 */
    GROUP_PERMUTATION, /* `ones` rows of `ones` bits, with one set in each row and each column */
} GroupKind;

typedef struct {
    GroupKind kind;
    size_t ones;
    size_t size;
    const uint32_t *bits; /* rising; for a permutation, row by row */
} BitGroup;

typedef struct {
    uint32_t group;
    uint32_t row, column; /* 0 outside a permutation */
} BitPlace;

typedef struct ConstraintGroups {
    size_t count;
    BitGroup *groups; /* in order of their lowest bits; the free bits, if any, come last */
    uint32_t *bits;   /* those of all groups, end to end */
    BitPlace *places; /* by bit */
} ConstraintGroups;

/* Sets `*found` to NULL if the QUBO has no constraint or any other one. False if memory runs out.
 * Takes time in proportion to the terms of G. */
bool constraint_groups_find(const Qubo *qubo, ConstraintGroups **found);
void constraint_groups_free(ConstraintGroups *groups);

/* Whether a feasible state never sets both of two different bits. */
bool constraint_groups_exclude(const ConstraintGroups *groups, size_t i, size_t j);

/* As in "a permutation of 25", or "12 one-hot groups of 3 to 5 bits, 4 free bits". */
void constraint_groups_describe(const ConstraintGroups *groups, char *text, size_t size);

/* The column, from 0, of the set bit in a row of a permutation; `ones` if the row has none. */
size_t group_column(const BitGroup *permutation, const void *solution, size_t row);

#endif
