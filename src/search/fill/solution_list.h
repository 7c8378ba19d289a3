/* A growing list of solutions with their points and marks. */
#ifndef PARETOP_SEARCH_FILL_SOLUTION_LIST_H
#define PARETOP_SEARCH_FILL_SOLUTION_LIST_H

#include <stdint.h>

#include "front/point.h"

typedef struct {
    uint64_t hash;
    size_t depth; /* how many front points attained it when it was last looked at */
} Mark;

/* `(SolutionList){.solution_size = size}` is an empty one. */
typedef struct {
    size_t solution_size;
    size_t count;
    size_t capacity;
    Point *points;
    Mark *marks;
    unsigned char *solutions;
} SolutionList;

static inline void *solutions_at(const SolutionList *list, size_t index)
{
    return list->solutions + index * list->solution_size;
}

/* These return false when memory runs out. */
bool solutions_reserve(SolutionList *list, size_t needed);
bool solutions_add(SolutionList *list, Point point, Mark mark, const void *solution);
bool solutions_add_from(SolutionList *list, const SolutionList *from, size_t index);

/* By point_compare, so that solutions which follow each other are mostly alike. */
bool solutions_sort(SolutionList *list);

/* Puts the last entry in its place. */
void solutions_remove(SolutionList *list, size_t index);

/* Releases the memory and leaves an empty list. */
void solutions_clear(SolutionList *list);

#endif
