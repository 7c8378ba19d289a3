#include "search/fill/expansion_queue.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* Each entry that waits is charged its solution's size and a fixed amount. */
enum { WAITING_BYTES = 24 << 20, ENTRY_CHARGE = 32 };
enum { FIRST_KNOWN_CELLS = 1 << 12, MOST_KNOWN_CELLS = 1 << 22 };

void queue_init(ExpansionQueue *queue, size_t solution_size)
{
    size_t entry_size = solution_size + ENTRY_CHARGE;
    *queue = (ExpansionQueue){.most_waiting = WAITING_BYTES / entry_size};
    for (size_t level = 0; level < QUEUE_LEVELS; level++)
        queue->levels[level].solution_size = solution_size;
}

void queue_clear(ExpansionQueue *queue)
{
    for (size_t level = 0; level < QUEUE_LEVELS; level++)
        solutions_clear(&queue->levels[level]);
    free(queue->known);
    *queue = (ExpansionQueue){0};
}

/* The hash of no bits is 0, which must not read as an empty cell. */
static uint64_t key_of(uint64_t hash)
{
    return hash | 1;
}

static size_t home_of(uint64_t key, size_t cells)
{
    return (size_t)(key >> 32) & (cells - 1);
}

static size_t cell_of(const uint64_t *known, size_t cells, uint64_t key)
{
    size_t at = home_of(key, cells);
    while (known[at] != 0 && known[at] != key)
        at = (at + 1) & (cells - 1);
    return at;
}

bool queue_knows(const ExpansionQueue *queue, uint64_t hash)
{
    return queue->known &&
           queue->known[cell_of(queue->known, queue->known_cells, key_of(hash))] != 0;
}

void queue_prefetch(const ExpansionQueue *queue, uint64_t hash)
{
    if (queue->known)
        __builtin_prefetch(&queue->known[home_of(key_of(hash), queue->known_cells)]);
}

/* A table of the largest size starts afresh. That costs only some repeated expansions. */
static bool make_room(ExpansionQueue *queue)
{
    if (queue->known_cells == MOST_KNOWN_CELLS) {
        memset(queue->known, 0, queue->known_cells * sizeof(uint64_t));
        queue->known_count = 0;
        return true;
    }
    size_t cells = size_max(4 * queue->known_cells, FIRST_KNOWN_CELLS);
    uint64_t *known = memory_aligned(cells, sizeof(uint64_t));
    if (!known)
        return false;
    for (size_t i = 0; i < queue->known_cells; i++)
        if (queue->known[i] != 0)
            known[cell_of(known, cells, queue->known[i])] = queue->known[i];
    free(queue->known);
    queue->known = known;
    queue->known_cells = cells;
    return true;
}

bool queue_meet(ExpansionQueue *queue, const SolutionList *met, size_t deepest,
                SolutionList *unattained)
{
    enum { LOOK_AHEAD = 8 };
    for (size_t i = 0; i < met->count; i++) {
        if (2 * queue->known_count >= queue->known_cells && !make_room(queue))
            return false;
        if (i + LOOK_AHEAD < met->count)
            queue_prefetch(queue, met->marks[i + LOOK_AHEAD].hash);
        uint64_t key = key_of(met->marks[i].hash);
        uint64_t *cell = &queue->known[cell_of(queue->known, queue->known_cells, key)];
        if (*cell != 0)
            continue;
        *cell = key;
        queue->known_count++;
        size_t depth = met->marks[i].depth;
        if (depth <= deepest &&
            !(depth == 0 ? solutions_add_from(unattained, met, i) : queue_add(queue, met, i)))
            return false;
    }
    return true;
}

static size_t level_of(size_t depth)
{
    return size_min(depth, QUEUE_LEVELS - 1);
}

bool queue_add(ExpansionQueue *queue, const SolutionList *from, size_t index)
{
    size_t level = level_of(from->marks[index].depth);
    for (size_t deepest = QUEUE_LEVELS - 1; queue->waiting >= queue->most_waiting; deepest--) {
        queue->waiting -= queue->levels[deepest].count;
        solutions_clear(&queue->levels[deepest]);
    }
    queue->waiting++;
    return solutions_add_from(&queue->levels[level], from, index);
}

bool queue_take(ExpansionQueue *queue, const DepthMeasure *measure, size_t size, Random *random,
                SolutionList *batch)
{
    size_t deepest = measure->deepest;
    for (size_t level = 0; level < QUEUE_LEVELS && batch->count < size; level++) {
        SolutionList *list = &queue->levels[level];
        while (list->count > 0 && batch->count < size) {
            size_t index = random_below(random, list->count);
            size_t depth = measure->depth ? measure->depth(measure->context, &list->points[index])
                                          : size_min(level, deepest);
            bool sunk = level_of(depth) > size_max(level, 1);
            if (depth <= deepest &&
                !solutions_add_from(sunk ? &queue->levels[level_of(depth)] : batch, list, index))
                return false;
            queue->waiting -= depth > deepest || !sunk;
            solutions_remove(list, index);
        }
        if (list->count == 0)
            solutions_clear(list);
    }
    return true;
}
