/* The portfolio kind of Problem. Its matrices are never built: B is the covariance matrix times
 * the worth of two bits, so every term follows from the market. */
#ifndef PARETOP_MODEL_PORTFOLIO_H
#define PARETOP_MODEL_PORTFOLIO_H

#include "model/problem.h"

Problem *portfolio_create(const Market *market, const char *name, const Constraints *constraints,
                          const char *excluded, Notes *notes, Error *error);

/* The variance and minus the return. Equal returns come out equal whichever assets make them. */
Point portfolio_objectives(const Problem *problem, const Holding *holdings);

#endif
