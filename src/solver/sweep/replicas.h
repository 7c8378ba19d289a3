/* What an anneal needs of Q and of the states that it moves, in either of their two forms.
 *
 * A SweepMatrix is shared by all threads, and only read between calls of matrix_weigh. Each thread
 * has Replicas of its own. Both live in the arena that they were made from. Energies and
 * temperatures are in quanta, and the state with no bit set has an energy of 0. */
#ifndef PARETOP_SOLVER_SWEEP_REPLICAS_H
#define PARETOP_SOLVER_SWEEP_REPLICAS_H

#include "base/arena.h"
#include "base/random.h"
#include "solver/sweep/rounding.h"
#include "solver/sweep/sweep_kernel.h"

typedef struct SweepMatrix SweepMatrix;

/* Each form's replicas begin with this. */
typedef struct {
    uint64_t *state; /* in the form's own order; a flip changes one bit of it */
    size_t state_words;
    int64_t energies[WORD_BITS]; /* as last measured */
} Replicas;

typedef struct {
    size_t replica_count;
    size_t sweeps_per_measure; /* at least; so many that measuring costs little beside them */
    void (*round)(SweepMatrix *matrix);
    Replicas *(*create_replicas)(const SweepMatrix *matrix, Arena *arena); /* check the arena */

    void (*start_at_random)(Replicas *replicas, Random *random);
    void (*sweep)(Replicas *replicas, float temperature, uint64_t seed);
    void (*measure)(Replicas *replicas);

    /* What flipping a bit, taken at random, would add to the energy. Follows `measure`. */
    int64_t (*sample_rise)(Replicas *replicas, Random *random);

    /* The replicas' bits, 64 to a word, one replica after another. Follows `measure`. */
    const uint64_t *(*read)(Replicas *replicas);

    /* Makes each replica a copy of its parent. NULL if there is only one. */
    void (*resample)(Replicas *replicas, const uint8_t *parents);
} SweepForm;

/* Each form's matrix begins with this. */
struct SweepMatrix {
    const SweepForm *form;
    const Qubo *qubo;
    const SweepKernel *kernel;
    size_t size;                      /* of `couplings`; a multiple of 64 */
    float *couplings[QUBO_MAX_PARTS]; /* in units and the form's order; NULL for an empty part */
    double *linear[QUBO_MAX_PARTS];   /* likewise, by bit */
    TermSizes sizes[QUBO_MAX_PARTS];
    Rounding rounding;
    float *variates; /* exponential */
};

/* NULL if memory runs out. */
SweepMatrix *matrix_create(const Qubo *qubo, const Kernel *level, Arena *arena);
void matrix_weigh(SweepMatrix *matrix, Weighting weighting, double penalty);

/* For the forms. Reserving sets `size` and makes `couplings`, for the form to fill. */
void matrix_reserve(SweepMatrix *matrix, size_t size, Arena *arena);
void matrix_round_couplings(const SweepMatrix *matrix, size_t width, void *rounded);
int32_t matrix_round_linear(const SweepMatrix *matrix, size_t bit);

static inline size_t words_for(size_t bits)
{
    return (bits + WORD_BITS - 1) / WORD_BITS;
}

#endif
