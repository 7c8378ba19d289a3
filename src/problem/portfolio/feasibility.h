/* What a feasible portfolio is, in whole lots. Moves, starts, the encoding and the fill all ask
 * here. A plain value that borrows its arrays from its problem, and is only read, by any thread. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_FEASIBILITY_H
#define PARETOP_PROBLEM_PORTFOLIO_FEASIBILITY_H

#include "problem/portfolio/weighted_sum.h"

typedef struct {
    size_t least, most;
} Range;

/* A *total* is a whole number that a portfolio adds up to: the lots in a group, a score or the
 * turnover. Total 0 has no bounds, and takes the assets that are in no limited group. */
typedef struct {
    int64_t least, most;
} TotalBounds;

/* Disjoint groups, whose totals are consecutive. */
typedef struct {
    size_t column; /* of the attributes */
    size_t first_total, count;
    uint32_t *total_of; /* for each asset */
} Grouping;

/* Every count in `hold` has a portfolio within the assets' own bounds. */
typedef struct {
    Range hold;
    Range lots; /* holds the range of every asset */
    size_t total_lots;

    size_t assets;
    Range *asset_lots;  /* of each asset while it is held */
    bool *required;     /* whether each must be held */
    size_t entry_lots;  /* the least of every asset that need not be */
    uint16_t *optional; /* those assets, in order, but for any that cannot be held */
    size_t optional_count, required_count;

    TotalBounds *bounds;
    size_t total_count;
    Grouping *groupings;
    size_t grouping_count;
    WeightedSum *sums; /* whose totals are the last */
    size_t sum_count;

    Holding *example; /* a feasible portfolio, if there are totals */
} Limits;

/* The lots that a holding can still take, or give up and still be held. */
static inline size_t limits_room(const Limits *limits, Holding holding)
{
    return limits->asset_lots[holding.asset].most - holding.lots;
}

static inline size_t limits_spare(const Limits *limits, Holding holding)
{
    return holding.lots - limits->asset_lots[holding.asset].least;
}

static inline bool limits_admit_count(const Limits *limits, size_t held)
{
    return held >= limits->hold.least && held <= limits->hold.most;
}

/* Whether any limit ties several assets together. */
static inline bool limits_have_totals(const Limits *limits)
{
    return limits->total_count > 1;
}

static inline size_t limits_total_of_sum(const Limits *limits, size_t sum)
{
    return limits->total_count - limits->sum_count + sum;
}

/* How far a value lies outside the bounds. */
static inline int64_t total_excess(TotalBounds bounds, int64_t value)
{
    return value < bounds.least  ? bounds.least - value
           : value > bounds.most ? value - bounds.most
                                 : 0;
}

/* Follows a change of one asset's lots in `totals`, which has room for `total_count`. Returns what
 * that adds to the violation: the sum of the totals' excesses, each in lots. */
double limits_change_totals(const Limits *limits, int64_t *totals, size_t asset, size_t before,
                            size_t after);

/* Sets the totals of a portfolio, and returns its violation. */
double limits_find_totals(const Limits *limits, const Holding *holdings, int64_t *totals);
double limits_violation(const Limits *limits, const int64_t *totals);

/* The lots that a portfolio has in one group. */
int64_t limits_group_total(const Limits *limits, const Grouping *grouping, size_t total,
                           const Holding *holdings);

/* Whether a portfolio keeps the scores and the turnover, or every limit there is. */
bool limits_admit_sums(const Limits *limits, const Holding *holdings);
bool limits_admit(const Limits *limits, const Holding *holdings);

#endif
