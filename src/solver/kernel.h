/* The inner loops, once for each instruction set. Every kernel does the same single-precision
 * operations on each element, so all give the same bits.
 *
 * Arrays come from an Arena, and their lengths are multiples of KERNEL_PADDING. A move that is
 * not allowed, and padding, has a delta of +infinity. */
#ifndef PARETOP_SOLVER_KERNEL_H
#define PARETOP_SOLVER_KERNEL_H

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

enum { KERNEL_PADDING = 16 };

static inline size_t kernel_padded(size_t count)
{
    return (count + KERNEL_PADDING - 1) / KERNEL_PADDING * KERNEL_PADDING;
}

/* The change of energy of every move from one state. */
typedef struct {
    const float *deltas;
    size_t count; /* padded */
    float least;
} Candidates;

/* The moves that take some lots from one asset to each of the others. */
typedef struct {
    const float *spreads; /* for each receiver: the variance of its return minus the giver's */
    float lots;
    float field; /* the giver's */
} TransferRow;

/* delta = lots (the receiver's field - the giver's) + risk lots^2 spread, if there is room. */
typedef struct {
    const TransferRow *rows;
    size_t row_count;
    const float *fields; /* for each receiver */
    const float *room;
    size_t columns;
    float risk;
} TransferBlock;

/* A transfer is barred unless its receiver's group has room for it. */
typedef struct {
    float group;      /* one group whose room this row knows better */
    float group_room; /* that room */
    float most_room;  /* of any other group */
    float lots;
} GroupRow;

typedef struct {
    const GroupRow *rows;
    size_t row_count;
    const float *groups; /* for each receiver: the number of its group, and that group's room */
    const float *room;
    size_t columns;
} GroupBlock;

/* The receiver's *gain* is its slope times the lots above its threshold. */
typedef struct {
    float lots;
    float least, most; /* to bar: the gain must lie between these */
    float base;        /* to add: delta += base + scale gain */
} SumRow;

typedef struct {
    const SumRow *rows;
    size_t row_count;
    const float *slopes;
    const float *thresholds;
    size_t columns;
    float scale;
} SumBlock;

/* The flips of one digit of every asset. With d = sign worth,
 * delta = d field + worth^2 curvature + penalty (d excess + sign link + fixed). */
typedef struct {
    const float *signs; /* +1 for a clear bit, -1 for a set one */
    const float *fields;
    const float *curvatures; /* +infinity in the padding */
    const float *links;
    size_t columns;
    float worth;
    float penalty;
    float excess;
    float link_shift; /* added to every link */
    float fixed;
} Digit;

/* A staircase over equal bins of x. */
typedef struct {
    const float *heights;
    float last_bin;
    float bins_per_x;
    float bin_at_zero;
} Staircase;

typedef struct {
    const char *name;
    bool (*is_supported)(void);

    /* These three write deltas and return the least. */
    float (*price_transfers)(const TransferBlock *transfers, float *deltas);
    float (*price_digit)(const Digit *digit, float *deltas);
    /* deltas += sign signs couplings */
    float (*couple)(float *deltas, const float *couplings, const float *signs, float sign,
                    size_t count);

    /* These two set the barred deltas to +infinity, and return the least. */
    float (*bar_by_group)(const GroupBlock *block, float *deltas);
    float (*bar_by_sum)(const SumBlock *block, float *deltas);

    /* Returns the least too. */
    float (*add_sum)(const SumBlock *block, float *deltas);

    /* values += scale row, and values += scale (plus - minus) */
    void (*add_row)(float *values, const float *row, float scale, size_t count);
    void (*add_difference)(float *values, const float *plus, const float *minus, float scale,
                           size_t count);

    /* y -= the staircase's height at x */
    void (*subtract_staircase)(float *y, const float *x, const Staircase *staircase, size_t count);

    /* Lists, in order, the indices of the values at or below `limit`, and returns how many.
     * `indices` needs room for count + KERNEL_PADDING. */
    size_t (*list_at_most)(const float *values, size_t count, float limit, uint32_t *indices);
} Kernel;

extern const Kernel KERNEL_SCALAR;
#ifdef __x86_64__
extern const Kernel KERNEL_AVX2;
extern const Kernel KERNEL_AVX512;
#endif

/* Those built in, slowest first, ending with NULL. */
extern const Kernel *const KERNELS[];

/* The one that PARETOP_SIMD names, or else the fastest that this CPU runs. */
const Kernel *kernel_choose(Error *error);

#endif
