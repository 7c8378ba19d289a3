#include "solver/sweep/dense_form.h"

#include <string.h>

#include "base/memory.h"

typedef struct {
    SweepMatrix base;
    Panels panels;
    int32_t *linear;
} DenseMatrix;

typedef struct {
    Replicas base;
    const DenseMatrix *matrix;
    DenseState state;
} DenseReplica;

static void round_matrix(SweepMatrix *base)
{
    DenseMatrix *matrix = (DenseMatrix *)base;
    matrix->panels.width = width_for(base->rounding.coupling);
    matrix_round_couplings(base, matrix->panels.width, matrix->panels.couplings);
    for (size_t bit = 0; bit < base->qubo->bits; bit++)
        matrix->linear[bit] = matrix_round_linear(base, bit);
}

static Replicas *create_replicas(const SweepMatrix *base, Arena *arena)
{
    const DenseMatrix *matrix = (const DenseMatrix *)base;
    size_t words = matrix->panels.count;
    DenseReplica *replica = arena_array(arena, 1, sizeof(DenseReplica));
    if (!replica)
        return NULL;
    /* No word's gains are ever more than one sweep behind. */
    uint32_t ring_size = WORD_BITS;
    while (ring_size < words * WORD_BITS)
        ring_size *= 2;
    replica->matrix = matrix;
    replica->base.state = replica->state.words = arena_array(arena, words, sizeof(uint64_t));
    replica->base.state_words = words;
    replica->state.gains = arena_array(arena, words * WORD_BITS, sizeof(int32_t));
    for (size_t i = 0; i < COUNT_OF(replica->state.logs); i++)
        replica->state.logs[i] =
            (FlipLog){arena_array(arena, ring_size, sizeof(uint32_t)), ring_size - 1, 0,
                      arena_array(arena, words, sizeof(uint32_t))};
    return &replica->base;
}

static void start_at_random(Replicas *base, Random *random)
{
    DenseReplica *replica = (DenseReplica *)base;
    const DenseMatrix *matrix = replica->matrix;
    DenseState *state = &replica->state;
    size_t words = base->state_words;
    for (size_t i = 0; i < COUNT_OF(state->logs); i++) {
        state->logs[i].count = 0;
        memset(state->logs[i].known, 0, words * sizeof(uint32_t));
    }
    FlipLog *set = &state->logs[0];
    for (size_t word = 0; word < words; word++) {
        state->words[word] =
            random_next(random) & (word + 1 < words ? UINT64_MAX : matrix->panels.last_word);
        for (uint64_t left = state->words[word]; left != 0; left &= left - 1)
            set->ring[set->count++] =
                (uint32_t)(word * WORD_BITS) + (uint32_t)__builtin_ctzll(left);
    }
    memcpy(state->gains, matrix->linear, words * WORD_BITS * sizeof(int32_t));
    matrix->base.kernel->update_gains(&matrix->panels, state);
    int64_t twice = 0;
    for (size_t i = 0; i < set->count; i++)
        twice += (int64_t)state->gains[set->ring[i]] + matrix->linear[set->ring[i]];
    state->energy = twice / 2;
}

static void sweep(Replicas *base, float temperature, uint64_t seed)
{
    DenseReplica *replica = (DenseReplica *)base;
    const DenseMatrix *matrix = replica->matrix;
    matrix->base.kernel->sweep_dense(&matrix->panels, matrix->base.variates, temperature, seed,
                                     &replica->state);
}

static void measure(Replicas *base)
{
    base->energies[0] = ((DenseReplica *)base)->state.energy;
}

static int64_t sample_rise(Replicas *base, Random *random)
{
    DenseReplica *replica = (DenseReplica *)base;
    const DenseMatrix *matrix = replica->matrix;
    DenseState *state = &replica->state;
    if (state->logs[0].known[0] != state->logs[0].count ||
        state->logs[1].known[0] != state->logs[1].count)
        matrix->base.kernel->update_gains(&matrix->panels, state);
    size_t bit = random_below(random, matrix->base.qubo->bits);
    return state->words[bit / WORD_BITS] >> bit % WORD_BITS & 1 ? -state->gains[bit]
                                                                : state->gains[bit];
}

static const uint64_t *read_bits(Replicas *base)
{
    return base->state;
}

static const SweepForm DENSE_FORM = {
    1,     1,       round_matrix, create_replicas, start_at_random,
    sweep, measure, sample_rise,  read_bits,       NULL,
};

static void copy_couplings(DenseMatrix *matrix, QuboPart part)
{
    const Qubo *qubo = matrix->base.qubo;
    size_t rows = matrix->panels.count * WORD_BITS;
    for (size_t bit = 0; bit < qubo->bits; bit++) {
        QuboRow row = qubo_row(qubo, part, bit);
        for (size_t at = 0; at < row.count; at++) {
            size_t column = row_column(row, at);
            size_t place = (column / WORD_BITS * rows + bit) * WORD_BITS + column % WORD_BITS;
            matrix->base.couplings[part][place] = column == bit ? 0 : (float)row.units[at];
        }
    }
}

SweepMatrix *dense_matrix_create(SweepMatrix base, Arena *arena)
{
    size_t words = words_for(base.qubo->bits);
    size_t rows = words * WORD_BITS;
    base.form = &DENSE_FORM;
    matrix_reserve(&base, rows * rows, arena);
    Panels panels = {.count = words,
                     .last_word = UINT64_MAX >> (rows - base.qubo->bits),
                     .couplings = arena_array(arena, base.size, MOST_WIDTH)};
    int32_t *linear = arena_array(arena, rows, sizeof(int32_t));
    DenseMatrix *matrix = arena_array(arena, 1, sizeof(DenseMatrix));
    if (!matrix)
        return NULL;
    *matrix = (DenseMatrix){base, panels, linear};
    for (size_t part = 0; part < QUBO_MAX_PARTS; part++)
        if (base.couplings[part])
            copy_couplings(matrix, part);
    return &matrix->base;
}
