/* The temperatures of an anneal, found from the instance. A plain value. */
#ifndef PARETOP_SOLVER_SWEEP_SCHEDULE_H
#define PARETOP_SOLVER_SWEEP_SCHEDULE_H

#include "solver/sweep/replicas.h"

/* Most of the time goes evenly from `hot` to `cold`. Any flips that cost far more or far less
 * than most get a little time for each octave outside that range. */
typedef struct {
    double hottest, hot, cold, coldest;
    double hot_share, cold_share; /* of the anneal, at which those are reached */
} Schedule;

/* Takes the replicas to a local minimum, and looks at what the flips from there would cost. */
Schedule schedule_find(const SweepMatrix *matrix, Replicas *replicas, uint64_t seed);

/* `share` is of the anneal, from 0 to 1. */
double schedule_temperature(const Schedule *schedule, double share);

#endif
