/* One thread's share of a round of the fill: it expands solutions and keeps those neighbours that
 * are new and near the front. It changes nothing that is shared. */
#ifndef PARETOP_SEARCH_FILL_EXPANDER_H
#define PARETOP_SEARCH_FILL_EXPANDER_H

#include "search/fill/expansion_queue.h"
#include "solver/neighbours.h"

enum { DEPTH_BOUND_BINS = 8192 };

/* What all expanders read in a round. */
typedef struct {
    const Nondominated *front; /* not empty */
    const ExpansionQueue *queue;
    size_t deepest;

    /* A bound for the vector kernel: in each bin of f2, a point with a greater f1 is too deep. */
    Point origin;
    double bins_per_f2;
    float heights[DEPTH_BOUND_BINS];
} DepthBound;

typedef struct {
    const Kernel *kernel;
    Neighbours *neighbours;
    uint32_t *eligible;
    SolutionList found;
    bool failed; /* memory ran out */
} Expander;

/* Works out the bound from its first three members. */
void depth_bound_prepare(DepthBound *bound, Point unit);

/* `first` is as for neighbours_create. NULL if memory runs out. Its owner clears `found`. */
Expander *expander_create(const Problem *problem, const Kernel *kernel, const Expander *first,
                          Arena *arena);

/* These add to `found`. A jump starts from the front point at `index`. */
void expander_jump(Expander *expander, const DepthBound *bound, size_t index, uint64_t seed);
void expander_expand(Expander *expander, const DepthBound *bound, Point point,
                     const void *solution);

#endif
