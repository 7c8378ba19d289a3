/* Choosing evenly spread points of a front, with the best of each objective among them. */
#ifndef PARETOP_FRONT_THINNING_H
#define PARETOP_FRONT_THINNING_H

#include "front/point.h"

/* With `frame` as the unit cube, a plane front's length is cut into `cells` equal parts, and any
 * other front by the finest grid that leaves no more. Each keeps one point: one of the front
 * `previous` if it can, so that thinning again does not churn. */
typedef struct {
    Front front;
    size_t objectives;
    Box frame;
    size_t cells; /* at least MOST_OBJECTIVES + 1 beyond the plane */
    const Point *previous;
    size_t previous_count;
} Thinning;

/* Sets the flag of each point to keep; they start clear. False if memory runs out. */
bool thinning_choose(const Thinning *thinning, bool *keep);

#endif
