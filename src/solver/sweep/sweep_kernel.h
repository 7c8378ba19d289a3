/* The inner loops of the sweep solver, once for each instruction set. They work on whole numbers,
 * or do the same single-precision operations on each element, so all give the same bits.
 *
 * A bit's *gain* is the energy with it set minus that with it clear. A flip is accepted if it
 * raises the energy by no more than a *threshold*: the temperature times an exponential variate,
 * which is Metropolis's rule. A *width* is the bytes of a number: 1, 2 or 4. */
#ifndef PARETOP_SOLVER_SWEEP_SWEEP_KERNEL_H
#define PARETOP_SOLVER_SWEEP_SWEEP_KERNEL_H

#include "solver/kernel.h"

enum {
    WORD_BITS = 64,
    MOST_WIDTH = 4,
    VARIATE_OFFSET_BITS = 12,
    /* A word's thresholds are read from a random offset in a table of so many. */
    VARIATE_COUNT = (1 << VARIATE_OFFSET_BITS) + WORD_BITS,
};

typedef struct {
    uint32_t bit;
    uint32_t degree;
    uint32_t width;  /* that holds every gain which the bit can have */
    uint32_t linear; /* at that width, repeated to fill 32 bits */
} SparseRow;

/* The rows in the order of a sweep, and their couplings end to end. */
typedef struct {
    size_t count;
    SparseRow *rows;
    uint32_t *neighbours;
    uint32_t *couplings; /* each at its row's width, repeated to fill 32 bits */
} SparseRows;

/* Indexed by width. */
typedef struct {
    void *of_width[MOST_WIDTH + 1];
} Thresholds;

/* A *panel* is 64 columns of every row, so that it holds all that changes the gains of one word. */
typedef struct {
    size_t count; /* there are 64 times as many rows */
    size_t width;
    uint64_t last_word; /* the bits of it that exist */
    void *couplings;
} Panels;

/* The bits most recently set, or cleared. */
typedef struct {
    uint32_t *ring;
    uint32_t mask;   /* its size - 1 */
    uint32_t count;  /* ever listed */
    uint32_t *known; /* for each word: the count that its gains take into account */
} FlipLog;

typedef struct {
    uint64_t *words;
    int32_t *gains;
    FlipLog logs[2]; /* by a bit's value before the flip */
    int64_t energy;
} DenseState;

typedef struct {
    const Kernel *level; /* the annealer's kernel for the same instruction set */
    bool (*is_supported)(void);

    /* Word i of `state` holds bit i of 64 replicas. */
    void (*sweep_sparse)(const SparseRows *rows, const Thresholds *thresholds, uint64_t seed,
                         uint64_t *state);
    void (*measure_sparse)(const SparseRows *rows, const uint64_t *state, int64_t *energies);
    void (*scale_variates)(const float *variates, float temperature, size_t width,
                           void *thresholds);

    void (*sweep_dense)(const Panels *panels, const float *variates, float temperature,
                        uint64_t seed, DenseState *state);
    /* Brings the gains of every word up to date with the logs. */
    void (*update_gains)(const Panels *panels, DenseState *state);

    /* rounded = the sum of factor times part, over a multiple of 64 elements */
    void (*round_sum)(const float *const *parts, const float *factors, size_t part_count,
                      size_t count, size_t width, void *rounded);
} SweepKernel;

extern const SweepKernel SWEEP_SCALAR;
#ifdef __x86_64__
extern const SweepKernel SWEEP_AVX2;
extern const SweepKernel SWEEP_AVX512;
#endif

#endif
