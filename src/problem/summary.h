/* All that is needed to show a problem's results without the problem: what a saved run keeps. */
#ifndef PARETOP_PROBLEM_SUMMARY_H
#define PARETOP_PROBLEM_SUMMARY_H

#include <stdint.h>

#include "base/bit_set.h"
#include "front/point.h"
#include "problem/portfolio/stated_limit.h"

typedef enum {
    PROBLEM_PORTFOLIO, /* a solution is an array of Holding */
    PROBLEM_QUBO,      /* a solution is packed bits */
    PROBLEM_POINTS,    /* another optimiser's results: no solutions */
} ProblemKind;

/* A portfolio lists its holdings by rising asset, then pads with zeroes to `max_holdings`. */
typedef struct {
    uint16_t asset;
    uint16_t lots;
} Holding;

typedef struct {
    char *name;
    double mean;
    double deviation;
    double current; /* its weight today */
    double price;   /* of one share; 0 if unknown */
} Asset;

/* A portfolio outside the search, which need not be feasible. */
typedef struct {
    bool known;
    Point point;
} MarkedPortfolio;

/* Owns its strings and arrays. */
typedef struct {
    ProblemKind kind;
    char *name;
    uint64_t fingerprint; /* of the data and the constraints; 0 if unknown */
    size_t bits;
    size_t objective_count;  /* with one, f2 is 0 */
    bool has_exchange_moves; /* the constraint is of a form that moves can keep */
    Point paper_reference;   /* the sums of the positive coefficients of B and of D */
    bool maximised[2];       /* not for portfolios: the user's f1 or f2 is minus the point's */

    Asset *assets; /* from here on, for portfolios only; excluded assets are not listed */
    size_t asset_count;
    size_t max_holdings;
    size_t total_lots;
    double periods_per_year;         /* 0 if unknown */
    char period_name[16];            /* "weekly"; empty if the data have no dates */
    Timestamp first_date, last_date; /* of the data behind the moments */
    char *benchmark;        /* or NULL. If set, risk is tracking error and return is excess */
    TestPeriod test;        /* of no periods without --test-from */
    Attributes *attributes; /* a row for each asset; or NULL */
    StatedLimits limits;
    MarkedPortfolio equal_weights, current;
    Asset *sold; /* held today, but excluded */
    size_t sold_count;
} ProblemSummary;

/* `copy` is overwritten, not cleared. False if memory runs out. */
bool summary_copy(ProblemSummary *copy, const ProblemSummary *summary);
void summary_clear(ProblemSummary *summary);

static inline bool summary_has_one_objective(const ProblemSummary *summary)
{
    return summary->objective_count == 1;
}

size_t summary_solution_size(const ProblemSummary *summary);

/* How many assets a portfolio holds. */
size_t summary_held(const ProblemSummary *summary, const Holding *holdings);

/* The place of an asset among the first `held`, or `held`. */
static inline size_t holdings_find(const Holding *holdings, size_t held, size_t asset)
{
    size_t slot = 0;
    while (slot < held && holdings[slot].asset != asset)
        slot++;
    return slot;
}

/* By rising asset. It is quick for holdings that are nearly in order. */
void holdings_sort(Holding *holdings, size_t held);

static inline double summary_weight(const ProblemSummary *summary, Holding holding)
{
    return (double)holding.lots / (double)summary->total_lots;
}

#endif
