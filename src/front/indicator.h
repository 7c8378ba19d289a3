/* How far a front falls short of a reference front. Distances along each objective are divided by
 * `unit`. Lower is better; an empty front is infinitely far from a reference that is not empty. */
#ifndef PARETOP_FRONT_INDICATOR_H
#define PARETOP_FRONT_INDICATOR_H

#include "front/eaf.h"

/* The least shift of both objectives after which the front attains every reference point. */
double indicator_epsilon(Front front, Front reference, Point unit);

/* The mean distance from a reference point to the region that the front dominates. */
double indicator_igd_plus(Front front, Front reference, Point unit);

#endif
