/* A growing list of solutions with their points and marks. */
#ifndef PARETOP_SEARCH_PILE_H
#define PARETOP_SEARCH_PILE_H

#include <stdint.h>

#include "front/point.h"

typedef struct {
    uint64_t hash;
    size_t depth; /* how many front points attained it when it was last looked at */
} Mark;

/* `(Pile){.solution_size = size}` is an empty one. */
typedef struct {
    size_t solution_size;
    size_t count;
    size_t capacity;
    Point *points;
    Mark *marks;
    unsigned char *solutions;
} Pile;

static inline void *pile_solution(const Pile *pile, size_t index)
{
    return pile->solutions + index * pile->solution_size;
}

/* These return false when memory runs out. */
bool pile_reserve(Pile *pile, size_t needed);
bool pile_add(Pile *pile, Point point, Mark mark, const void *solution);
bool pile_add_from(Pile *pile, const Pile *from, size_t index);

/* Puts the last entry in its place. */
void pile_remove(Pile *pile, size_t index);

/* Releases the memory and leaves an empty pile. */
void pile_clear(Pile *pile);

#endif
