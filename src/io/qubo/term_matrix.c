#include "io/qubo/term_matrix.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "problem/fingerprint.h"

/* The most units that the weights at a node, and those of a whole graph, may add up to. */
#define MOST_AT_A_NODE 1e15
#define MOST_IN_A_GRAPH 1e18

enum { MOST_DECIMALS = 300 };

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

/* The largest power of ten at which a double holds each node's sum, and the Qubo all of them.
 * `sums` is zeroed room for a number for each node, and is left so. */
static double weight_scale(const TermMatrix *matrix, double *sums)
{
    double total = 0;
    for (size_t at = 0; at < matrix->count; at++) {
        Term edge = matrix->terms[at];
        double size = edge.i != edge.j ? fabs(edge.value) : 0;
        sums[edge.i] += size;
        sums[edge.j] += size;
        total += size;
    }
    double needed = total / MOST_IN_A_GRAPH;
    for (size_t node = 0; node < matrix->bits; node++) {
        needed = fmax(needed, sums[node] / MOST_AT_A_NODE);
        sums[node] = 0;
    }
    return pow(10, needed > 0 ? fmin(floor(-log10(needed)), MOST_DECIMALS) : MOST_DECIMALS);
}

/* An edge is cut when xi + xj - 2 xi xj is 1. Weights are rounded first and summed as whole
 * numbers, so that a cut and its mirror image weigh exactly the same. */
static bool copy_cut(const TermMatrix *matrix, Qubo *qubo, QuboPart part, Error *error)
{
    double *sums = memory_array(matrix->bits, sizeof(double));
    if (!sums)
        return error_no_memory(error);
    double scale = weight_scale(matrix, sums);
    for (size_t at = 0; at < matrix->count; at++) {
        Term edge = matrix->terms[at];
        if (edge.i == edge.j)
            continue;
        double exact = edge.value * scale;
        double units = rint(exact);
        qubo->parts[part].coarse_terms += fabs(exact - units) > 1e-6 * fabs(exact);
        qubo->parts[part].lost_terms += units == 0;
        sums[edge.i] += units;
        sums[edge.j] += units;
        qubo_add(qubo, part, edge.i, edge.j, -2 * units / scale);
    }
    for (size_t node = 0; node < matrix->bits; node++)
        qubo_add(qubo, part, node, node, sums[node] / scale);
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
