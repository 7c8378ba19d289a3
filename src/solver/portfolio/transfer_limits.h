/* Bars the transfers after which a portfolio would break a limit on a group, a score or turnover.
 * The portfolio need not keep them now. It belongs to one thread.
 *
 * Groups are judged exactly. Sums are judged in single precision and a little too leniently, so
 * whoever makes a transfer checks them again. */
#ifndef PARETOP_SOLVER_PORTFOLIO_TRANSFER_LIMITS_H
#define PARETOP_SOLVER_PORTFOLIO_TRANSFER_LIMITS_H

#include "problem/portfolio/feasibility.h"
#include "solver/portfolio/transfer_sum.h"

typedef struct {
    const Limits *limits;
    const Kernel *kernel;
    int64_t *totals; /* of the portfolio; the owner keeps them up */

    size_t columns; /* the assets, padded */
    float *groups;  /* a row of assets for each grouping */
    TransferSum *sums;
    float *room_of_total;
    float *first, *second; /* room for two rows of receivers */
    GroupRow *group_rows;
} TransferLimits;

/* Check the arena afterwards. */
void transfer_limits_init(TransferLimits *bars, const Limits *limits, const Kernel *kernel,
                          size_t most_rows, Arena *arena);

/* For limits that have totals. Returns the least delta that is left. */
float transfer_limits_bar(const TransferLimits *bars, const PricedTransfers *transfers,
                          float *deltas);

#endif
