/* Beyond the plane a front can have more points near any one of them than a fill has time for. So
 * the fill works on a grid: a new point counts only if its cell has had none, or if it dominates a
 * point of the front. When that gives out the grid is made finer, until the front reaches its cap
 * or stops growing with the grid. Only in the second case is the grid dropped. A plain value. */
#ifndef PARETOP_SEARCH_FILL_FRONT_GRID_H
#define PARETOP_SEARCH_FILL_FRONT_GRID_H

#include "search/fill/front_geometry.h"

/* All zeroes is no grid. */
typedef struct {
    bool is_used;
    bool is_finest;
    size_t objectives;
    double per_side; /* cells along each side of the frame */
    Point origin;
    Point cells_per_value;

    double last_step; /* by which it was made finer */
    size_t last_occupied;
} FrontGrid;

/* These three need the shape's frame up to date. */
void grid_begin(FrontGrid *grid, const FrontShape *shape);

/* For a front that has outgrown its cap with no grid. */
void grid_resume(FrontGrid *grid, const FrontShape *shape);

/* Makes it finer, or the finest, or drops it. False if memory runs out. */
bool grid_refine(FrontGrid *grid, const FrontShape *shape, size_t cap);

/* A hash of the point's cell. */
uint64_t grid_cell(const FrontGrid *grid, const Point *point);

/* Whether a point dominates one of the front's; if so, `hash` is set to a hash of that one. */
bool grid_replaces(const Nondominated *front, const Point *point, uint64_t *hash);

#endif
