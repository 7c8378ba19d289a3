/* A quick test that rules out most of the points which lie too deep behind a front: a table over
 * bins of every objective but the first, with the greatest f1 that each cell allows. A front only
 * improves, so an old table stays true. Any thread may read it while none prepares it. */
#ifndef PARETOP_SEARCH_FILL_DEPTH_BOUND_H
#define PARETOP_SEARCH_FILL_DEPTH_BOUND_H

#include "search/fill/front_geometry.h"

typedef struct {
    double bins_per_value;
    double bin_at_origin;
    size_t bins;
    size_t stride;
    float *offsets; /* beyond the plane, by bin: minus its part of a cell's index */
} BoundAxis;

typedef struct {
    size_t objectives;
    Point unit; /* that of the neighbours' changes */
    Point origin;
    BoundAxis axes[MOST_OBJECTIVES]; /* by objective, from the second on */
    float *heights;                  /* by cell, in units above the origin */
    float *lowest;                   /* scratch for preparing */
} DepthBound;

/* One thread's room for the neighbours that the bound admits. */
typedef struct {
    uint32_t *candidates;
    size_t count;
    float *excess; /* by candidate: the lower, the farther inside the bound it lies */
    float *cells;
} Admitted;

/* Check the arena after these. */
void depth_bound_init(DepthBound *bound, const Neighbours *neighbours, Arena *arena);
void admitted_init(Admitted *admitted, const Neighbours *neighbours, Arena *arena);

/* Rules out points that more than `deepest` of the front's attain, or with one objective those that
 * are worse. Beyond the plane the shape's frame must be up to date. */
void depth_bound_prepare(DepthBound *bound, const FrontShape *shape, size_t deepest);

bool depth_bound_admits(const DepthBound *bound, const Point *point);

/* After a visit to `point`. In the plane it spoils the changes of f1. */
void depth_bound_list(const DepthBound *bound, const Kernel *kernel, const Neighbours *neighbours,
                      const Point *point, Admitted *admitted);

#endif
