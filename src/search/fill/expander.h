/* One thread's share of a round of the fill: it expands solutions, anneals or jumps from them, and
 * keeps what is new and near the front. It changes nothing that is shared. */
#ifndef PARETOP_SEARCH_FILL_EXPANDER_H
#define PARETOP_SEARCH_FILL_EXPANDER_H

#include "search/fill/fill_front.h"

typedef struct {
    const Kernel *kernel;
    const FillFront *front; /* prepared, in a round */
    Neighbours *neighbours;
    Admitted admitted;
    SolutionList found;
    size_t first_find; /* of the job in hand */
    uint64_t work;     /* of its anneals */
    bool failed;       /* memory ran out */
} Expander;

/* `first` is as for neighbours_create. NULL if memory runs out. Its owner clears `found`. */
Expander *expander_create(const SolverSetup *setup, const FillFront *front, const Expander *first,
                          Arena *arena);

/* These add to `found`. A jump starts from the front point at `index`, and an anneal from about
 * `share` of the way along the front. */
void expander_expand(Expander *expander, const Point *point, const void *solution);
void expander_jump(Expander *expander, size_t index, uint64_t seed);
void expander_anneal(Expander *expander, double share, uint64_t seed);

#endif
