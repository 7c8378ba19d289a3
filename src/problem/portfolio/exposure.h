/* One portfolio against the attributes and the limits: its groups' weights, scores and turnover,
 * and how it did in the test period. All of it follows from the summary alone. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_EXPOSURE_H
#define PARETOP_PROBLEM_PORTFOLIO_EXPOSURE_H

#include "problem/summary.h"

double exposure_of_asset(const ProblemSummary *summary, const Holding *holdings, size_t asset);
double exposure_of_group(const ProblemSummary *summary, const Holding *holdings, size_t column,
                         size_t group);

/* The weighted mean; NaN if a held asset has no such score. */
double exposure_score(const ProblemSummary *summary, const Holding *holdings, size_t column);

/* Half the sum of the absolute changes from the current weights. */
double exposure_turnover(const ProblemSummary *summary, const Holding *holdings);

/* Whichever of those a limit is on. */
double exposure_of_limit(const ProblemSummary *summary, const Holding *holdings,
                         const StatedLimit *limit);

/* Whether moving one more lot could break the limit. */
bool exposure_binds(const ProblemSummary *summary, const Holding *holdings,
                    const StatedLimit *limit);

/* As --limit names it: "A5", "sector=Banks", "esg" or "turnover". */
void exposure_name(const ProblemSummary *summary, const StatedLimit *limit, char *text,
                   size_t size);

/* A weight for each asset, which is what test_period.h takes. NULL holdings give equal weights. */
void exposure_weights(const ProblemSummary *summary, const Holding *holdings, double *weights);

/* Whether the general bound binds on some holding that has none of its own. */
bool exposure_reaches_max_weight(const ProblemSummary *summary, const Holding *holdings,
                                 double max_weight);

#endif
