#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20, LARGE_ARRAY = 4 * HUGE_PAGE };

static bool fits(size_t count, size_t size)
{
    return size == 0 || count <= (PTRDIFF_MAX - HUGE_PAGE) / size;
}

/* They save page faults and misses of the TLB: a third of the time to load a large QUBO. The whole
 * block is advised, since realloc cannot remap one that is split. */
static void *ask_for_huge_pages(void *block, size_t bytes, size_t least)
{
#ifdef MADV_HUGEPAGE
    if (block && bytes >= least) {
        size_t before = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
        madvise((char *)block - before, before + bytes, MADV_HUGEPAGE);
    }
#else
    (void)bytes;
    (void)least;
#endif
    return block;
}

void *memory_array(size_t count, size_t size)
{
    void *block = fits(count, size) ? calloc(size_max(count * size, 1), 1) : NULL;
    return ask_for_huge_pages(block, count * size, LARGE_ARRAY);
}

void *memory_aligned(size_t count, size_t size)
{
    if (!fits(count, size))
        return NULL;
    size_t alignment = count * size >= HUGE_PAGE ? HUGE_PAGE : CACHE_LINE;
    size_t bytes = (size_max(count * size, 1) + alignment - 1) / alignment * alignment;
    void *block = ask_for_huge_pages(aligned_alloc(alignment, bytes), bytes, HUGE_PAGE);
    return block ? memset(block, 0, bytes) : NULL;
}

void *memory_copy(const void *items, size_t count, size_t size)
{
    void *copy = fits(count, size) ? malloc(size_max(count * size, 1)) : NULL;
    if (copy && count * size > 0)
        memcpy(copy, items, count * size);
    return copy;
}

bool memory_reserve(void *array_address, size_t *capacity, size_t needed, size_t size)
{
    if (needed <= *capacity)
        return true;
    size_t grown = size_max(needed, *capacity + *capacity / 2 + 8);
    if (!fits(grown, size))
        return false;
    void *items[1];
    memcpy(items, array_address, sizeof items);
    void *moved = realloc(items[0], size_max(grown * size, 1));
    if (!moved)
        return false;
    items[0] = ask_for_huge_pages(moved, grown * size, LARGE_ARRAY);
    memcpy(array_address, items, sizeof items);
    *capacity = grown;
    return true;
}
