/* Finding one portfolio that keeps the limits, or else the limits that stand in the way. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_FEASIBLE_EXAMPLE_H
#define PARETOP_PROBLEM_PORTFOLIO_FEASIBLE_EXAMPLE_H

#include "base/arena.h"
#include "problem/portfolio/feasibility.h"

/* Sets the limits' example. It always does the same work, so a problem is refused or not alike
 * everywhere. A failure does not prove that there is no such portfolio, and does not say so. */
bool feasible_example_find(Limits *limits, const ProblemSummary *summary, Arena *arena,
                           Error *error);

#endif
