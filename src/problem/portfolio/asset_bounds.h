/* The range of lots of each asset, and the counts of holdings that those ranges leave. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_ASSET_BOUNDS_H
#define PARETOP_PROBLEM_PORTFOLIO_ASSET_BOUNDS_H

#include "base/arena.h"
#include "problem/portfolio/general_bounds.h"

/* Sets all of `limits` but its totals, from the constraints and the summary's assets and limits.
 * Refuses, with the arithmetic, bounds that no portfolio keeps. */
bool asset_bounds_resolve(Limits *limits, const Constraints *constraints,
                          const ProblemSummary *summary, Arena *arena, Notes *notes, Error *error);

#endif
