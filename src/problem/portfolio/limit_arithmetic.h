/* Limits on groups, scores and turnover that simple arithmetic shows to be impossible. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_LIMIT_ARITHMETIC_H
#define PARETOP_PROBLEM_PORTFOLIO_LIMIT_ARITHMETIC_H

#include "problem/portfolio/feasibility.h"

/* Fails, with that arithmetic, only if no portfolio keeps the limits. Passing proves nothing. */
bool limit_arithmetic_check(const Limits *limits, const ProblemSummary *summary, Error *error);

#endif
