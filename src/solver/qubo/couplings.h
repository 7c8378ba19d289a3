/* The terms of a QUBO's objectives between two bits, laid out for keeping all their local fields
 * at once: side by side, and as narrow as they allow, since a flip takes as long as reading its
 * row. Terms that the constraint keeps out of every feasible state are left out. Any thread reads
 * it. */
#ifndef PARETOP_SOLVER_QUBO_COUPLINGS_H
#define PARETOP_SOLVER_QUBO_COUPLINGS_H

#include "base/arena.h"
#include "problem/qubo/qubo.h"
#include "solver/qubo/row_kernels.h"

#define NO_BIT SIZE_MAX

/* Fields, and dense rows, hold that of objective k and bit i at k * stride + i. */
typedef struct {
    size_t bits;
    size_t objectives;
    size_t stride;

    unsigned char *rows; /* NULL if sparse */
    size_t width;        /* of a term, in bytes */
    RowKernel add_rows;

    size_t *starts;    /* if sparse: each row's first entry, and the end of the last */
    uint32_t *columns; /* by entry, rising in each row */
    int64_t *terms;    /* by entry and then objective */
} Couplings;

/* Check the arena afterwards. */
void couplings_init(Couplings *couplings, const Qubo *qubo, const Kernel *kernel, Arena *arena);

/* Follows the setting of one bit and the clearing of another. Either may be NO_BIT. */
void couplings_update(const Couplings *couplings, int64_t *fields, size_t set, size_t cleared);

/* Sparse only: the terms between two bits, by objective, or NULL if there are none. */
const int64_t *couplings_find(const Couplings *couplings, size_t i, size_t j);

static inline int64_t couplings_term(const Couplings *couplings, size_t i, size_t j,
                                     size_t objective)
{
    if (couplings->rows)
        return term_at(couplings->rows, couplings->width,
                       (i * couplings->objectives + objective) * couplings->stride + j);
    const int64_t *terms = couplings_find(couplings, i, j);
    return terms ? terms[objective] : 0;
}

#endif
