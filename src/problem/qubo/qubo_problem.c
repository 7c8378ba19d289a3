#include "problem/qubo/qubo_problem.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "problem/fingerprint.h"
#include "problem/qubo/local_fields.h"

static size_t list_set_bits(const Qubo *qubo, const void *bits, uint16_t *set)
{
    size_t count = 0;
    for (size_t bit = 0; bit < qubo->bits; bit++)
        if (bits_get(bits, bit))
            set[count++] = (uint16_t)bit;
    return count;
}

static double value_of(const Qubo *qubo, QuboPart part, const uint16_t *set, size_t count)
{
    int64_t sum = qubo->parts[part].offset;
    for (size_t i = 0; i < count; i++)
        for (size_t j = i; j < count; j++)
            sum += qubo->parts[part].units[set[i] * qubo->bits + set[j]];
    return qubo_value(qubo, part, sum);
}

/* A state with few set bits is summed. Any other is reached from the last one, which is usually
 * near it. Both ways are exact. */
static bool evaluate(const Problem *problem, const void *solutions, size_t count, Point *points)
{
    enum { TYPICAL_DISTANCE = 16 };
    const Qubo *qubo = problem->qubo;
    uint16_t set[QUBO_MAX_BITS] = {0};
    Arena arena = {0};
    LocalFields fields;
    fields_init(&fields, qubo, &arena);
    bool ready = !arena.failed;
    for (size_t i = 0; ready && i < count; i++) {
        const void *bits = (const char *)solutions + i * bits_size(qubo->bits);
        size_t ones = list_set_bits(qubo, bits, set);
        if (ones * ones / 2 <= TYPICAL_DISTANCE * qubo->bits) {
            points[i] =
                (Point){value_of(qubo, QUBO_B, set, ones), value_of(qubo, QUBO_D, set, ones)};
        } else {
            fields_move_to(&fields, bits);
            points[i] = fields_point(&fields);
        }
    }
    arena_clear(&arena);
    return ready;
}

static void encode(const Problem *problem, const void *solution, void *bits)
{
    memcpy(bits, solution, bits_size(problem->qubo->bits));
}

static bool decode(const Problem *problem, const void *bits, void *solution)
{
    const Qubo *qubo = problem->qubo;
    encode(problem, bits, solution);
    uint16_t set[QUBO_MAX_BITS] = {0};
    return !qubo_is_constrained(qubo) ||
           value_of(qubo, QUBO_G, set, list_set_bits(qubo, bits, set)) == 0;
}

static double term(const Problem *problem, QuboPart part, size_t i, size_t j)
{
    const Qubo *qubo = problem->qubo;
    const int64_t *units = qubo->parts[part].units;
    return units ? qubo_value(qubo, part, units[i * qubo->bits + j]) : 0;
}

static double constant(const Problem *problem, QuboPart part)
{
    const QuboMatrix *matrix = &problem->qubo->parts[part];
    return matrix->units ? qubo_value(problem->qubo, part, matrix->offset) : 0;
}

static BitTerms bit_terms(const Problem *problem, Weighting weighting, size_t bit)
{
    BitTerms terms = {0, 0, 0};
    for (size_t other = 0; other < problem->qubo->bits; other++) {
        Point pair = {term(problem, QUBO_B, bit, other), term(problem, QUBO_D, bit, other)};
        double value = point_weighted(pair, weighting);
        if (other == bit)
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
    for (size_t i = 0; i < problem->qubo->bits; i++) {
        for (size_t j = i; j < problem->qubo->bits; j++) {
            double value = term(problem, part, i, j);
            *least = value < *least ? value : *least;
            *most = value > *most ? value : *most;
        }
    }
}

static void release(Problem *problem)
{
    free(problem);
}

static const ProblemOperations qubo_operations = {evaluate, decode,    encode,     term,
                                                  constant, bit_terms, term_range, release};

static double sum_of_positive_terms(const Qubo *qubo, QuboPart part)
{
    const QuboMatrix *matrix = &qubo->parts[part];
    int64_t sum = matrix->offset;
    for (size_t i = 0; i < qubo->bits; i++)
        for (size_t at = i * qubo->bits + i; at < (i + 1) * qubo->bits; at++)
            sum += matrix->units[at] > 0 ? matrix->units[at] : 0;
    return qubo_value(qubo, part, sum);
}

static uint64_t fingerprint(const Qubo *qubo)
{
    uint64_t hash = fingerprint_whole(0, qubo->bits);
    for (size_t part = 0; part < QUBO_PARTS && qubo->parts[part].units; part++) {
        const QuboMatrix *matrix = &qubo->parts[part];
        hash = fingerprint_real(hash, log10(matrix->per_value));
        hash = fingerprint_whole(hash, (uint64_t)matrix->offset);
        for (size_t i = 0; i < qubo->bits; i++)
            for (size_t j = i; j < qubo->bits; j++)
                hash = fingerprint_whole(hash, (uint64_t)matrix->units[i * qubo->bits + j]);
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
        .paper_reference = {sum_of_positive_terms(qubo, QUBO_B),
                            sum_of_positive_terms(qubo, QUBO_D)},
        .maximised = {qubo->maximised[0], qubo->maximised[1]},
    };
    return problem;
}
