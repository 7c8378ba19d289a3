/* The volume that a front dominates and that dominates a reference point.
 *
 * It is exact up to four objectives. Above that it is a Monte Carlo estimate with a fixed seed, so
 * the same front always has the same figure. Beyond two it takes up to some tenths of a second for
 * tens of thousands of points, and is NaN if memory runs out. */
#ifndef PARETOP_FRONT_HYPERVOLUME_H
#define PARETOP_FRONT_HYPERVOLUME_H

#include "front/point.h"

enum { HYPERVOLUME_EXACT_OBJECTIVES = 4, HYPERVOLUME_SAMPLES = 100000 };

#define HYPERVOLUME_SCALED_REFERENCE 1.1

static inline bool hypervolume_is_exact(size_t objectives)
{
    return objectives <= HYPERVOLUME_EXACT_OBJECTIVES;
}

double hypervolume_of(const Point *front, size_t count, size_t objectives, Point reference);

/* With `frame` scaled to the unit cube, and a reference of 1.1 in each objective: at most 1.21 for
 * two. A side of the frame that has no length is left unscaled. */
double hypervolume_scaled(const Point *front, size_t count, size_t objectives, Box frame);

#endif
