/* One anneal of the sweep solver, from hot to cold, which can be left and taken up again. It
 * belongs to one thread, and lives in the arena that it was made from. */
#ifndef PARETOP_SOLVER_SWEEP_ANNEAL_H
#define PARETOP_SOLVER_SWEEP_ANNEAL_H

#include "solver/sweep/schedule.h"
#include "solver/top_solutions.h"
#include "solver/trace.h"

/* What all anneals of one call share. */
typedef struct {
    const SweepMatrix *matrix;
    Schedule schedule;
    double constant; /* of Q */
} AnnealSetting;

typedef struct {
    const AnnealSetting *setting;
    Replicas *replicas;
    TopSolutions top; /* of all its anneals; the owner resets it */
    unsigned char *solution;
    Random random;
    uint64_t length; /* in sweeps; 0 before the first start */
    uint64_t swept;
    uint64_t stage_end; /* the temperature holds until so many are swept */
    double share;       /* of the cooling */
    double temperature;
    Trace *trace;
} Anneal;

/* Check the arena afterwards. */
Anneal *anneal_create(const AnnealSetting *setting, size_t most_kept, Arena *arena);

/* `trace` may be NULL. */
void anneal_start(Anneal *anneal, uint64_t seed, uint64_t length, Trace *trace);

/* Makes one sweep. The cooling goes by `time_share` whenever that is ahead of the sweeps. */
void anneal_sweep(Anneal *anneal, double time_share);

static inline bool anneal_is_done(const Anneal *anneal)
{
    return anneal->swept >= anneal->length;
}

#endif
