/* The two coordinates of a plane front, packed closely, so that looking up a depth touches a
 * quarter of the memory that its points take. Any thread may ask while none sets it. */
#ifndef PARETOP_SEARCH_FILL_PLANE_INDEX_H
#define PARETOP_SEARCH_FILL_PLANE_INDEX_H

#include "front/point.h"

/* All zeroes is an empty one. Its owner frees `values`. */
typedef struct {
    double *values; /* every f1, and then every f2 */
    size_t count;
    size_t capacity;
} PlaneIndex;

/* False if memory runs out. */
bool plane_index_set(PlaneIndex *index, const Point *front, size_t count);

/* As points_attaining. */
size_t plane_index_attaining(const PlaneIndex *index, const Point *point);

#endif
