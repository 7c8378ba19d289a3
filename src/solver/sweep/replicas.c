#include "solver/sweep/replicas.h"

#include <math.h>

#include "base/memory.h"
#include "solver/sweep/dense_form.h"
#include "solver/sweep/sparse_form.h"

/* The fastest that this CPU runs, up to the annealer's own. */
static const SweepKernel *choose_kernel(const Kernel *level)
{
    static const SweepKernel *const kernels[] = {
        &SWEEP_SCALAR,
#ifdef __x86_64__
        &SWEEP_AVX2,
        &SWEEP_AVX512,
#endif
    };
    const SweepKernel *chosen = kernels[0];
    for (size_t i = 1; i < COUNT_OF(kernels) && chosen->level != level; i++)
        chosen = kernels[i]->is_supported() ? kernels[i] : chosen;
    return chosen;
}

/* Evenly spaced quantiles in a random order, so that the table has no luck of its own. */
static void draw_variates(float *variates)
{
    Random random = {1};
    for (size_t i = 0; i < VARIATE_COUNT; i++) {
        size_t other = random_below(&random, i + 1);
        variates[i] = variates[other];
        variates[other] = (float)-log(((double)i + 0.5) / VARIATE_COUNT);
    }
}

/* Summing a bit's gain afresh costs its degree; keeping all gains up costs a row for each flip. */
static bool suits_stored_gains(const Qubo *qubo)
{
    size_t terms = 0;
    for (size_t part = 0; part < QUBO_MAX_PARTS; part++)
        terms = size_max(terms, qubo->parts[part].terms);
    return qubo->bits <= QUBO_MAX_DENSE_BITS && 2 * terms / qubo->bits >= 48 + qubo->bits / 32;
}

SweepMatrix *matrix_create(const Qubo *qubo, const Kernel *level, Arena *arena)
{
    SweepMatrix base = {.qubo = qubo, .kernel = choose_kernel(level)};
    base.variates = arena_array(arena, VARIATE_COUNT, sizeof(float));
    for (size_t part = 0; part < QUBO_MAX_PARTS; part++) {
        base.sizes[part] = term_sizes(qubo, part);
        if (qubo->parts[part].terms > 0)
            base.linear[part] = arena_array(arena, qubo->bits, sizeof(double));
        for (size_t bit = 0; base.linear[part] && bit < qubo->bits; bit++)
            base.linear[part][bit] = (double)qubo_units(qubo, part, bit, bit);
    }
    if (arena->failed)
        return NULL;
    draw_variates(base.variates);
    return (suits_stored_gains(qubo) ? dense_matrix_create : sparse_matrix_create)(base, arena);
}

void matrix_weigh(SweepMatrix *matrix, Weighting weighting, double penalty)
{
    matrix->rounding = rounding_choose(matrix->qubo, matrix->sizes, weighting, penalty,
                                       matrix->form->replica_count > 1);
    matrix->form->round(matrix);
}

void matrix_reserve(SweepMatrix *matrix, size_t size, Arena *arena)
{
    matrix->size = words_for(size) * WORD_BITS;
    for (size_t part = 0; part < QUBO_MAX_PARTS; part++)
        if (matrix->linear[part])
            matrix->couplings[part] = arena_array(arena, matrix->size, sizeof(float));
}

void matrix_round_couplings(const SweepMatrix *matrix, size_t width, void *rounded)
{
    const float *parts[QUBO_MAX_PARTS];
    float factors[QUBO_MAX_PARTS];
    size_t count = 0;
    for (size_t part = 0; part < QUBO_MAX_PARTS; part++) {
        parts[count] = matrix->couplings[part];
        factors[count] = (float)matrix->rounding.factors.of[part];
        count += factors[count] != 0;
    }
    matrix->kernel->round_sum(parts, factors, count, matrix->size, width, rounded);
}

int32_t matrix_round_linear(const SweepMatrix *matrix, size_t bit)
{
    double sum = 0;
    for (size_t part = 0; part < QUBO_MAX_PARTS; part++)
        if (matrix->linear[part])
            sum += matrix->rounding.factors.of[part] * matrix->linear[part][bit];
    return (int32_t)lrint(sum);
}
