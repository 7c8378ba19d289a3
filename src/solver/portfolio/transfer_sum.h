/* What each of many transfers does to one score or the turnover, on the kernels. It belongs to one
 * thread, and lives in its arena. */
#ifndef PARETOP_SOLVER_PORTFOLIO_TRANSFER_SUM_H
#define PARETOP_SOLVER_PORTFOLIO_TRANSFER_SUM_H

#include "problem/portfolio/further_objectives.h"
#include "solver/kernel.h"

/* Rows of transfers, each from one slot to every asset, or to every slot. */
typedef struct {
    const Holding *slots;
    size_t held;
    bool to_slots;
    const TransferRow *rows;
    const uint16_t *givers;
    size_t row_count;
    size_t columns;
} PricedTransfers;

/* Slopes are over the sum's steepest, and thresholds in lots. */
typedef struct {
    const WeightedSum *sum;
    const Kernel *kernel;
    float *slopes, *thresholds;           /* for each asset */
    float *slot_slopes, *slot_thresholds; /* for each slot, beyond the lots that it has */
    SumRow *rows;
} TransferSum;

/* Check the arena afterwards. */
TransferSum transfer_sum_make(const WeightedSum *sum, size_t assets, const Kernel *kernel,
                              size_t most_rows, Arena *arena);

/* Both return the least delta that is left. The first bars the transfers that change the sum by
 * less than `least` or more than `most`, by over `lenience` lots of the steepest slope. */
float transfer_sum_bar(const TransferSum *sum, const PricedTransfers *transfers, int64_t least,
                       int64_t most, double lenience, float *deltas);

/* Adds `weight` times each transfer's change of an objective, whose sum this is. */
float transfer_sum_add(const TransferSum *sum, const PricedTransfers *transfers,
                       const FurtherTerms *terms, double weight, float *deltas);

#endif
