#include "base/arena.h"

#include <stdlib.h>

#include "base/memory.h"

void *arena_array(Arena *arena, size_t count, size_t size)
{
    void *block = NULL;
    if (!arena->failed &&
        memory_reserve(&arena->blocks, &arena->capacity, arena->count + 1, sizeof(void *)))
        block = memory_aligned(count, size);
    if (block)
        arena->blocks[arena->count++] = block;
    else
        arena->failed = true;
    return block;
}

void arena_clear(Arena *arena)
{
    for (size_t i = 0; i < arena->count; i++)
        free(arena->blocks[i]);
    free(arena->blocks);
    *arena = (Arena){0};
}
