/* A limit as the user states it, in weights or in a score's own unit, and the text of --limit.
 * Plain values; their indices are of the assets and the attributes that they were read against. */
#ifndef PARETOP_PROBLEM_PORTFOLIO_STATED_LIMIT_H
#define PARETOP_PROBLEM_PORTFOLIO_STATED_LIMIT_H

#include "market/attributes.h"

typedef enum { LIMIT_ASSET, LIMIT_GROUP, LIMIT_SCORE, LIMIT_TURNOVER } LimitKind;

/* By value, ending with NULL. */
extern const char *const LIMIT_KIND_NAMES[];

/* Both ends are included. One that was left out is infinite. */
typedef struct {
    LimitKind kind;
    size_t index; /* of the asset, or of the attributes' column */
    size_t group; /* for LIMIT_GROUP */
    double low, high;
    bool from_attributes; /* an asset's min and max, which replace the general bounds */
} StatedLimit;

/* Empty when zeroed. The owner frees `items`. */
typedef struct {
    StatedLimit *items;
    size_t count, capacity;
} StatedLimits;

/* One item of a list such as "sector:..40%,A5:1%..20%". `what` lies within the list. */
typedef struct {
    const char *what;
    size_t length;
    double low, high;
} LimitItem;

/* Reads the first item of a list that is not empty, and moves past it and its comma. A comma
 * before the range belongs to the name. Failures are ERROR_USAGE. */
bool limit_item_parse(const char **list, LimitItem *item, Error *error);

/* Adds the bounds in the attributes, which may be NULL, and then a list's limits; a limit on a
 * whole grouping becomes one for each group. Assets of `whole` that `market` lacks are excluded. */
bool stated_limits_read(StatedLimits *limits, const char *list, const Market *whole,
                        const Market *market, const Attributes *attributes, Error *error);

/* "15%..30%", "..40%" or "60..". */
void stated_limit_range(const StatedLimit *limit, char *text, size_t size);

#endif
