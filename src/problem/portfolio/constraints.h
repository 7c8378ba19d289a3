/* What a portfolio must satisfy as the user states it, and how that becomes whole lots. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_CONSTRAINTS_H
#define PARETOP_PROBLEM_PORTFOLIO_CONSTRAINTS_H

#include <stddef.h>

#include "base/notes.h"
#include "problem/portfolio/limits.h"

enum { CONSTRAINTS_DEFAULT_HOLD = 10, CONSTRAINTS_MAX_LOTS = 10000 };

typedef struct {
    Range hold; /* zeroes mean the default: 10, or any number in a smaller market */
    double min_weight;
    double max_weight;
    double lot;
} Constraints;

/* Rounds the bounds inward, with a warning, and refuses constraints that nothing satisfies. */
bool constraints_resolve(const Constraints *constraints, size_t assets, Limits *limits,
                         Notes *notes, Error *error);

#endif
