#include "anneal/ranking.h"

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

void ranking_init(Ranking *ranking, size_t most_wanted, size_t solution_size, Arena *arena)
{
    *ranking = (Ranking){
        .solution_size = solution_size,
        .entries = arena_array(arena, 2 * most_wanted, sizeof(Ranked)),
        .solutions = arena_array(arena, 2 * most_wanted, solution_size),
        .table = arena_array(arena, table_size(most_wanted), sizeof(uint32_t)),
    };
}

static void clear_table(Ranking *ranking)
{
    memset(ranking->table, 0, (ranking->table_mask + 1) * sizeof(uint32_t));
}

void ranking_reset(Ranking *ranking, size_t wanted)
{
    ranking->wanted = wanted;
    ranking->bar = INFINITY;
    ranking->count = 0;
    ranking->table_mask = table_size(wanted) - 1;
    clear_table(ranking);
    for (size_t i = 0; i < 2 * wanted; i++)
        ranking->entries[i].slot = (uint32_t)i;
}

/* The cell that holds `hash`, or the empty one where it belongs. */
static uint32_t *find(const Ranking *ranking, uint64_t hash)
{
    size_t at = (size_t)(hash >> 32) & ranking->table_mask;
    while (ranking->table[at] != 0 && ranking->entries[ranking->table[at] - 1].hash != hash)
        at = (at + 1) & ranking->table_mask;
    return &ranking->table[at];
}

static bool is_better(const Ranked *a, const Ranked *b)
{
    return a->energy < b->energy || (a->energy == b->energy && a->hash < b->hash);
}

static void swap(Ranked *a, Ranked *b)
{
    Ranked held = *a;
    *a = *b;
    *b = held;
}

/* Quickselect, because qsort may allocate. Leaves the entries before `rank` no worse than it. */
static void select_rank(Ranked *entries, size_t count, size_t rank)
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

static void drop_worse_half(Ranking *ranking)
{
    select_rank(ranking->entries, ranking->count, ranking->wanted - 1);
    ranking->count = ranking->wanted;
    ranking->bar = ranking->entries[ranking->wanted - 1].energy;
    clear_table(ranking);
    for (size_t i = 0; i < ranking->count; i++)
        *find(ranking, ranking->entries[i].hash) = (uint32_t)i + 1;
}

void *ranking_offer(Ranking *ranking, double energy, uint64_t hash)
{
    if (energy > ranking->bar)
        return NULL;
    if (ranking->count == 2 * ranking->wanted)
        drop_worse_half(ranking);
    uint32_t *cell = find(ranking, hash);
    if (*cell != 0) {
        /* Two paths to one state round differently. The lower figure is the same in any order. */
        Ranked *known = &ranking->entries[*cell - 1];
        known->energy = energy < known->energy ? energy : known->energy;
        return NULL;
    }
    Ranked *entry = &ranking->entries[ranking->count++];
    *cell = (uint32_t)ranking->count;
    entry->energy = energy;
    entry->hash = hash;
    return ranking->solutions + entry->slot * ranking->solution_size;
}

void ranking_merge(Ranking *ranking, const Ranking *other)
{
    for (size_t i = 0; i < other->count; i++) {
        void *solution = ranking_offer(ranking, other->entries[i].energy, other->entries[i].hash);
        if (solution)
            memcpy(solution, ranking_solution(other, i), ranking->solution_size);
    }
}

static int compare(const void *a, const void *b)
{
    return is_better(b, a) - is_better(a, b);
}

void ranking_finish(Ranking *ranking)
{
    qsort(ranking->entries, ranking->count, sizeof(Ranked), compare);
    ranking->count = size_min(ranking->count, ranking->wanted);
}
