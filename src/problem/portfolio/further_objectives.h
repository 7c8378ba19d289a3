/* A portfolio's objectives beyond risk and return: a score, turnover, or the number of holdings. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_FURTHER_OBJECTIVES_H
#define PARETOP_PROBLEM_PORTFOLIO_FURTHER_OBJECTIVES_H

#include "problem/portfolio/weighted_sum.h"

/* One of them, minimised. For the number of holdings the sum is 0 throughout. */
typedef struct {
    WeightedSum sum;
    bool counts_holdings;
    bool is_turnover;
    double per_unit; /* the objective for 1 of the sum */
} FurtherTerms;

/* Sets the summary's objectives from a list such as "risk,return,max:esg,holdings", or NULL. The
 * summary must have its assets and attributes. */
bool further_objectives_read(ProblemSummary *summary, const char *list, Error *error);

/* For an objective of the summary, counted from 0. Check the arena afterwards. */
FurtherTerms further_terms_make(const ProblemSummary *summary, size_t objective, Arena *arena);

double further_terms_value(const FurtherTerms *terms, const ProblemSummary *summary,
                           const Holding *holdings);

/* What it gains when lots go from one holding to another, which may have none yet. */
double further_terms_change(const FurtherTerms *terms, Holding from, Holding to, size_t lots);

/* For the current portfolio, or else for equal weights. An excluded asset has no score to count. */
double further_objective_of_mark(const ProblemSummary *summary, size_t objective, bool current);

#endif
