#include "problem/qubo/qubo_problem.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "problem/fingerprint.h"
#include "problem/qubo/local_fields.h"
#include "problem/qubo/scalarise.h"

static size_t count_set_bits(const Qubo *qubo, const unsigned char *bits)
{
    size_t count = 0;
    for (size_t byte = 0; byte < bits_size(qubo->bits); byte++)
        count += (size_t)__builtin_popcount(bits[byte]);
    return count;
}

static Point sum_objectives(const Qubo *qubo, const void *bits)
{
    int64_t values[QUBO_MAX_PARTS] = {0};
    for (size_t i = 0; i < qubo->objective_count; i++)
        values[qubo_objective(i)] = qubo_evaluate(qubo, qubo_objective(i), bits);
    return qubo_point(qubo, values);
}

/* A lone state, or one with few set bits, is summed. Any other is reached from the last one,
 * which is usually near it. Both ways are exact. */
static bool evaluate(const Problem *problem, const void *solutions, size_t count, Point *points)
{
    enum { TYPICAL_DISTANCE = 16 };
    const Qubo *qubo = problem->qubo;
    Arena arena = {0};
    LocalFields fields = {.qubo = NULL};
    for (size_t i = 0; i < count; i++) {
        const void *bits = (const char *)solutions + i * bits_size(qubo->bits);
        size_t ones = count_set_bits(qubo, bits);
        if (count == 1 || ones * ones / 2 <= TYPICAL_DISTANCE * qubo->bits) {
            points[i] = sum_objectives(qubo, bits);
            continue;
        }
        if (!fields.qubo)
            fields_init(&fields, qubo, &arena);
        if (arena.failed)
            break;
        fields_move_to(&fields, bits);
        points[i] = fields_point(&fields);
    }
    bool evaluated = !arena.failed;
    arena_clear(&arena);
    return evaluated;
}

static void encode(const Problem *problem, const void *solution, void *bits)
{
    memcpy(bits, solution, bits_size(problem->qubo->bits));
}

static bool decode(const Problem *problem, const void *bits, void *solution)
{
    const Qubo *qubo = problem->qubo;
    encode(problem, bits, solution);
    return qubo_evaluate(qubo, QUBO_G, bits) == 0;
}

static double term(const Problem *problem, QuboPart part, size_t i, size_t j)
{
    const Qubo *qubo = problem->qubo;
    return qubo_has(qubo, part) ? qubo_value(qubo, part, qubo_units(qubo, part, i, j)) : 0;
}

static double constant(const Problem *problem, QuboPart part)
{
    const QuboMatrix *matrix = &problem->qubo->parts[part];
    return matrix->units ? qubo_value(problem->qubo, part, matrix->offset) : 0;
}

static BitTerms bit_terms(const Problem *problem, Weighting weighting, size_t bit)
{
    BitTerms terms = {0, 0, 0};
    for (JointRow row = joint_row(problem->qubo, bit); joint_row_next(&row);) {
        double value = point_weighted(qubo_point(problem->qubo, row.units), weighting);
        if (row.column == bit)
            terms.linear = value;
        else if (value > 0)
            terms.positive += value;
        else
            terms.negative += value;
    }
    return terms;
}

static void term_range(const Problem *problem, QuboPart part, double *least, double *most)
{
    const Qubo *qubo = problem->qubo;
    bool has_zero = qubo->parts[part].terms < qubo->bits * (qubo->bits + 1) / 2;
    int64_t low = has_zero ? 0 : INT64_MAX;
    int64_t high = has_zero ? 0 : INT64_MIN;
    for (size_t bit = 0; bit < qubo->bits; bit++) {
        QuboRow row = qubo_row(qubo, part, bit);
        for (size_t at = row_find(row, bit); at < row.count; at++) {
            low = row.units[at] < low ? row.units[at] : low;
            high = row.units[at] > high ? row.units[at] : high;
        }
    }
    *least = qubo_has(qubo, part) ? qubo_value(qubo, part, low) : 0;
    *most = qubo_has(qubo, part) ? qubo_value(qubo, part, high) : 0;
}

static void release(Problem *problem)
{
    free(problem);
}

static const ProblemOperations qubo_operations = {evaluate, decode,    encode,     term,
                                                  constant, bit_terms, term_range, release};

static Point sums_of_positive_terms(const Qubo *qubo)
{
    int64_t sums[QUBO_MAX_PARTS];
    for (size_t part = 0; part < QUBO_MAX_PARTS; part++) {
        sums[part] = qubo->parts[part].offset;
        for (size_t bit = 0; qubo->parts[part].terms > 0 && bit < qubo->bits; bit++) {
            QuboRow row = qubo_row(qubo, part, bit);
            for (size_t at = row_find(row, bit); at < row.count; at++)
                sums[part] += row.units[at] > 0 ? row.units[at] : 0;
        }
    }
    return qubo_point(qubo, sums);
}

static uint64_t hash_every_entry(uint64_t hash, QuboRow row, size_t bit, size_t bits)
{
    for (size_t column = bit, at = row_find(row, bit); column < bits; column++) {
        bool stored = at < row.count && row_column(row, at) == column;
        hash = fingerprint_whole(hash, stored ? (uint64_t)row.units[at++] : 0);
    }
    return hash;
}

static uint64_t hash_terms(uint64_t hash, QuboRow row, size_t bit, size_t bits)
{
    for (size_t at = row_find(row, bit); at < row.count; at++)
        if (row.units[at] != 0)
            hash = fingerprint_whole(fingerprint_whole(hash, bit * bits + row_column(row, at)),
                                     (uint64_t)row.units[at]);
    return hash;
}

/* Saved runs of two objectives and up to 16,384 bits hold a hash of every entry, zeroes too. Any
 * other problem has one that takes time in proportion to its terms. */
static uint64_t fingerprint(const Qubo *qubo)
{
    bool whole = qubo->objective_count == 2 && qubo->bits <= 16384;
    uint64_t hash =
        fingerprint_whole(whole ? 0 : (uint64_t)qubo->objective_count << 32, qubo->bits);
    for (size_t part = 0; part < QUBO_MAX_PARTS; part++) {
        if (!qubo_has(qubo, part))
            continue;
        hash = fingerprint_real(hash, log10(qubo->parts[part].per_value));
        hash = fingerprint_whole(hash, (uint64_t)qubo->parts[part].offset);
        for (size_t bit = 0; bit < qubo->bits; bit++)
            hash = (whole ? hash_every_entry : hash_terms)(hash, qubo_row(qubo, part, bit), bit,
                                                           qubo->bits);
    }
    return hash;
}

Problem *qubo_problem_create(const Qubo *qubo, const char *name, Error *error)
{
    Problem *problem = memory_array(1, sizeof(Problem));
    char *own_name = strdup(name ? name : "");
    if (!problem || !own_name) {
        free(problem);
        free(own_name);
        (void)error_no_memory(error);
        return NULL;
    }
    problem->kind = &qubo_operations;
    problem->qubo = qubo;
    problem->least_violation = qubo->least_violation;
    problem->summary = (ProblemSummary){
        .kind = PROBLEM_QUBO,
        .name = own_name,
        .fingerprint = fingerprint(qubo),
        .bits = qubo->bits,
        .paper_reference = sums_of_positive_terms(qubo),
        .objective_count = qubo->objective_count,
        .has_exchange_moves = qubo->groups != NULL,
    };
    memcpy(problem->summary.maximised, qubo->maximised, sizeof qubo->maximised);
    return problem;
}
