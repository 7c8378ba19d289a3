/* All that is needed to show a problem's results without the problem: what a saved run keeps. */
#ifndef PARETOP_PROBLEM_SUMMARY_H
#define PARETOP_PROBLEM_SUMMARY_H

#include <stdint.h>

#include "base/bit_set.h"
#include "front/point.h"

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
} Asset;

/* Owns its strings and arrays. */
typedef struct {
    ProblemKind kind;
    char *name;
    uint64_t fingerprint; /* of the data and the constraints; 0 if unknown */
    size_t bits;
    Point paper_reference; /* the sums of the positive coefficients of B and of D */
    bool maximised[2];     /* not for portfolios: the user's f1 or f2 is minus the point's */

    Asset *assets; /* from here on, for portfolios only; excluded assets are not listed */
    size_t asset_count;
    size_t max_holdings;
    size_t total_lots;
    double periods_per_year; /* 0 if unknown */
} ProblemSummary;

/* `copy` is overwritten, not cleared. False if memory runs out. */
bool summary_copy(ProblemSummary *copy, const ProblemSummary *summary);
void summary_clear(ProblemSummary *summary);

size_t summary_solution_size(const ProblemSummary *summary);

/* How many assets a portfolio holds. */
size_t summary_held(const ProblemSummary *summary, const Holding *holdings);

static inline double summary_weight(const ProblemSummary *summary, Holding holding)
{
    return (double)holding.lots / (double)summary->total_lots;
}

#endif
