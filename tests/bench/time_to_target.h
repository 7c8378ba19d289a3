/* Races of annealers to an energy, on one thread. None is timed for building its matrix. */
#ifndef PARETOP_TESTS_TIME_TO_TARGET_H
#define PARETOP_TESTS_TIME_TO_TARGET_H

#include "base/clock.h"
#include "bench/bench.h"
#include "solver/sweep/anneal.h"

#define TARGET_SHARE 0.998

enum { FIRST_EFFORT = 4 };

/* Anneals once, for about `effort` sweeps, and returns the lowest energy that it met. */
typedef double (*Racer)(void *context, uint64_t seed, size_t effort);

/* Doubling the effort after each miss spares every side a tuned length. */
static inline double time_to_target(Racer race, void *context, double target)
{
    enum { SEEDS = 15 };
    double seconds[SEEDS];
    for (size_t seed = 0; seed < SEEDS; seed++) {
        double began = clock_now();
        for (size_t effort = FIRST_EFFORT;
             race(context, random_derive(seed, effort), effort) > target;)
            effort *= 2;
        seconds[seed] = clock_now() - began;
    }
    return bench_median(seconds, SEEDS);
}

typedef struct {
    AnnealSetting setting;
    Anneal *anneal;
} SweepRacer;

/* For the first objective alone. */
static inline SweepRacer *sweep_racer_create(const Qubo *qubo, Arena *arena)
{
    Error error;
    const Kernel *kernel = kernel_choose(&error);
    require(kernel);
    SweepMatrix *matrix = matrix_create(qubo, kernel, arena);
    SweepRacer *racer = arena_array(arena, 1, sizeof(SweepRacer));
    require(matrix && racer);
    matrix_weigh(matrix, (Weighting){{1, 0}}, 0);
    racer->setting.matrix = matrix;
    racer->anneal = anneal_create(&racer->setting, 1, arena);
    require(!arena->failed);
    racer->setting.schedule = schedule_find(matrix, racer->anneal->replicas, 0);
    return racer;
}

/* It pays for finding its temperatures in each race. */
static inline double sweep_race(void *context, uint64_t seed, size_t effort)
{
    SweepRacer *racer = context;
    Anneal *anneal = racer->anneal;
    if (effort == FIRST_EFFORT)
        racer->setting.schedule = schedule_find(racer->setting.matrix, anneal->replicas, ~seed);
    top_reset(&anneal->top, 1);
    anneal_start(anneal, seed, effort, NULL);
    while (!anneal_is_done(anneal))
        anneal_sweep(anneal, 0);
    top_finish(&anneal->top);
    return anneal->top.entries[0].energy * racer->setting.matrix->rounding.quantum;
}

#endif
