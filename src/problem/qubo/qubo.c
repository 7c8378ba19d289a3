#include "problem/qubo/qubo.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "problem/qubo/constraint_groups.h"
#include "problem/qubo/draft.h"

/* G must come out exactly 0, so its terms may not be rounded. */
enum { CONSTRAINT_MAX_DECIMALS = 6, MAX_DECIMALS = 300 };

/* A matrix is dense if at least one entry in so many is not 0. */
enum { DENSE_FROM_ONE_IN = 4 };

static bool check_shape(QuboShape shape, Error *error)
{
    int most = shape.storage == STORAGE_DENSE ? QUBO_MAX_DENSE_BITS : QUBO_MAX_BITS;
    if (shape.bits == 0 || shape.bits > (size_t)most)
        return error_set(error, "a QUBO needs from 1 to %d bits, not %zu", most, shape.bits);
    if (shape.objectives == 0 || shape.objectives > QUBO_MAX_OBJECTIVES)
        return error_set(error, "a QUBO needs from 1 to %d objectives, not %zu",
                         QUBO_MAX_OBJECTIVES, shape.objectives);
    return true;
}

static bool open_part(Qubo *qubo, QuboPart part)
{
    qubo->parts[part].added = draft_create(qubo->bits);
    return qubo->parts[part].added != NULL;
}

Qubo *qubo_create(QuboShape shape, Error *error)
{
    if (!check_shape(shape, error))
        return NULL;
    Qubo *qubo = memory_array(1, sizeof(Qubo));
    bool made = qubo != NULL;
    if (made)
        *qubo = (Qubo){shape.bits, shape.objectives, .storage = shape.storage};
    for (size_t i = 0; made && i < size_max(shape.objectives, 2); i++)
        made = open_part(qubo, qubo_objective(i));
    if (made && (!shape.constrained || open_part(qubo, QUBO_G)))
        return qubo;
    qubo_free(qubo);
    error_format(error, ERROR_FAILURE, "out of memory for a QUBO of %zu bits", shape.bits);
    return NULL;
}

void qubo_add(Qubo *qubo, QuboPart part, size_t i, size_t j, double value)
{
    draft_add(qubo->parts[part].added, i, j, value);
}

void qubo_free(Qubo *qubo)
{
    for (size_t part = 0; qubo && part < QUBO_MAX_PARTS; part++) {
        draft_free(qubo->parts[part].added);
        free(qubo->parts[part].units);
        free(qubo->parts[part].starts);
        free(qubo->parts[part].columns);
    }
    if (qubo)
        constraint_groups_free(qubo->groups);
    free(qubo);
}

static double sum_of_magnitudes(const QuboMatrix *matrix, size_t bits)
{
    double sum = fabs(matrix->constant);
    for (size_t bit = 0; bit < bits; bit++) {
        DraftRow row = draft_row(matrix->added, bit);
        for (size_t at = 0; at < row.count; at++)
            sum += fabs(row.values[at]);
    }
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
    for (size_t bit = 0; bit < bits; bit++) {
        DraftRow row = draft_row(matrix->added, bit);
        for (size_t at = 0; at < row.count; at++)
            refine(&grid, row.values[at]);
    }
    return grid;
}

/* Returns whether the term is kept. */
static bool count_term(QuboMatrix *matrix, double value)
{
    double units = fabs(value * matrix->per_value);
    double whole = rint(units);
    matrix->has_huge_terms |= fabs(value) >= 0x1p53;
    matrix->coarse_terms += fabs(units - whole) > 1e-6 * units;
    matrix->lost_terms += whole == 0 && value != 0;
    matrix->terms += whole != 0;
    return whole != 0;
}

/* Counts the terms, and sets where each row would begin if the matrix were sparse. */
static void count_terms(QuboMatrix *matrix, size_t bits)
{
    uint32_t *starts = matrix->starts;
    for (size_t bit = 0; bit < bits; bit++) {
        DraftRow row = draft_row(matrix->added, bit);
        for (size_t at = 0; at < row.count; at++) {
            if (count_term(matrix, row.values[at])) {
                starts[bit + 1]++;
                starts[row.columns[at] + 1] += row.columns[at] != bit;
            }
        }
    }
    for (size_t bit = 0; bit < bits; bit++)
        starts[bit + 1] += starts[bit];
}

static bool store_dense(QuboMatrix *matrix, size_t bits, double scale)
{
    free(matrix->starts);
    matrix->starts = NULL;
    int64_t *units = matrix->units = memory_array(bits * bits, sizeof(int64_t));
    for (size_t bit = 0; units && bit < bits; bit++) {
        DraftRow row = draft_row(matrix->added, bit);
        for (size_t at = 0; at < row.count; at++)
            units[bit * bits + row.columns[at]] = units[row.columns[at] * bits + bit] =
                llrint(row.values[at] * scale);
    }
    return units != NULL;
}

static void store_entry(QuboMatrix *matrix, uint32_t *end, size_t column, int64_t units)
{
    matrix->columns[*end] = (uint32_t)column;
    matrix->units[(*end)++] = units;
}

static bool store_sparse(QuboMatrix *matrix, size_t bits, double scale)
{
    matrix->units = memory_array(matrix->starts[bits], sizeof(int64_t));
    matrix->columns = memory_array(matrix->starts[bits], sizeof(uint32_t));
    uint32_t *ends = memory_copy(matrix->starts, bits, sizeof(uint32_t));
    bool made = matrix->units && matrix->columns && ends;
    for (size_t bit = 0; made && bit < bits; bit++) {
        DraftRow row = draft_row(matrix->added, bit);
        for (size_t at = 0; at < row.count; at++) {
            int64_t units = llrint(row.values[at] * scale);
            if (units != 0)
                store_entry(matrix, &ends[bit], row.columns[at], units);
            if (units != 0 && row.columns[at] != bit)
                store_entry(matrix, &ends[row.columns[at]], bit, units);
        }
    }
    free(ends);
    return made;
}

static bool should_be_dense(const Qubo *qubo, size_t entries)
{
    if (qubo->storage != STORAGE_BY_DENSITY)
        return qubo->storage == STORAGE_DENSE;
    return qubo->bits <= QUBO_MAX_DENSE_BITS &&
           entries * DENSE_FROM_ONE_IN >= qubo->bits * qubo->bits;
}

static bool seal_part(Qubo *qubo, QuboPart part, bool negated, Error *error)
{
    QuboMatrix *matrix = &qubo->parts[part];
    size_t bits = qubo->bits;
    if (!draft_finish(matrix->added, error))
        return false;
    double magnitude = sum_of_magnitudes(matrix, bits);
    if (!(magnitude < 1e100))
        return error_set(error, "the terms of the QUBO add up to more than 1e100");
    Grid grid = choose_grid(matrix, bits, magnitude);
    if (part == QUBO_G && (grid.decimals < 0 || grid.decimals > CONSTRAINT_MAX_DECIMALS))
        return error_set(error,
                         "the constraint must be exactly 0 on feasible states, so its terms need "
                         "at most %d decimals and a sum below 4e18: scale them to whole numbers",
                         CONSTRAINT_MAX_DECIMALS);
    double scale = negated ? -grid.per_value : grid.per_value;
    matrix->per_value = grid.per_value;
    matrix->offset = llrint(matrix->constant * scale);
    matrix->starts = memory_array(bits + 1, sizeof(uint32_t));
    if (!matrix->starts)
        return error_no_memory(error);
    count_terms(matrix, bits);
    bool stored = should_be_dense(qubo, matrix->starts[bits]) ? store_dense(matrix, bits, scale)
                                                              : store_sparse(matrix, bits, scale);
    draft_free(matrix->added);
    matrix->added = NULL;
    return stored || error_no_memory(error);
}

/* Every value of G is a multiple of the greatest common divisor of its terms. */
static double least_violation(const Qubo *qubo)
{
    int64_t divisor = llabs(qubo->parts[QUBO_G].offset);
    for (size_t bit = 0; bit < qubo->bits && divisor != 1; bit++) {
        QuboRow row = qubo_row(qubo, QUBO_G, bit);
        for (size_t at = 0; at < row.count; at++)
            divisor = greatest_common_divisor(divisor, row.units[at]);
    }
    return qubo_value(qubo, QUBO_G, divisor > 0 ? divisor : 1);
}

bool qubo_seal(Qubo *qubo, Error *error)
{
    for (size_t i = 0; i < size_max(qubo->objective_count, 2); i++)
        if (!seal_part(qubo, qubo_objective(i), qubo->maximised[i], error))
            return false;
    if (!qubo->parts[QUBO_G].added)
        return true;
    if (!seal_part(qubo, QUBO_G, false, error))
        return false;
    qubo->least_violation = least_violation(qubo);
    return constraint_groups_find(qubo, &qubo->groups) || error_no_memory(error);
}

static void note_coarse_terms(const QuboMatrix *matrix, const char *name, Notes *notes)
{
    if (matrix->coarse_terms > 0)
        notes_add(notes, NOTE_WARNING,
                  "the terms of %s differ too much in size for exact sums, and were rounded to "
                  "multiples of %g: %zu kept fewer than six digits, of which %zu became 0",
                  name, 1 / matrix->per_value, matrix->coarse_terms, matrix->lost_terms);
}

void qubo_note_rounding(const Qubo *qubo, Notes *notes)
{
    static const char *const names[QUBO_MAX_PARTS] = {"f1", "f2", "G",  "f3", "f4",
                                                      "f5", "f6", "f7", "f8"};
    bool huge = false;
    for (size_t part = 0; part < QUBO_MAX_PARTS; part++) {
        huge |= qubo->parts[part].has_huge_terms;
        note_coarse_terms(&qubo->parts[part], names[part], notes);
    }
    if (huge)
        notes_add(notes, NOTE_WARNING, "some terms are beyond 2^53, and were rounded to 16 digits");
}

size_t row_find(QuboRow row, size_t column)
{
    if (!row.columns)
        return size_min(column, row.count);
    size_t low = 0;
    for (size_t high = row.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (row.columns[middle] < column)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int64_t qubo_units(const Qubo *qubo, QuboPart part, size_t i, size_t j)
{
    QuboRow row = qubo_row(qubo, part, i);
    size_t at = row_find(row, j);
    return at < row.count && row_column(row, at) == j ? row.units[at] : 0;
}

int64_t greatest_common_divisor(int64_t a, int64_t b)
{
    while (b != 0) {
        int64_t remainder = a % b;
        a = b;
        b = remainder;
    }
    return llabs(a);
}
