/* The objectives of every solution one move away from a given one, for local search.
 * Each thread has its own, which lives in the arena that it was made from. */
#ifndef PARETOP_SOLVER_NEIGHBOURS_H
#define PARETOP_SOLVER_NEIGHBOURS_H

#include "base/arena.h"
#include "solver/solver.h"

enum { NEIGHBOURS_MOST_KEPT = 512 };

/* What a warm anneal seeks: the least weighted sum, or else the solution that is farthest beyond a
 * target in the weighted objective in which it is least far. */
typedef struct {
    Weighting weighting;
    bool has_target;
    Point target;
} Aim;

/* Takes the solutions that a warm anneal passes. It returns where to write one, or NULL. */
typedef struct {
    void *(*offer)(void *context, const Point *point, uint64_t hash);
    void *context;
} Collector;

typedef struct Neighbours Neighbours;

/* Each kind begins with this. */
struct Neighbours {
    /* Fills in the changes. That of f1 is +infinity where the move is barred. */
    void (*visit)(Neighbours *neighbours, const void *solution);
    uint64_t (*hash)(const Neighbours *neighbours, size_t candidate);
    Point (*take)(const Neighbours *neighbours, size_t candidate, void *solution); /* exact */

    /* NULL if solutions with one point count as one, whose hash is the point's. That spares a
     * search the copies that symmetry makes, such as the complement of a cut. */
    uint64_t (*hash_of)(const Neighbours *neighbours, const void *solution);

    /* Jumps to a solution that is good for `weighting` and that few small moves would not reach,
     * in place. It spoils the last visit. NULL for a kind that has no such jump. */
    Point (*jump)(Neighbours *neighbours, Weighting weighting, Random *random, void *solution);

    /* A short anneal from `solution`, and a random solution. Both spoil the last visit, and are
     * NULL for a kind that has no warm anneals. An anneal returns its work, as `visit_work` counts
     * it. */
    uint64_t (*anneal)(Neighbours *neighbours, const void *solution, const Aim *aim, uint64_t seed,
                       const Collector *collector);
    Point (*draw)(Neighbours *neighbours, Random *random, void *solution);
    uint64_t visit_work;

    Moves moves;       /* for a solver that anneals in their place */
    bool keeps_fields; /* so a visit is quicker after that of a like solution */
    bool reads_normal;
    Weighting normal; /* to the front near the solution: set it before a visit, if that reads it */

    /* Far from the true front nearly every neighbour is an improvement. The best so many will do.
     */
    size_t most_kept;

    size_t objectives;
    Point unit;                      /* of the changes */
    float *changes[MOST_OBJECTIVES]; /* by objective and then candidate; at least two */
    size_t count;                    /* padded */
    size_t most;                     /* that `count` can be */
};

uint64_t neighbours_point_hash(const Point *point);

/* `first` is another thread's, whose tables this one shares, or NULL. NULL if memory runs out. */
Neighbours *neighbours_create(const SolverSetup *setup, const Neighbours *first, Arena *arena);

#endif
