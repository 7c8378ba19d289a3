/* Completing a front by Pareto local search, in short rounds.
 *
 * It expands the front's solutions and those just behind them, shallowest first. Short anneals
 * over the front, and jumps from it, bring in solutions that no small move leads to. It is done
 * when a pass of all three adds nothing. The result depends on the seed alone, not on the threads
 * or the kernel. Only the pool's owner calls it. */
#ifndef PARETOP_SEARCH_FILL_FILL_H
#define PARETOP_SEARCH_FILL_FILL_H

#include "results/run.h"
#include "results/settings.h"
#include "solver/solver.h"

typedef struct Fill Fill;

/* It works on the run's front and keeps the run's record, all but the outcome. */
Fill *fill_create(SolverSetup setup, const Settings *settings, Run *run, Error *error);
void fill_free(Fill *fill);

/* Does one round, of at most some tens of milliseconds. False if memory runs out. */
bool fill_advance(Fill *fill);

bool fill_is_done(const Fill *fill);

/* Thins the front to its cap, whether or not the fill is done. */
void fill_finish(Fill *fill);

#endif
