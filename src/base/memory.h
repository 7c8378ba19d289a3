/* Allocation with checked sizes. Everything here fails softly and is released with free().
 * Large arrays ask for huge pages. */
#ifndef PARETOP_BASE_MEMORY_H
#define PARETOP_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Zeroed. NULL always means failure, even for a count of 0. */
void *memory_array(size_t count, size_t size);

/* The same, starting and ending on a cache line. */
void *memory_aligned(size_t count, size_t size);

void *memory_copy(const void *items, size_t count, size_t size);

/* Makes room for `needed` items in the array whose address is given, growing it geometrically.
 * On failure the array is unchanged. */
bool memory_reserve(void *array_address, size_t *capacity, size_t needed, size_t size);

static inline size_t size_min(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t size_max(size_t a, size_t b)
{
    return a > b ? a : b;
}

#endif
