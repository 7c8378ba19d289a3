/* The lowest-energy distinct solutions seen so far: the n_top list. It never allocates once made,
 * and belongs to one thread. What it holds does not depend on the order of the offers. */
#ifndef PARETOP_ANNEAL_RANKING_H
#define PARETOP_ANNEAL_RANKING_H

#include <stdint.h>

#include "base/arena.h"

typedef struct {
    double energy;
    uint64_t hash;
    uint32_t slot; /* of its solution */
} Ranked;

/* Entries gather until there are twice as many as are wanted, and then the worse half goes. */
typedef struct {
    size_t wanted;
    size_t solution_size;
    double bar; /* an offer above this cannot be among the best */
    Ranked *entries;
    size_t count;
    unsigned char *solutions;
    uint32_t *table; /* open addressing by hash: an entry's index + 1, or 0 */
    size_t table_mask;
} Ranking;

/* Check the arena afterwards. */
void ranking_init(Ranking *ranking, size_t most_wanted, size_t solution_size, Arena *arena);

/* Empties it. It must be called before the first offer, with no more than `most_wanted`. */
void ranking_reset(Ranking *ranking, size_t wanted);

/* Returns where to write the solution, or NULL if it is known already or not good enough. */
void *ranking_offer(Ranking *ranking, double energy, uint64_t hash);

/* Offers all of `other`. */
void ranking_merge(Ranking *ranking, const Ranking *other);

/* Leaves only the best `wanted`, best first. It must be reset before the next offer. */
void ranking_finish(Ranking *ranking);

static inline const void *ranking_solution(const Ranking *ranking, size_t index)
{
    return ranking->solutions + ranking->entries[index].slot * ranking->solution_size;
}

#endif
