#include "solver/sweep/sparse_form.h"

#include <math.h>
#include <string.h>

#include "solver/sweep/sweep_order.h"

typedef struct {
    SweepMatrix base;
    SparseRows rows;
    size_t *starts; /* of each row's couplings */
    bool has_width[MOST_WIDTH + 1];
} SparseMatrix;

typedef struct {
    Replicas base;
    const SparseMatrix *matrix;
    Thresholds thresholds;
    float temperature; /* of the thresholds */
    uint64_t *transposed;
} Population;

static uint32_t repeated(uint32_t value, size_t width)
{
    return width == 1   ? (value & 0xff) * 0x01010101
           : width == 2 ? (value & 0xffff) * 0x10001
                        : value;
}

static int32_t single(uint32_t pattern, size_t width)
{
    return (int32_t)pattern >> 8 * (MOST_WIDTH - width);
}

static void narrow_row(SparseRow *row, int32_t linear, uint32_t *couplings)
{
    int64_t highest = linear;
    int64_t lowest = linear;
    for (size_t at = 0; at < row->degree; at++) {
        int32_t coupling = (int32_t)couplings[at];
        highest += coupling > 0 ? coupling : 0;
        lowest += coupling < 0 ? coupling : 0;
    }
    size_t width = width_for((double)(highest > -lowest ? highest : -lowest));
    row->width = (uint32_t)width;
    row->linear = repeated((uint32_t)linear, width);
    for (size_t at = 0; at < row->degree; at++)
        couplings[at] = repeated(couplings[at], width);
}

static void round_matrix(SweepMatrix *base)
{
    SparseMatrix *matrix = (SparseMatrix *)base;
    matrix_round_couplings(base, MOST_WIDTH, matrix->rows.couplings);
    memset(matrix->has_width, 0, sizeof matrix->has_width);
    for (size_t i = 0; i < matrix->rows.count; i++) {
        SparseRow *row = &matrix->rows.rows[i];
        narrow_row(row, matrix_round_linear(base, row->bit),
                   matrix->rows.couplings + matrix->starts[i]);
        matrix->has_width[row->width] = true;
    }
}

static Replicas *create_replicas(const SweepMatrix *base, Arena *arena)
{
    Population *population = arena_array(arena, 1, sizeof(Population));
    if (!population)
        return NULL;
    size_t padded = words_for(base->qubo->bits) * WORD_BITS;
    population->matrix = (const SparseMatrix *)base;
    population->base.state = arena_array(arena, padded, sizeof(uint64_t));
    population->base.state_words = base->qubo->bits;
    population->transposed = arena_array(arena, padded, sizeof(uint64_t));
    for (size_t width = 1; width <= MOST_WIDTH; width *= 2)
        population->thresholds.of_width[width] = arena_array(arena, VARIATE_COUNT, width);
    return &population->base;
}

static void start_at_random(Replicas *base, Random *random)
{
    ((Population *)base)->temperature = NAN;
    for (size_t bit = 0; bit < base->state_words; bit++)
        base->state[bit] = random_next(random);
}

static void sweep(Replicas *base, float temperature, uint64_t seed)
{
    Population *population = (Population *)base;
    const SparseMatrix *matrix = population->matrix;
    const SweepKernel *kernel = matrix->base.kernel;
    for (size_t width = 1; temperature != population->temperature && width <= MOST_WIDTH; width++)
        if (matrix->has_width[width])
            kernel->scale_variates(matrix->base.variates, temperature, width,
                                   population->thresholds.of_width[width]);
    population->temperature = temperature;
    kernel->sweep_sparse(&matrix->rows, &population->thresholds, seed, base->state);
}

static void measure(Replicas *base)
{
    const SparseMatrix *matrix = ((Population *)base)->matrix;
    matrix->base.kernel->measure_sparse(&matrix->rows, base->state, base->energies);
}

static int64_t sample_rise(Replicas *base, Random *random)
{
    const SparseMatrix *matrix = ((Population *)base)->matrix;
    size_t index = random_below(random, matrix->rows.count);
    size_t replica = random_below(random, WORD_BITS);
    SparseRow row = matrix->rows.rows[index];
    uint32_t shift = 8 * (MOST_WIDTH - row.width);
    uint32_t sum = row.linear << shift;
    for (size_t at = matrix->starts[index]; at < matrix->starts[index] + row.degree; at++)
        sum += (uint32_t)(base->state[matrix->rows.neighbours[at]] >> replica & 1) *
               (matrix->rows.couplings[at] << shift);
    int32_t gain = single(sum, row.width);
    return base->state[row.bit] >> replica & 1 ? -gain : gain;
}

/* Swaps the two off-diagonal quarters of the square, then of each of its quarters, and so on. */
static void transpose(uint64_t square[WORD_BITS])
{
    uint64_t low = UINT32_MAX;
    for (size_t half = WORD_BITS / 2; half > 0; half /= 2, low ^= low << half) {
        for (size_t i = 0; i < WORD_BITS; i = (i + half + 1) & ~half) {
            uint64_t differing = (square[i] >> half ^ square[i + half]) & low;
            square[i] ^= differing << half;
            square[i + half] ^= differing;
        }
    }
}

static const uint64_t *read_bits(Replicas *base)
{
    Population *population = (Population *)base;
    size_t words = words_for(base->state_words);
    for (size_t word = 0; word < words; word++) {
        uint64_t square[WORD_BITS];
        memcpy(square, base->state + word * WORD_BITS, sizeof square);
        transpose(square);
        for (size_t replica = 0; replica < WORD_BITS; replica++)
            population->transposed[replica * words + word] = square[replica];
    }
    return population->transposed;
}

/* A table for each byte of a word gives the children of the replicas that are set in it. */
static void resample(Replicas *base, const uint8_t *parents)
{
    uint64_t children[WORD_BITS] = {0};
    for (size_t child = 0; child < WORD_BITS; child++)
        children[parents[child]] |= UINT64_C(1) << child;
    uint64_t tables[8][256];
    for (size_t byte = 0; byte < 8; byte++) {
        tables[byte][0] = 0;
        for (size_t bit = 0; bit < 8; bit++)
            for (size_t below = 0; below < 1U << bit; below++)
                tables[byte][below + (1U << bit)] = tables[byte][below] | children[8 * byte + bit];
    }
    for (uint64_t *word = base->state, *end = word + base->state_words; word < end; word++) {
        uint64_t copied = 0;
#pragma GCC unroll 8
        for (size_t byte = 0; byte < 8; byte++)
            copied |= tables[byte][*word >> 8 * byte & 255];
        *word = copied;
    }
}

static const SweepForm SPARSE_FORM = {
    WORD_BITS, 8,       round_matrix, create_replicas, start_at_random,
    sweep,     measure, sample_rise,  read_bits,       resample,
};

static void copy_couplings(SparseMatrix *matrix)
{
    for (size_t i = 0, at = 0; i < matrix->rows.count; i++) {
        size_t bit = matrix->rows.rows[i].bit;
        matrix->starts[i] = at;
        for (JointRow row = joint_row(matrix->base.qubo, bit); next_neighbour(&row, bit); at++) {
            matrix->rows.neighbours[at] = (uint32_t)row.column;
            for (size_t part = 0; part < row.part_count; part++)
                if (matrix->base.couplings[part])
                    matrix->base.couplings[part][at] = (float)row.units[part];
        }
    }
}

SweepMatrix *sparse_matrix_create(SweepMatrix base, Arena *arena)
{
    SparseRows rows = {base.qubo->bits,
                       .rows = arena_array(arena, base.qubo->bits, sizeof(SparseRow))};
    if (!rows.rows)
        return NULL;
    base.form = &SPARSE_FORM;
    matrix_reserve(&base, sweep_order(base.qubo, rows.rows), arena);
    rows.neighbours = arena_array(arena, base.size, sizeof(uint32_t));
    rows.couplings = arena_array(arena, base.size, sizeof(uint32_t));
    size_t *starts = arena_array(arena, rows.count, sizeof(size_t));
    SparseMatrix *matrix = arena_array(arena, 1, sizeof(SparseMatrix));
    if (!matrix)
        return NULL;
    *matrix = (SparseMatrix){base, rows, .starts = starts};
    copy_couplings(matrix);
    return &matrix->base;
}
