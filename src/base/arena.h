/* Arrays that are made together and freed together, with one check for failure at the end. */
#ifndef PARETOP_BASE_ARENA_H
#define PARETOP_BASE_ARENA_H

#include <stdbool.h>
#include <stddef.h>

/* Empty when zeroed. */
typedef struct {
    void **blocks;
    size_t count;
    size_t capacity;
    bool failed; /* some array could not be made, and came back NULL */
} Arena;

/* Zeroed and on cache lines of its own, so it suits vector loads and other threads alike. */
void *arena_array(Arena *arena, size_t count, size_t size);

void arena_clear(Arena *arena);

#endif
