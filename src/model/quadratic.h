/* The kind of Problem whose matrices are given. A solution is the packed bits themselves. */
#ifndef PARETOP_MODEL_QUADRATIC_H
#define PARETOP_MODEL_QUADRATIC_H

#include "model/problem.h"

Problem *quadratic_create(const Qubo *qubo, const char *name, Error *error);

#endif
