#include "problem/qubo/qubo.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

/* G must come out exactly 0, so its terms may not be rounded. */
enum { CONSTRAINT_MAX_DECIMALS = 6, MAX_DECIMALS = 300 };

Qubo *qubo_create(size_t bits, bool constrained, Error *error)
{
    if (bits == 0 || bits > QUBO_MAX_BITS) {
        error_format(error, ERROR_FAILURE, "a QUBO needs from 1 to %d bits, not %zu", QUBO_MAX_BITS,
                     bits);
        return NULL;
    }
    Qubo *qubo = memory_array(1, sizeof(Qubo));
    bool made = qubo != NULL;
    for (size_t part = 0; made && part < (constrained ? QUBO_PARTS : QUBO_G); part++) {
        qubo->parts[part].draft = memory_array(bits * bits, sizeof(double));
        made = qubo->parts[part].draft != NULL;
    }
    if (!made) {
        qubo_free(qubo);
        error_format(error, ERROR_FAILURE, "out of memory for a QUBO of %zu bits", bits);
        return NULL;
    }
    qubo->bits = bits;
    return qubo;
}

void qubo_add(Qubo *qubo, QuboPart part, size_t i, size_t j, double value)
{
    qubo->parts[part].draft[size_min(i, j) * qubo->bits + size_max(i, j)] += value;
}

void qubo_free(Qubo *qubo)
{
    for (size_t part = 0; qubo && part < QUBO_PARTS; part++) {
        free(qubo->parts[part].draft);
        free(qubo->parts[part].units);
    }
    free(qubo);
}

static double sum_of_magnitudes(const QuboMatrix *matrix, size_t bits)
{
    double sum = fabs(matrix->constant);
    for (size_t i = 0; i < bits; i++)
        for (size_t j = i; j < bits; j++)
            sum += fabs(matrix->draft[i * bits + j]);
    return sum;
}

typedef struct {
    int decimals;
    int most;
    double per_value;
} Grid;

static void refine(Grid *grid, double value)
{
    while (grid->decimals < grid->most) {
        double units = value * grid->per_value;
        if (fabs(units - rint(units)) <= 2 * DBL_EPSILON * fabs(units))
            return;
        grid->per_value = pow(10, ++grid->decimals);
    }
}

/* The fewest decimals that hold every term, or the most with which no sum overflows. */
static Grid choose_grid(const QuboMatrix *matrix, size_t bits, double magnitude)
{
    int most = magnitude > 0 ? (int)fmin(floor(log10(0x1p62) - log10(magnitude)), MAX_DECIMALS) : 0;
    Grid grid = {.decimals = most < 0 ? most : 0, .most = most};
    grid.per_value = pow(10, grid.decimals);
    refine(&grid, matrix->constant);
    for (size_t i = 0; i < bits; i++)
        for (size_t j = i; j < bits; j++)
            refine(&grid, matrix->draft[i * bits + j]);
    return grid;
}

static bool seal_part(Qubo *qubo, QuboPart part, Error *error)
{
    QuboMatrix *matrix = &qubo->parts[part];
    size_t bits = qubo->bits;
    double magnitude = sum_of_magnitudes(matrix, bits);
    if (!(magnitude < 1e100))
        return error_set(error, "the terms of the QUBO add up to more than 1e100");
    Grid grid = choose_grid(matrix, bits, magnitude);
    if (part == QUBO_G && (grid.decimals < 0 || grid.decimals > CONSTRAINT_MAX_DECIMALS))
        return error_set(error,
                         "the constraint must be exactly 0 on feasible states, so its terms need "
                         "at most %d decimals and a sum below 4e18: scale them to whole numbers",
                         CONSTRAINT_MAX_DECIMALS);
    int64_t *units = memory_array(bits * bits, sizeof(int64_t));
    if (!units)
        return error_no_memory(error);
    double scale = part != QUBO_G && qubo->maximised[part] ? -grid.per_value : grid.per_value;
    for (size_t i = 0; i < bits; i++)
        for (size_t j = i; j < bits; j++)
            units[i * bits + j] = units[j * bits + i] = llrint(matrix->draft[i * bits + j] * scale);
    free(matrix->draft);
    matrix->draft = NULL;
    matrix->units = units;
    matrix->offset = llrint(matrix->constant * scale);
    matrix->per_value = grid.per_value;
    return true;
}

/* Every value of G is a multiple of the greatest common divisor of its terms. */
static double least_violation(const Qubo *qubo)
{
    const QuboMatrix *constraint = &qubo->parts[QUBO_G];
    int64_t divisor = llabs(constraint->offset);
    for (size_t i = 0; i < qubo->bits * qubo->bits && divisor != 1; i++) {
        for (int64_t other = llabs(constraint->units[i]); other != 0;) {
            int64_t remainder = divisor % other;
            divisor = other;
            other = remainder;
        }
    }
    return qubo_value(qubo, QUBO_G, divisor > 0 ? divisor : 1);
}

bool qubo_seal(Qubo *qubo, Error *error)
{
    for (QuboPart part = QUBO_B; part < QUBO_PARTS; part++)
        if (qubo->parts[part].draft && !seal_part(qubo, part, error))
            return false;
    qubo->least_violation = qubo_is_constrained(qubo) ? least_violation(qubo) : 0;
    return true;
}
