#include "solver/top_solutions.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"

static size_t table_size(size_t wanted)
{
    size_t size = 1;
    while (size < 4 * wanted)
        size *= 2;
    return size;
}

void top_init(TopSolutions *top, size_t most_wanted, size_t solution_size, Arena *arena)
{
    *top = (TopSolutions){
        .solution_size = solution_size,
        .entries = arena_array(arena, 2 * most_wanted, sizeof(TopEntry)),
        .solutions = arena_array(arena, 2 * most_wanted, solution_size),
        .table = arena_array(arena, table_size(most_wanted), sizeof(uint32_t)),
    };
}

static void clear_table(TopSolutions *top)
{
    memset(top->table, 0, (top->table_mask + 1) * sizeof(uint32_t));
}

void top_reset(TopSolutions *top, size_t wanted)
{
    top->wanted = wanted;
    top->bar = INFINITY;
    top->count = 0;
    top->table_mask = table_size(wanted) - 1;
    clear_table(top);
    for (size_t i = 0; i < 2 * wanted; i++)
        top->entries[i].slot = (uint32_t)i;
}

/* The cell that holds `hash`, or the empty one where it belongs. */
static uint32_t *find(const TopSolutions *top, uint64_t hash)
{
    size_t at = (size_t)(hash >> 32) & top->table_mask;
    while (top->table[at] != 0 && top->entries[top->table[at] - 1].hash != hash)
        at = (at + 1) & top->table_mask;
    return &top->table[at];
}

static bool is_better(const TopEntry *a, const TopEntry *b)
{
    return a->energy < b->energy || (a->energy == b->energy && a->hash < b->hash);
}

static void swap(TopEntry *a, TopEntry *b)
{
    TopEntry held = *a;
    *a = *b;
    *b = held;
}

/* Quickselect, because qsort may allocate. Leaves the entries before `rank` no worse than it. */
static void select_rank(TopEntry *entries, size_t count, size_t rank)
{
    Random random = {count};
    for (size_t low = 0, high = count - 1; low < high;) {
        swap(&entries[low + random_below(&random, high - low + 1)], &entries[high]);
        size_t better = low;
        for (size_t i = low; i < high; i++)
            if (is_better(&entries[i], &entries[high]))
                swap(&entries[i], &entries[better++]);
        swap(&entries[better], &entries[high]);
        if (better == rank)
            return;
        if (better < rank)
            low = better + 1;
        else
            high = better - 1;
    }
}

static void drop_worse_half(TopSolutions *top)
{
    select_rank(top->entries, top->count, top->wanted - 1);
    top->count = top->wanted;
    top->bar = top->entries[top->wanted - 1].energy;
    clear_table(top);
    for (size_t i = 0; i < top->count; i++)
        *find(top, top->entries[i].hash) = (uint32_t)i + 1;
}

void *top_offer(TopSolutions *top, double energy, uint64_t hash)
{
    if (energy > top->bar)
        return NULL;
    if (top->count == 2 * top->wanted)
        drop_worse_half(top);
    uint32_t *cell = find(top, hash);
    if (*cell != 0) {
        /* Two paths to one state round differently. The lower figure is the same in any order. */
        TopEntry *known = &top->entries[*cell - 1];
        known->energy = energy < known->energy ? energy : known->energy;
        return NULL;
    }
    TopEntry *entry = &top->entries[top->count++];
    *cell = (uint32_t)top->count;
    entry->energy = energy;
    entry->hash = hash;
    return top->solutions + entry->slot * top->solution_size;
}

void top_merge(TopSolutions *top, const TopSolutions *other)
{
    for (size_t i = 0; i < other->count; i++) {
        void *solution = top_offer(top, other->entries[i].energy, other->entries[i].hash);
        if (solution)
            memcpy(solution, top_solution(other, i), top->solution_size);
    }
}

static int compare(const void *a, const void *b)
{
    return is_better(b, a) - is_better(a, b);
}

void top_finish(TopSolutions *top)
{
    qsort(top->entries, top->count, sizeof(TopEntry), compare);
    top->count = size_min(top->count, top->wanted);
}
