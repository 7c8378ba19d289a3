/* What the fill needs to know of a front's shape. In the plane the front is a line of points in
 * order, and its own slope is at hand. Beyond it, the front is taken to be round within its frame.
 * Fronts here are not empty, unless a function says so. */
#ifndef PARETOP_SEARCH_FILL_FRONT_GEOMETRY_H
#define PARETOP_SEARCH_FILL_FRONT_GEOMETRY_H

#include "front/nondominated.h"
#include "solver/neighbours.h"

typedef struct {
    const Nondominated *front;
    size_t objectives;
    Box frame; /* beyond the plane: the front's bounds, not long ago */
} FrontShape;

static inline bool shape_is_plane(const FrontShape *shape)
{
    return shape->objectives <= 2;
}

/* Whether one of the front's points lies far from its neighbours. Never beyond the plane, where the
 * grid keeps the front even. */
bool shape_borders_a_gap(const FrontShape *shape, const Point *point);

/* The weighting normal to the front near a point. */
Weighting shape_normal_near(const FrontShape *shape, const Point *point);

/* The same at one of its points, roughly: it differs from draw to draw. */
Weighting shape_draw_normal(const FrontShape *shape, size_t index, Random *random);

/* Weighting `number` of `count` that cover the front, which may be empty. Among them is one for
 * each objective alone. */
Weighting shape_spread_weighting(const FrontShape *shape, size_t number, size_t count,
                                 Random *random);

/* An aim for a warm anneal at `share`, from 0 to 1, of the way along the front, or now and then at
 * the best of one objective. Sets `start` to the index of the point to start from. */
Aim shape_draw_aim(const FrontShape *shape, double share, Random *random, size_t *start);

#endif
