/* One thread's restart of the Digital Annealer, from hot to cold. It can be run in pieces, and
 * its course depends on its seed alone. */
#ifndef PARETOP_ANNEAL_WALKER_H
#define PARETOP_ANNEAL_WALKER_H

#include "anneal/landscape.h"
#include "anneal/ranking.h"
#include "anneal/trace.h"

typedef struct {
    const Landscape *landscape;
    Walk *walk;
    Ranking ranking; /* of the feasible states that it moves to */
    Trial trial;
    Random random;
    Temperatures temperatures;
    double temperature;
    double cooling; /* the factor of one step */
    uint64_t step;  /* of this restart */
    uint64_t length;
    float highest_offset;
    Trace *trace; /* being recorded, or NULL */
    uint64_t steps_taken;
    uint64_t moves_made;
    uint64_t candidates_priced; /* with padding and barred moves */
} Walker;

/* NULL if memory runs out. */
Walker *walker_create(const Landscape *landscape, size_t most_wanted, Arena *arena);

/* Starts restart number `restart` of a call. If `trace` is not NULL it is recorded there. */
void walker_start(Walker *walker, uint64_t seed, uint64_t restart, uint64_t length, Trace *trace);

static inline bool walker_is_done(const Walker *walker)
{
    return walker->step >= walker->length;
}

/* Takes up to that many steps. */
void walker_advance(Walker *walker, uint64_t steps);

/* Skips ahead, if need be, to that share of the cooling, so as to be cold by a deadline. */
void walker_hurry(Walker *walker, double share);

#endif
