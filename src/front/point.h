/* Points in objective space, where every objective is minimised.
 *
 * A problem has from one to eight objectives. The rest of a point is 0, so that comparing and
 * summing need not know how many there are. For portfolios f1 is the variance and f2 is minus the
 * return.
 *
 * A *front* is an array of mutually non-dominated points in the order of point_compare. A *plane*
 * front has no objective beyond f2, which therefore falls as f1 rises. */
#ifndef PARETOP_FRONT_POINT_H
#define PARETOP_FRONT_POINT_H

#include <stdbool.h>
#include <stddef.h>

enum { MOST_OBJECTIVES = 8 };

/* Write `(Point){{f1, f2}}`, which zeroes the rest. */
typedef union {
    double f[MOST_OBJECTIVES];
    struct {
        double f1, f2;
    };
} Point;

/* The coefficients of a weighted sum of the objectives. */
typedef union {
    double f[MOST_OBJECTIVES];
    struct {
        double f1, f2;
    };
} Weighting;

typedef struct {
    Point low, high;
} Box;

/* Borrows its points, unless a function says otherwise. */
typedef struct {
    Point *points;
    size_t count;
} Front;

/* Two of the objectives, counted from 0, as the axes of a plane. */
typedef struct {
    size_t x, y;
} ObjectivePair;

/* Whether `a` matches or dominates `b`. */
static inline bool point_attains(Point a, Point b)
{
    size_t k = 0;
    while (k < MOST_OBJECTIVES && a.f[k] <= b.f[k])
        k++;
    return k == MOST_OBJECTIVES;
}

static inline bool point_equals(Point a, Point b)
{
    size_t k = 0;
    while (k < MOST_OBJECTIVES && a.f[k] == b.f[k])
        k++;
    return k == MOST_OBJECTIVES;
}

static inline double point_weighted(Point point, Weighting weighting)
{
    double sum = weighting.f1 * point.f1 + weighting.f2 * point.f2;
    for (size_t k = 2; k < MOST_OBJECTIVES; k++)
        sum += weighting.f[k] * point.f[k];
    return sum;
}

static inline Point point_projected(Point point, ObjectivePair pair)
{
    return (Point){{point.f[pair.x], point.f[pair.y]}};
}

/* For qsort: by f1, then by f2, and so on. No point is dominated by a later one. */
int point_compare(const void *a, const void *b);

/* How many of a front's points, counted from its start, have f1 <= `f1`. */
size_t points_up_to_f1(const Point *front, size_t count, double f1);

/* The index of a point in a front, or `count`. */
size_t points_find(const Point *front, size_t count, Point point);

/* The least box around the points. With none, low is +infinity and high is -infinity. */
Box points_bounds(const Point *points, size_t count);

Box box_including(Box box, Point point);

/* The lengths of a box's sides, with 1 for a side that has none: safe to divide by. */
Point box_spans(Box box);

/* The rest is for plane fronts. */

/* Reduces any points of the plane to their front, in place, and returns its size. */
size_t points_keep_front(Point *points, size_t count);

/* The plane front of any points' projections, for the caller to free. False without memory. */
bool points_project(const Point *points, size_t count, ObjectivePair pair, Front *projected);

/* How many of a front's points, counted from its start, have f2 > `f2`. */
size_t points_above_f2(const Point *front, size_t count, double f2);

/* How many of a front's points match or dominate `point`. */
size_t points_attaining(const Point *front, size_t count, Point point);

/* The weighting normal to a front between the points `reach` places either side of `index`, or as
 * far as it goes. Both parts are positive. */
Weighting points_normal(const Point *front, size_t count, size_t index, size_t reach);

/* How far along a front in this box a point lies, from 0 to 1, with both objectives scaled. */
double box_way(Box box, Point point);

#endif
