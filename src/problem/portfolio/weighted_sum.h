/* A portfolio's score or turnover as a sum of whole numbers, so that it is exact and equal figures
 * tie. Its arrays live in an arena, and are only read, by any thread. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_WEIGHTED_SUM_H
#define PARETOP_PROBLEM_PORTFOLIO_WEIGHTED_SUM_H

#include "base/arena.h"
#include "problem/summary.h"

/* A holding adds its slope times its lots, less a threshold, but never less than 0. The sum is
 * (the figure times `units` - `origin`) times the lots in all. */
typedef struct {
    int64_t *slopes; /* for each asset; none is below 0 */
    int64_t *thresholds;
    int64_t steepest; /* above 0 */
    double units;
    int64_t origin;
} WeightedSum;

/* Of the scores times `sign`, or with NULL of the turnover. Check the arena afterwards. */
WeightedSum weighted_sum_make(const ProblemSummary *summary, const double *scores, double sign,
                              size_t total_lots, Arena *arena);

static inline int64_t weighted_sum_term(const WeightedSum *sum, size_t asset, size_t lots)
{
    int64_t added = sum->slopes[asset] * (int64_t)lots - sum->thresholds[asset];
    return added > 0 ? added : 0;
}

/* What a change of a holding's lots adds. */
static inline int64_t weighted_sum_change(const WeightedSum *sum, Holding holding,
                                          size_t lots_after)
{
    return weighted_sum_term(sum, holding.asset, lots_after) -
           weighted_sum_term(sum, holding.asset, holding.lots);
}

int64_t weighted_sum_of(const WeightedSum *sum, const Holding *holdings, size_t slots);

#endif
