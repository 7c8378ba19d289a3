/* A bi-objective QUBO as dense matrices: objectives B and D, both minimised, and a constraint G
 * that is 0 on feasible states. Once sealed it is only read, by any thread.
 *
 * Coefficients are kept as whole multiples of a power of ten, so that sums are exact and do not
 * depend on their order. */
#ifndef PARETOP_PROBLEM_QUBO_QUBO_H
#define PARETOP_PROBLEM_QUBO_QUBO_H

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

enum { QUBO_MAX_BITS = 16384 };

typedef enum { QUBO_B, QUBO_D, QUBO_G, QUBO_PARTS } QuboPart;

typedef struct {
    double *draft;    /* until sealed: the upper triangle of a bits x bits matrix */
    double constant;  /* readers set this before sealing */
    int64_t *units;   /* bits x bits, symmetric: [i][j] and [j][i] both hold the term of xi xj */
    int64_t offset;   /* the constant, in units */
    double per_value; /* units in a value of 1 */
} QuboMatrix;

typedef struct {
    size_t bits;
    QuboMatrix parts[QUBO_PARTS]; /* G has no units when there is no constraint */
    bool maximised[2];            /* the file's sense; such a matrix is stored negated */
    double least_violation;       /* a safe gamma: no infeasible state has a smaller positive G */
} Qubo;

/* To build one: create it, add every term in the file's own sense, set the constants and
 * `maximised`, and seal it. */
Qubo *qubo_create(size_t bits, bool constrained, Error *error);
void qubo_add(Qubo *qubo, QuboPart part, size_t i, size_t j, double value);
bool qubo_seal(Qubo *qubo, Error *error);
void qubo_free(Qubo *qubo);

static inline bool qubo_is_constrained(const Qubo *qubo)
{
    return qubo->parts[QUBO_G].units != NULL;
}

static inline double qubo_value(const Qubo *qubo, QuboPart part, int64_t units)
{
    return (double)units / qubo->parts[part].per_value;
}

#endif
