/* A QUBO: from one to eight objectives, all minimised, and perhaps a constraint G that is 0 on
 * feasible states. Each matrix is stored dense or sparse, by its density. Once sealed it is only
 * read, by any thread.
 *
 * Coefficients are kept as whole multiples of a power of ten, so that sums are exact and do not
 * depend on their order. */
#ifndef PARETOP_PROBLEM_QUBO_QUBO_H
#define PARETOP_PROBLEM_QUBO_QUBO_H

#include <stddef.h>
#include <stdint.h>

#include "base/notes.h"
#include "front/point.h"

enum {
    QUBO_MAX_BITS = 1000000,
    QUBO_MAX_DENSE_BITS = 16384,
    QUBO_MAX_TERMS = 50000000, /* of two bits, in one matrix of more than QUBO_MAX_DENSE_BITS */
    QUBO_MAX_OBJECTIVES = MOST_OBJECTIVES,
    QUBO_MAX_PARTS = QUBO_MAX_OBJECTIVES + 1,
};

/* The paper's three matrices. Further objectives follow them: see qubo_objective. */
typedef enum { QUBO_B, QUBO_D, QUBO_G, QUBO_PARTS } QuboPart;

typedef enum { STORAGE_BY_DENSITY, STORAGE_DENSE, STORAGE_SPARSE } QuboStorage;

typedef struct {
    size_t bits;
    size_t objectives;
    bool constrained;
    QuboStorage storage;
} QuboShape;

/* Symmetric: rows i and j both hold the whole term of xi xj. Read it through qubo_row. */
typedef struct {
    double constant; /* readers set this before sealing */
    struct QuboDraft *added;

    int64_t *units;    /* NULL for a part that the QUBO lacks */
    uint32_t *starts;  /* if sparse: where each row begins, and the last ends */
    uint32_t *columns; /* if sparse */
    size_t terms;      /* that are not 0, each counted once */
    int64_t offset;    /* the constant, in units */
    double per_value;  /* units in a value of 1 */

    size_t coarse_terms; /* that kept fewer than six digits */
    size_t lost_terms;   /* those of them that became 0 */
    bool has_huge_terms; /* beyond 2^53 */
} QuboMatrix;

typedef struct {
    size_t bits;
    size_t objective_count; /* with one, D is there and has no terms */
    QuboStorage storage;
    QuboMatrix parts[QUBO_MAX_PARTS];
    bool maximised[QUBO_MAX_OBJECTIVES]; /* the file's sense; such a matrix is stored negated */
    double least_violation; /* a safe gamma: no infeasible state has a smaller positive G */
    struct ConstraintGroups *groups; /* NULL unless G is of a known form */
} Qubo;

/* To build one: create it, add every term in the file's own sense, set the constants and
 * `maximised`, and seal it. Terms come in any order, and those of one pair add up. If there are
 * too many for the limit or the memory, sealing says so. */
Qubo *qubo_create(QuboShape shape, Error *error);
void qubo_add(Qubo *qubo, QuboPart part, size_t i, size_t j, double value);
bool qubo_seal(Qubo *qubo, Error *error);
void qubo_free(Qubo *qubo);

/* Warns of the terms that sealing could not keep as they were. */
void qubo_note_rounding(const Qubo *qubo, Notes *notes);

/* The part that holds an objective, counted from 0. */
static inline QuboPart qubo_objective(size_t objective)
{
    return (QuboPart)(objective < QUBO_G ? objective : objective + 1);
}

static inline bool qubo_has(const Qubo *qubo, QuboPart part)
{
    return qubo->parts[part].units != NULL;
}

static inline bool qubo_is_constrained(const Qubo *qubo)
{
    return qubo_has(qubo, QUBO_G);
}

static inline double qubo_value(const Qubo *qubo, QuboPart part, int64_t units)
{
    return (double)units / qubo->parts[part].per_value;
}

/* The terms that involve one bit, its linear term among them, by rising column:
 *
 *     for (size_t at = 0; at < row.count; at++)
 *         use(row_column(row, at), row.units[at]);
 *
 * A dense row has every column, zeroes too. A sparse row has no zeroes. */
typedef struct {
    const int64_t *units;
    const uint32_t *columns; /* NULL if dense */
    size_t count;
} QuboRow;

/* Empty for a part that the QUBO lacks. */
static inline QuboRow qubo_row(const Qubo *qubo, QuboPart part, size_t bit)
{
    const QuboMatrix *matrix = &qubo->parts[part];
    if (!matrix->units)
        return (QuboRow){.count = 0};
    if (!matrix->starts)
        return (QuboRow){matrix->units + bit * qubo->bits, NULL, qubo->bits};
    size_t start = matrix->starts[bit];
    return (QuboRow){matrix->units + start, matrix->columns + start,
                     matrix->starts[bit + 1] - start};
}

static inline size_t row_column(QuboRow row, size_t at)
{
    return row.columns ? row.columns[at] : at;
}

/* The first place whose column is at least `column`. From the row's own bit on, each term of the
 * matrix is met once. */
size_t row_find(QuboRow row, size_t column);

/* The term of xi xj, in either order. */
int64_t qubo_units(const Qubo *qubo, QuboPart part, size_t i, size_t j);

int64_t greatest_common_divisor(int64_t a, int64_t b);

#endif
