/* A problem under one move set: all that the annealer knows of either.
 *
 * A landscape is shared by all threads, and only read between calls of `weigh`. Each thread moves
 * a walk of its own over it. Both live in the arena that they were made from. */
#ifndef PARETOP_SOLVER_LANDSCAPE_H
#define PARETOP_SOLVER_LANDSCAPE_H

#include "base/arena.h"
#include "base/random.h"
#include "problem/problem.h"
#include "solver/choices.h"
#include "solver/kernel.h"

typedef struct Landscape Landscape;

/* Each move set's walk begins with this. */
typedef struct {
    Candidates candidates; /* in multiples of the landscape's unit */
    double objective;      /* the weighted sum, up to a constant */
    double violation;      /* G */
    uint64_t hash;         /* the same for states that stand for one solution */
} Walk;

/* In multiples of the landscape's unit. */
typedef struct {
    double hot, cold;
} Temperatures;

typedef struct {
    /* Follows a change of the weighting or the penalty, and sets the unit. */
    void (*weigh)(Landscape *landscape);
    Temperatures (*temperatures)(const Landscape *landscape, uint64_t restart);

    Walk *(*create_walk)(const Landscape *landscape, Arena *arena); /* check the arena */
    void (*start_at_random)(Walk *walk, Random *random);
    void (*apply)(Walk *walk, size_t candidate);
    void (*read_solution)(const Walk *walk, void *solution); /* when the violation is 0 */
} MoveSet;

/* Each move set's landscape begins with this. */
struct Landscape {
    const MoveSet *moves;
    const Problem *problem;
    const Kernel *kernel;
    size_t max_candidates;
    uint64_t restart_steps; /* a good length for one restart */
    Weighting weighting;
    double penalty;
    double unit; /* an energy of the problem's own size, which keeps floats far from their limits */
};

/* NULL if memory runs out. A QUBO has exchange moves only under a recognised constraint. */
Landscape *landscape_create(const Problem *problem, Moves moves, const Kernel *kernel,
                            Arena *arena);

void landscape_weigh(Landscape *landscape, Weighting weighting, double penalty);

#endif
