/* Limits on groups, scores and turnover, as bounds on whole numbers. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_TOTAL_BOUNDS_H
#define PARETOP_PROBLEM_PORTFOLIO_TOTAL_BOUNDS_H

#include "base/arena.h"
#include "problem/portfolio/feasibility.h"

/* Sets the totals of `limits`, whose assets have their ranges, from the summary's limits. */
bool total_bounds_resolve(Limits *limits, const ProblemSummary *summary, Arena *arena,
                          Error *error);

/* The total that one of those limits bounds. */
size_t total_bounds_total_of(const Limits *limits, const ProblemSummary *summary,
                             const StatedLimit *limit);

#endif
