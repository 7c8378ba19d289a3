/* What a portfolio must satisfy as the user states it, and how that becomes whole lots. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_GENERAL_BOUNDS_H
#define PARETOP_PROBLEM_PORTFOLIO_GENERAL_BOUNDS_H

#include <stddef.h>

#include "base/notes.h"
#include "base/option.h"
#include "problem/portfolio/feasibility.h"

enum { CONSTRAINTS_DEFAULT_HOLD = 10, CONSTRAINTS_MAX_LOTS = 10000 };

typedef struct {
    Range hold; /* zeroes mean the default: 10, or any number in a smaller market */
    double min_weight;
    double max_weight;
    double lot;
    char limits[OPTION_VALUE_SIZE]; /* a list, as stated_limits_read takes it */
} Constraints;

/* The first starts the limits with the lots and the general range of an asset, rounded inward with
 * a warning. The second sets the count, once the range holds that of every asset. Both refuse
 * constraints that nothing satisfies. */
bool constraints_resolve_lots(const Constraints *constraints, Limits *limits, Notes *notes,
                              Error *error);
bool constraints_resolve_hold(const Constraints *constraints, size_t assets, Limits *limits,
                              Notes *notes, Error *error);

/* The whole lots from `low` to `high`, which may be infinite. If there are none, most < least. */
Range constraints_lots_within(const Limits *limits, double low, double high);

double constraints_percent(const Limits *limits, size_t lots);

#endif
