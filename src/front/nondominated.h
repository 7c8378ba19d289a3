/* A non-dominated set: a front whose points each carry a solution, as opaque bytes, and a tag
 * saying what found it. */
#ifndef PARETOP_FRONT_NONDOMINATED_H
#define PARETOP_FRONT_NONDOMINATED_H

#include <stdint.h>

#include "front/kd_tree.h"
#include "front/point.h"

/* `(Nondominated){.solution_size = size}` is an empty one. The size may be 0. */
typedef struct {
    size_t solution_size;
    size_t count;
    size_t capacity;
    Point *points;
    uint32_t *tags;
    unsigned char *solutions;
    size_t objectives; /* up to 2 for a plane front; it rises when a point needs more */
    KdTree index;      /* beyond the plane: made by the first insertion, and not copied */
} Nondominated;

static inline const void *nondominated_solution(const Nondominated *set, size_t index)
{
    return set->solutions + index * set->solution_size;
}

/* How many of its points match or dominate `point`; it may stop counting at `enough`. Any thread
 * may ask while none changes the set. Beyond the plane it is quick only with the index. */
size_t nondominated_attaining(const Nondominated *set, const Point *point, size_t enough);

/* Releases the memory and leaves an empty set. */
void nondominated_clear(Nondominated *set);

/* These return false when memory runs out, and then leave the set as it was. */

bool nondominated_make_index(Nondominated *set);

/* `copy` is overwritten, not cleared. */
bool nondominated_copy(Nondominated *copy, const Nondominated *set);

/* Adds a point unless the set attains it, and drops the points that it dominates. Points that
 * arrive in the order of a front cost no moves. */
bool nondominated_insert(Nondominated *set, Point point, const void *solution, uint32_t tag);

/* Inserts all of `other` in one pass. Of two equal points, the one already there stays. */
bool nondominated_merge(Nondominated *set, const Nondominated *other);

/* Inserts `count` points in any order, with their solutions end to end. Of equal points the first
 * stays. */
bool nondominated_insert_all(Nondominated *set, const Point *points, const void *solutions,
                             size_t count, uint32_t tag);

/* How many points have this tag. */
size_t nondominated_count_tag(const Nondominated *set, uint32_t tag);

/* As thinning.h says. Returns how many points were dropped: none if memory runs out. */
size_t nondominated_thin(Nondominated *set, Box frame, size_t cells, const Point *previous,
                         size_t previous_count);

#endif
