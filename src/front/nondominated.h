/* A non-dominated set: a front whose points each carry a solution, as opaque bytes, and a tag
 * saying what found it. */
#ifndef PARETOP_FRONT_NONDOMINATED_H
#define PARETOP_FRONT_NONDOMINATED_H

#include <stdint.h>

#include "front/point.h"

/* `(Nondominated){.solution_size = size}` is an empty one. The size may be 0. */
typedef struct {
    size_t solution_size;
    size_t count;
    size_t capacity;
    Point *points;
    uint32_t *tags;
    unsigned char *solutions;
} Nondominated;

static inline const void *nondominated_solution(const Nondominated *set, size_t index)
{
    return set->solutions + index * set->solution_size;
}

/* Releases the memory and leaves an empty set. */
void nondominated_clear(Nondominated *set);

/* These return false when memory runs out, and then leave the set as it was. */

/* `copy` is overwritten, not cleared. */
bool nondominated_copy(Nondominated *copy, const Nondominated *set);

/* Adds a point unless the set attains it, and drops the points that it dominates. Points that
 * arrive in order of rising f1 cost no moves. */
bool nondominated_insert(Nondominated *set, Point point, const void *solution, uint32_t tag);

/* Inserts all of `other` in linear time. Of two equal points, the one already there stays. */
bool nondominated_merge(Nondominated *set, const Nondominated *other);

/* Inserts `count` points in any order, with their solutions end to end. Of equal points the first
 * stays. */
bool nondominated_insert_all(Nondominated *set, const Point *points, const void *solutions,
                             size_t count, uint32_t tag);

/* How many points have this tag. */
size_t nondominated_count_tag(const Nondominated *set, uint32_t tag);

/* Cuts the front's length, measured with `frame` as the unit square, into `cells` equal parts and
 * keeps one point in each, and both ends. Points that `previous` holds are preferred, so that
 * thinning again does not churn. Returns how many points were dropped. */
size_t nondominated_thin(Nondominated *set, Box frame, size_t cells, const Point *previous,
                         size_t previous_count);

#endif
