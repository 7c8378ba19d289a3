/* The kind of Problem whose matrices are given. A solution is the packed bits themselves. */
#ifndef PARETOP_PROBLEM_QUBO_QUBO_PROBLEM_H
#define PARETOP_PROBLEM_QUBO_QUBO_PROBLEM_H

#include "problem/problem.h"

Problem *qubo_problem_create(const Qubo *qubo, const char *name, Error *error);

#endif
