/* A state of a QUBO with the exact values of its matrices and their local fields. Moving to
 * another state costs one row for each bit that differs. It belongs to one thread. */
#ifndef PARETOP_PROBLEM_QUBO_LOCAL_FIELDS_H
#define PARETOP_PROBLEM_QUBO_LOCAL_FIELDS_H

#include "base/arena.h"
#include "front/point.h"
#include "problem/qubo/qubo.h"

/* The value of one part at one state, in its units, for when no other state will follow. */
int64_t qubo_evaluate(const Qubo *qubo, QuboPart part, const void *bits);

/* All in the units of each matrix. Without a constraint, G's figures stay 0. Objectives that the
 * QUBO lacks, from the third on, have no gains. */
typedef struct {
    const Qubo *qubo;
    unsigned char *bits; /* packed */
    int64_t values[QUBO_MAX_PARTS];
    int64_t *gains[QUBO_MAX_PARTS]; /* by bit: the value with it set minus that with it clear */
} LocalFields;

/* Starts with every bit clear. Check the arena afterwards. */
void fields_init(LocalFields *fields, const Qubo *qubo, Arena *arena);

void fields_flip(LocalFields *fields, size_t bit);
void fields_move_to(LocalFields *fields, const void *bits);

/* What flipping a bit would add to a matrix's value. */
int64_t fields_change(const LocalFields *fields, QuboPart part, size_t bit);

Point fields_point(const LocalFields *fields);
Point fields_point_after(const LocalFields *fields, size_t bit);

#endif
