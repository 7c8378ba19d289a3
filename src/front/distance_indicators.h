/* How far a front falls short of a reference front. Distances along each objective are divided by
 * `unit`. Lower is better; an empty front is infinitely far from a reference that is not empty.
 * Beyond two objectives they are NaN if memory runs out. */
#ifndef PARETOP_FRONT_DISTANCE_INDICATORS_H
#define PARETOP_FRONT_DISTANCE_INDICATORS_H

#include "front/point.h"

/* The least shift of every objective after which the front attains every reference point. */
double indicator_epsilon(Front front, Front reference, size_t objectives, Point unit);

/* The mean distance from a reference point to the region that the front dominates. */
double indicator_igd_plus(Front front, Front reference, size_t objectives, Point unit);

#endif
