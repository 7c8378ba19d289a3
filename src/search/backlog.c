#include "search/backlog.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { WAITING_BYTES = 24 << 20, FIRST_KNOWN_CELLS = 1 << 12, MOST_KNOWN_CELLS = 1 << 22 };

void backlog_init(Backlog *backlog, size_t solution_size)
{
    size_t entry_size = solution_size + sizeof(Point) + sizeof(Mark);
    *backlog = (Backlog){.most_waiting = WAITING_BYTES / entry_size};
    for (size_t level = 0; level < BACKLOG_LEVELS; level++)
        backlog->levels[level].solution_size = solution_size;
}

void backlog_clear(Backlog *backlog)
{
    for (size_t level = 0; level < BACKLOG_LEVELS; level++)
        pile_clear(&backlog->levels[level]);
    free(backlog->known);
    *backlog = (Backlog){0};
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

bool backlog_knows(const Backlog *backlog, uint64_t hash)
{
    return backlog->known &&
           backlog->known[cell_of(backlog->known, backlog->known_cells, key_of(hash))] != 0;
}

void backlog_prefetch(const Backlog *backlog, uint64_t hash)
{
    if (backlog->known)
        __builtin_prefetch(&backlog->known[home_of(key_of(hash), backlog->known_cells)]);
}

/* A table of the largest size starts afresh. That costs only some repeated expansions. */
static bool make_room(Backlog *backlog)
{
    if (backlog->known_cells == MOST_KNOWN_CELLS) {
        memset(backlog->known, 0, backlog->known_cells * sizeof(uint64_t));
        backlog->known_count = 0;
        return true;
    }
    size_t cells = size_max(4 * backlog->known_cells, FIRST_KNOWN_CELLS);
    uint64_t *known = memory_aligned(cells, sizeof(uint64_t));
    if (!known)
        return false;
    for (size_t i = 0; i < backlog->known_cells; i++)
        if (backlog->known[i] != 0)
            known[cell_of(known, cells, backlog->known[i])] = backlog->known[i];
    free(backlog->known);
    backlog->known = known;
    backlog->known_cells = cells;
    return true;
}

bool backlog_meet(Backlog *backlog, const Pile *met, size_t deepest, Pile *winners)
{
    enum { LOOK_AHEAD = 8 };
    for (size_t i = 0; i < met->count; i++) {
        if (2 * backlog->known_count >= backlog->known_cells && !make_room(backlog))
            return false;
        if (i + LOOK_AHEAD < met->count)
            backlog_prefetch(backlog, met->marks[i + LOOK_AHEAD].hash);
        uint64_t key = key_of(met->marks[i].hash);
        uint64_t *cell = &backlog->known[cell_of(backlog->known, backlog->known_cells, key)];
        if (*cell != 0)
            continue;
        *cell = key;
        backlog->known_count++;
        size_t depth = met->marks[i].depth;
        if (depth <= deepest &&
            !(depth == 0 ? pile_add_from(winners, met, i) : backlog_add(backlog, met, i)))
            return false;
    }
    return true;
}

static size_t level_of(size_t depth)
{
    return size_min(depth, BACKLOG_LEVELS - 1);
}

bool backlog_add(Backlog *backlog, const Pile *from, size_t index)
{
    size_t level = level_of(from->marks[index].depth);
    for (size_t deepest = BACKLOG_LEVELS - 1; backlog->waiting >= backlog->most_waiting;
         deepest--) {
        backlog->waiting -= backlog->levels[deepest].count;
        pile_clear(&backlog->levels[deepest]);
    }
    backlog->waiting++;
    return pile_add_from(&backlog->levels[level], from, index);
}

bool backlog_take(Backlog *backlog, const Archive *front, size_t deepest, size_t size,
                  Random *random, Pile *batch)
{
    for (size_t level = 0; level < BACKLOG_LEVELS && batch->count < size; level++) {
        Pile *pile = &backlog->levels[level];
        while (pile->count > 0 && batch->count < size) {
            size_t index = random_below(random, pile->count);
            size_t depth = points_attaining(front->points, front->count, pile->points[index]);
            bool sunk = level_of(depth) > size_max(level, 1);
            if (depth <= deepest &&
                !pile_add_from(sunk ? &backlog->levels[level_of(depth)] : batch, pile, index))
                return false;
            backlog->waiting -= depth > deepest || !sunk;
            pile_remove(pile, index);
        }
        if (pile->count == 0)
            pile_clear(pile);
    }
    return true;
}
