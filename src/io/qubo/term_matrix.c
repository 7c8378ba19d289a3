#include "io/qubo/term_matrix.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "problem/fingerprint.h"

#define FINEST_WEIGHT_SCALE 1e9

bool term_matrix_add(TermMatrix *matrix, size_t i, size_t j, double value, Error *error)
{
    matrix->bits = size_max(matrix->bits, size_max(i, j) + 1);
    if (value == 0)
        return true;
    if (!memory_reserve(&matrix->terms, &matrix->capacity, matrix->count + 1, sizeof(Term)))
        return error_no_memory(error);
    matrix->terms[matrix->count++] = (Term){(uint32_t)i, (uint32_t)j, value};
    return true;
}

bool term_matrix_declare(TermMatrix *matrix, size_t bits, const char *what, Error *error)
{
    if (bits == 0 || bits > QUBO_MAX_BITS)
        return error_set(error, "%zu %s are not between 1 and the limit of %d", bits, what,
                         QUBO_MAX_BITS);
    matrix->bits = bits;
    matrix->declared = true;
    return true;
}

void term_matrix_clear(TermMatrix *matrix)
{
    free(matrix->terms);
    matrix->terms = NULL;
    matrix->count = matrix->capacity = 0;
}

/* A spin is 2x - 1. */
static void copy_spins(const TermMatrix *matrix, Qubo *qubo, QuboPart part)
{
    for (size_t at = 0; at < matrix->count; at++) {
        Term term = matrix->terms[at];
        bool linear = term.i == term.j;
        qubo_add(qubo, part, term.i, term.j, (linear ? 2 : 4) * term.value);
        qubo->parts[part].constant += linear ? -term.value : term.value;
        if (linear)
            continue;
        qubo_add(qubo, part, term.i, term.i, -2 * term.value);
        qubo_add(qubo, part, term.j, term.j, -2 * term.value);
    }
}

/* Whether each entry comes with its mirror image: then their hashes cancel. */
static bool lists_both_triangles(const TermMatrix *matrix)
{
    uint64_t sum = 0;
    for (size_t at = 0; at < matrix->count; at++) {
        Term term = matrix->terms[at];
        uint64_t pair =
            size_min(term.i, term.j) * (uint64_t)QUBO_MAX_BITS + size_max(term.i, term.j);
        uint64_t hash = fingerprint_real(random_mix(pair), term.value);
        sum += term.i < term.j ? hash : term.i > term.j ? -hash : 0;
    }
    return sum == 0;
}

static void copy_bits(const TermMatrix *matrix, Qubo *qubo, QuboPart part)
{
    bool doubles = matrix->meaning == TERMS_OF_SYMMETRIC && !lists_both_triangles(matrix);
    for (size_t at = 0; at < matrix->count; at++) {
        Term term = matrix->terms[at];
        qubo_add(qubo, part, term.i, term.j, (doubles && term.i != term.j ? 2 : 1) * term.value);
    }
}

/* The least power of ten that makes every weight whole, or 0 if they have many decimals. */
static double weight_scale(const TermMatrix *matrix)
{
    double scale = 1;
    for (size_t at = 0; at < matrix->count && scale <= FINEST_WEIGHT_SCALE;) {
        double scaled = matrix->terms[at].value * scale;
        if (fabs(scaled - rint(scaled)) <= 2 * DBL_EPSILON * fabs(scaled))
            at++;
        else
            scale *= 10;
    }
    return scale <= FINEST_WEIGHT_SCALE ? scale : 0;
}

/* An edge is cut when xi + xj - 2 xi xj is 1. A node's weights are summed as whole numbers where
 * they can be, or 0.1 + 0.2 - 0.3 would leave a term that makes every value inexact. */
static bool copy_cut(const TermMatrix *matrix, Qubo *qubo, QuboPart part, Error *error)
{
    double *sums = memory_array(matrix->bits, sizeof(double));
    if (!sums)
        return error_no_memory(error);
    double scale = weight_scale(matrix);
    for (size_t at = 0; at < matrix->count; at++) {
        Term edge = matrix->terms[at];
        if (edge.i == edge.j)
            continue;
        double weight = scale > 0 ? rint(edge.value * scale) : edge.value;
        sums[edge.i] += weight;
        sums[edge.j] += weight;
        qubo_add(qubo, part, edge.i, edge.j, -2 * edge.value);
    }
    for (size_t node = 0; node < matrix->bits; node++)
        qubo_add(qubo, part, node, node, scale > 0 ? sums[node] / scale : sums[node]);
    free(sums);
    return true;
}

bool term_matrix_copy_to(const TermMatrix *matrix, Qubo *qubo, QuboPart part, Error *error)
{
    qubo->parts[part].constant = matrix->constant;
    if (matrix->meaning == TERMS_OF_CUT)
        return copy_cut(matrix, qubo, part, error);
    (matrix->meaning == TERMS_OF_SPINS ? copy_spins : copy_bits)(matrix, qubo, part);
    return true;
}
