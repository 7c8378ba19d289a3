/* The lowest-energy distinct solutions seen so far: the n_top list. It never allocates once made,
 * and belongs to one thread. What it holds does not depend on the order of the offers. */
#ifndef PARETOP_SOLVER_TOP_SOLUTIONS_H
#define PARETOP_SOLVER_TOP_SOLUTIONS_H

#include <stdint.h>

#include "base/arena.h"

typedef struct {
    double energy;
    uint64_t hash;
    uint32_t slot; /* of its solution */
} TopEntry;

/* Entries gather until there are twice as many as are wanted, and then the worse half goes. */
typedef struct {
    size_t wanted;
    size_t solution_size;
    double bar; /* an offer above this cannot be among the best */
    TopEntry *entries;
    size_t count;
    unsigned char *solutions;
    uint32_t *table; /* open addressing by hash: an entry's index + 1, or 0 */
    size_t table_mask;
} TopSolutions;

/* Check the arena afterwards. */
void top_init(TopSolutions *top, size_t most_wanted, size_t solution_size, Arena *arena);

/* Empties it. It must be called before the first offer, with no more than `most_wanted`. */
void top_reset(TopSolutions *top, size_t wanted);

/* Returns where to write the solution, or NULL if it is known already or not good enough. */
void *top_offer(TopSolutions *top, double energy, uint64_t hash);

/* Offers all of `other`. */
void top_merge(TopSolutions *top, const TopSolutions *other);

/* Leaves only the best `wanted`, best first. It must be reset before the next offer. */
void top_finish(TopSolutions *top);

static inline const void *top_solution(const TopSolutions *top, size_t index)
{
    return top->solutions + top->entries[index].slot * top->solution_size;
}

#endif
