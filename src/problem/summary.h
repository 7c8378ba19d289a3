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

/* What a portfolio's objective is, beyond risk and return. */
typedef enum { OBJECTIVE_SCORE, OBJECTIVE_TURNOVER, OBJECTIVE_HOLDINGS } FurtherKind;

/* By value, ending with NULL. */
extern const char *const FURTHER_KIND_NAMES[];

typedef struct {
    FurtherKind kind;
    size_t column; /* of the attributes, for a score */
} FurtherObjective;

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
    size_t objective_count;          /* the rest of each point is 0 */
    bool has_exchange_moves;         /* the constraint is of a form that moves can keep */
    Point paper_reference;           /* the sums of the positive coefficients of each objective */
    bool maximised[MOST_OBJECTIVES]; /* the user's figure is minus the point's; not for return */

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
    FurtherObjective further[MOST_OBJECTIVES]; /* by objective, from the third on */
    MarkedPortfolio equal_weights, current;
    Asset *sold; /* held today, but excluded or not in the market; the latter have no moments */
    size_t sold_count;
} ProblemSummary;

/* `copy` is overwritten, not cleared. False if memory runs out. */
bool summary_copy(ProblemSummary *copy, const ProblemSummary *summary);
void summary_clear(ProblemSummary *summary);

static inline bool summary_has_one_objective(const ProblemSummary *summary)
{
    return summary->objective_count == 1;
}

/* Whether anything is held today. Its risk and return may still be unknown. */
bool summary_has_current(const ProblemSummary *summary);

/* Other limits on one market make another problem of the same data. True if it is unknown. */
bool summary_has_same_data(const ProblemSummary *a, const ProblemSummary *b);

/* Counted from 0: "f3", or "risk", "return", "turnover", "holdings" or a score's own name. */
const char *summary_objective_name(const ProblemSummary *summary, size_t objective);

/* In the user's own sense. A portfolio's first two are its variance and its return for a period. */
double summary_objective_value(const ProblemSummary *summary, const Point *point, size_t objective);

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
