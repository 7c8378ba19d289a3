/* Both objectives of every solution one move away from a given one, for local search.
 * Each thread has its own, which lives in the arena that it was made from. */
#ifndef PARETOP_SOLVER_NEIGHBOURS_H
#define PARETOP_SOLVER_NEIGHBOURS_H

#include "base/arena.h"
#include "problem/problem.h"
#include "solver/kernel.h"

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
    size_t count; /* padded */
    size_t most;  /* that `count` can be */
};

/* `first` is another thread's, whose tables this one shares, or NULL. NULL if memory runs out. */
Neighbours *neighbours_create(const Problem *problem, const Kernel *kernel, const Neighbours *first,
                              Arena *arena);

#endif
