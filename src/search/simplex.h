/* Points of the simplex of lambdas, whose parts are at least 0 and sum to 1. */
#ifndef PARETOP_SEARCH_SIMPLEX_H
#define PARETOP_SEARCH_SIMPLEX_H

#include "base/random.h"
#include "front/point.h"

/* Evenly likely anywhere. */
Weighting simplex_draw(size_t objectives, Random *random);

/* Of `count` evenly spread points, the corners counted, the `index`th that is no corner. They are
 * the largest simplex lattice that fits, and then evenly spaced points of the next one. */
Weighting simplex_lattice_point(size_t objectives, size_t count, size_t index);

#endif
