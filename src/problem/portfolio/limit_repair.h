/* Bringing a portfolio within the limits on groups, scores and turnover, by annealing how far it
 * lies outside them. The path runs through infeasible portfolios, so it can end on any island. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_LIMIT_REPAIR_H
#define PARETOP_PROBLEM_PORTFOLIO_LIMIT_REPAIR_H

#include "base/random.h"
#include "problem/portfolio/feasibility.h"

/* A budget that nearly always does for limits that are not extremely tight. */
size_t limit_repair_trials(const Limits *limits);

/* The portfolio keeps the count and the assets' own bounds throughout. Returns whether it reached
 * the limits within that many trial moves. `totals` is room for the limits' totals. */
bool limit_repair(const Limits *limits, size_t trials, Random *random, Holding *holdings,
                  int64_t *totals);

#endif
