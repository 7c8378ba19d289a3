/* The methods that choose the next lambda from the iterations so far. */
#ifndef PARETOP_SEARCH_LAMBDA_H
#define PARETOP_SEARCH_LAMBDA_H

#include "results/run.h"
#include "results/settings.h"

/* The lambda of the run's next iteration, out of `lambdas` in all, with no penalty yet. It depends
 * only on the run's seed, iterations and number of objectives. False if memory runs out. */
bool lambda_choose(Method method, size_t lambdas, const Run *run, LambdaChoice *choice);

/* The lower and upper bounds of the objectives over the best solution of every iteration. */
Box lambda_bounds(const Run *run);

/* What multiplies the raw objectives: each is divided by its upper minus its lower bound and
 * multiplied by the magnitude of the largest upper bound. */
Weighting lambda_weighting(Weighting lambda, size_t objectives, Box bounds);

/* Refuses a method that has no meaning for that many objectives. */
bool lambda_check(Method method, size_t objectives, Error *error);

#endif
