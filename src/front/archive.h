/* A front whose points each carry a solution, as opaque bytes, and a tag saying what found it. */
#ifndef PARETOP_FRONT_ARCHIVE_H
#define PARETOP_FRONT_ARCHIVE_H

#include <stdint.h>

#include "front/point.h"

/* `(Archive){.solution_size = size}` is an empty one. The size may be 0. */
typedef struct {
    size_t solution_size;
    size_t count;
    size_t capacity;
    Point *points;
    uint32_t *tags;
    unsigned char *solutions;
} Archive;

static inline const void *archive_solution(const Archive *archive, size_t index)
{
    return archive->solutions + index * archive->solution_size;
}

/* Releases the memory and leaves an empty archive. */
void archive_clear(Archive *archive);

/* These return false when memory runs out, and then leave the archive as it was. */

/* `copy` is overwritten, not cleared. */
bool archive_copy(Archive *copy, const Archive *archive);

/* Adds a point unless the archive attains it, and drops the points that it dominates. Points that
 * arrive in order of rising f1 cost no moves. */
bool archive_insert(Archive *archive, Point point, const void *solution, uint32_t tag);

/* Inserts all of `other` in linear time. Of two equal points, the one already there stays. */
bool archive_merge(Archive *archive, const Archive *other);

/* Inserts `count` points in any order, with their solutions end to end. Of equal points the first
 * stays. */
bool archive_insert_all(Archive *archive, const Point *points, const void *solutions, size_t count,
                        uint32_t tag);

/* How many points have this tag. */
size_t archive_count_tag(const Archive *archive, uint32_t tag);

/* Cuts the front's length, measured with `frame` as the unit square, into `cells` equal parts and
 * keeps one point in each, and both ends. Points that `previous` holds are preferred, so that
 * thinning again does not churn. Returns how many points were dropped. */
size_t archive_thin(Archive *archive, Box frame, size_t cells, const Point *previous,
                    size_t previous_count);

#endif
