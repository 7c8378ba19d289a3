/* The gaps and dents of a front, which the tour points out. */
#ifndef PARETOP_TUI_FRONT_SHAPE_H
#define PARETOP_TUI_FRONT_SHAPE_H

#include "front/nondominated.h"

/* The longest step between neighbours, as a share of the whole length, with both objectives
 * scaled to the front's own ends. 0 for fewer than two points. */
double front_widest_gap(const Nondominated *front);

/* Indices of a front's points. */
typedef struct {
    size_t rims[2];    /* neighbours on its convex hull */
    size_t deepest;    /* between them, and worse than both by the weighted sum that they share */
    size_t hull_count; /* the points of the front that are the best for some weighted sum */
} Dent;

/* The dent that shows best when it fills a plot. False if there is none, or no memory. */
bool front_find_dent(const Nondominated *front, Dent *dent);

#endif
