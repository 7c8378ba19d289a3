/* Both objectives of every solution one move away from a given one, for local search.
 * Each thread has its own, which lives in the arena that it was made from. */
#ifndef PARETOP_SOLVER_NEIGHBOURS_H
#define PARETOP_SOLVER_NEIGHBOURS_H

#include "solver/landscape.h"

typedef struct Neighbours Neighbours;

/* Each kind begins with this. */
struct Neighbours {
    /* Fills in the changes. That of f1 is +infinity where the move is barred. */
    void (*visit)(Neighbours *neighbours, const void *solution);
    uint64_t (*hash)(const Neighbours *neighbours, size_t candidate);
    Point (*take)(const Neighbours *neighbours, size_t candidate, void *solution); /* exact */
    uint64_t (*hash_of)(const Neighbours *neighbours, const void *solution);

    /* Jumps to a solution that is good for `weighting` and that few small moves would not reach,
     * in place. It spoils the last visit. NULL for a kind that has no such jump. */
    Point (*jump)(Neighbours *neighbours, Weighting weighting, Random *random, void *solution);

    Point unit; /* of the changes */
    float *f1_changes;
    float *f2_changes;
    size_t count; /* padded, and at most the landscape's max_candidates */
};

/* For a portfolio the landscape must have exchange moves. Check the arena afterwards. */
Neighbours *neighbours_create(const Landscape *landscape, Arena *arena);

#endif
