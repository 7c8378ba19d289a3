/* Points in objective space, where both objectives are minimised.
 *
 * A *front* is an array of mutually non-dominated points in order of rising f1, and so of
 * falling f2. For portfolios f1 is the variance and f2 is minus the return. */
#ifndef PARETOP_FRONT_POINT_H
#define PARETOP_FRONT_POINT_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double f1, f2;
} Point;

/* The coefficients of a weighted sum of the objectives. */
typedef struct {
    double f1, f2;
} Weighting;

typedef struct {
    Point low, high;
} Box;

/* Whether `a` matches or dominates `b`. */
static inline bool point_attains(Point a, Point b)
{
    return a.f1 <= b.f1 && a.f2 <= b.f2;
}

static inline bool point_equals(Point a, Point b)
{
    return a.f1 == b.f1 && a.f2 == b.f2;
}

static inline double point_weighted(Point point, Weighting weighting)
{
    return weighting.f1 * point.f1 + weighting.f2 * point.f2;
}

/* For qsort: by f1, then by f2. */
int point_compare(const void *a, const void *b);

/* Reduces any points to their front, in place, and returns its size. */
size_t points_keep_front(Point *points, size_t count);

/* How many of a front's points, counted from its start, have f1 <= `f1`, or f2 > `f2`. */
size_t points_up_to_f1(const Point *front, size_t count, double f1);
size_t points_above_f2(const Point *front, size_t count, double f2);

/* How many of a front's points match or dominate `point`. */
size_t points_attaining(const Point *front, size_t count, Point point);

/* The weighting normal to a front between the points `reach` places either side of `index`, or as
 * far as it goes. Both parts are positive. */
Weighting points_normal(const Point *front, size_t count, size_t index, size_t reach);

/* The least box around the points. With none, low is +infinity and high is -infinity. */
Box points_bounds(const Point *points, size_t count);

/* The area that a front dominates and that dominates `reference`. */
double points_hypervolume(const Point *front, size_t count, Point reference);

/* The same with `frame` scaled to the unit square and reference (1.1, 1.1): at most 1.21.
 * A side of the frame that has no length is left unscaled. */
double points_scaled_hypervolume(const Point *front, size_t count, Box frame);

Box box_including(Box box, Point point);

/* How far along a front in this box a point lies, from 0 to 1, with both objectives scaled. */
double box_way(Box box, Point point);

/* The lengths of a box's sides, with 1 for a side that has none: safe to divide by. */
Point box_spans(Box box);

#endif
