/* The portfolio kind of Problem. Its matrices are never built: B is the covariance matrix times
 * the worth of two bits, so every term follows from the market. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_PORTFOLIO_PROBLEM_H
#define PARETOP_PROBLEM_PORTFOLIO_PORTFOLIO_PROBLEM_H

#include "problem/problem.h"

Problem *portfolio_problem_create(const Instance *instance, const Constraints *constraints,
                                  const char *excluded, Notes *notes, Error *error);

/* The variance and minus the return. Equal returns come out equal whichever assets make them. */
Point portfolio_objectives(const Problem *problem, const Holding *holdings);

#endif
