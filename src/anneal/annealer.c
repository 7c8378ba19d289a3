#include "anneal/annealer.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "anneal/walker.h"
#include "base/clock.h"
#include "base/memory.h"

enum {
    /* Running energies are rounded, so a few more are kept and the exact ones decide. */
    SPARE_SOLUTIONS = 16,
    CANDIDATES_BETWEEN_CLOCK_READS = 1 << 17,
};

typedef struct {
    Walker *walker;
    double restart_began; /* in the call's own time */
} Lane;

typedef struct {
    double energy;
    Point point;
    size_t index;
} Standing;

struct Annealer {
    Arena arena;
    Pool *pool;
    Landscape *landscape;
    Lane *lanes; /* one for each worker */

    AnnealCall call;
    uint64_t restarts; /* with a budget of steps */
    atomic_uint_fast64_t next_restart;
    double spent;     /* seconds, before this slice */
    double time_zero; /* when the call would have begun had it never been interrupted */
    double slice_end;
    bool wants_trace; /* worker 0 records its next restart */
    Trace trace;

    Ranking merged;
    Standing *standings;
    Harvest harvest;
};

Annealer *annealer_create(const Problem *problem, Moves moves, const Kernel *kernel, Pool *pool,
                          size_t most_top, Error *error)
{
    Annealer *annealer = memory_array(1, sizeof(Annealer));
    if (annealer) {
        Arena *arena = &annealer->arena;
        size_t kept = most_top + SPARE_SOLUTIONS;
        size_t solution_size = subject_solution_size(&problem->subject);
        annealer->pool = pool;
        annealer->landscape = landscape_create(problem, moves, kernel, arena);
        annealer->lanes = arena_array(arena, pool_size(pool), sizeof(Lane));
        for (size_t i = 0; !arena->failed && i < pool_size(pool); i++)
            annealer->lanes[i].walker = walker_create(annealer->landscape, kept, arena);
        ranking_init(&annealer->merged, kept, solution_size, arena);
        annealer->standings = arena_array(arena, kept, sizeof(Standing));
        annealer->harvest.points = arena_array(arena, kept, sizeof(Point));
        annealer->harvest.solutions = arena_array(arena, kept, solution_size);
        if (!arena->failed)
            return annealer;
    }
    annealer_free(annealer);
    error_format(error, ERROR_FAILURE, "out of memory for the annealer");
    return NULL;
}

void annealer_free(Annealer *annealer)
{
    if (annealer)
        arena_clear(&annealer->arena);
    free(annealer);
}

const Landscape *annealer_landscape(const Annealer *annealer)
{
    return annealer->landscape;
}

void annealer_begin(Annealer *annealer, const AnnealCall *call)
{
    landscape_weigh(annealer->landscape, call->weighting, call->penalty);
    annealer->call = *call;
    annealer->restarts = call->steps / annealer->landscape->restart_steps;
    annealer->restarts += annealer->restarts == 0;
    atomic_store(&annealer->next_restart, 0);
    annealer->spent = 0;
    annealer->trace.count = 0;
    for (size_t i = 0; i < pool_size(annealer->pool); i++) {
        Walker *walker = annealer->lanes[i].walker;
        ranking_reset(&walker->ranking, call->top + SPARE_SOLUTIONS);
        walker->step = walker->length = 0;
        walker->steps_taken = walker->moves_made = walker->candidates_priced = 0;
    }
}

static bool start_restart(Annealer *annealer, size_t worker, double now)
{
    const AnnealCall *call = &annealer->call;
    uint64_t restart = atomic_fetch_add(&annealer->next_restart, 1);
    uint64_t length = annealer->landscape->restart_steps;
    if (call->steps > 0) {
        if (restart >= annealer->restarts)
            return false;
        length = call->steps / annealer->restarts + (restart < call->steps % annealer->restarts);
    }
    Trace *trace = NULL;
    if (worker == 0 && annealer->wants_trace) {
        annealer->wants_trace = false;
        trace = &annealer->trace;
    }
    annealer->lanes[worker].restart_began = now;
    walker_start(annealer->lanes[worker].walker, call->seed, restart, length, trace);
    return true;
}

/* Every worker takes some steps in each slice, however late it wakes. */
static void work(void *context, size_t worker)
{
    Annealer *annealer = context;
    const Lane *lane = &annealer->lanes[worker];
    uint64_t stride = CANDIDATES_BETWEEN_CLOCK_READS / annealer->landscape->max_candidates + 1;
    double now = annealer->spent;
    do {
        if (walker_is_done(lane->walker) && !start_restart(annealer, worker, now))
            return;
        walker_advance(lane->walker, stride);
        now = clock_now() - annealer->time_zero;
        if (annealer->call.steps == 0)
            walker_hurry(lane->walker, (now - lane->restart_began) /
                                           (annealer->call.seconds - lane->restart_began));
    } while (now < annealer->slice_end);
}

bool annealer_advance(Annealer *annealer, double seconds, Trace *trace)
{
    const AnnealCall *call = &annealer->call;
    annealer->time_zero = clock_now() - annealer->spent;
    annealer->slice_end = fmin(annealer->spent + seconds, call->steps ? INFINITY : call->seconds);
    annealer->wants_trace = trace != NULL;
    pool_run(annealer->pool, work, annealer);
    annealer->spent = clock_now() - annealer->time_zero;
    if (trace && annealer->trace.count > 0)
        *trace = annealer->trace;
    return annealer_effort(annealer).fraction < 1;
}

AnnealEffort annealer_effort(const Annealer *annealer)
{
    AnnealEffort effort = {0};
    for (size_t i = 0; i < pool_size(annealer->pool); i++) {
        const Walker *walker = annealer->lanes[i].walker;
        effort.steps += walker->steps_taken;
        effort.moves += walker->moves_made;
        effort.candidates += walker->candidates_priced;
    }
    const AnnealCall *call = &annealer->call;
    effort.fraction = call->steps > 0 ? (double)effort.steps / (double)call->steps
                                      : fmin(annealer->spent / call->seconds, 1);
    return effort;
}

/* Among equal energies, which are common at the ends, a dominating solution comes first. */
static int compare_standings(const void *left, const void *right)
{
    const Standing *a = left;
    const Standing *b = right;
    if (a->energy != b->energy)
        return a->energy < b->energy ? -1 : 1;
    int order = point_compare(&a->point, &b->point);
    return order != 0 ? order : (a->index > b->index) - (a->index < b->index);
}

static bool rank_exactly(Annealer *annealer)
{
    const Ranking *merged = &annealer->merged;
    Harvest *harvest = &annealer->harvest;
    size_t size = merged->solution_size;
    for (size_t i = 0; i < merged->count; i++)
        memcpy(harvest->solutions + i * size, ranking_solution(merged, i), size);
    if (!problem_evaluate(annealer->landscape->problem, harvest->solutions, merged->count,
                          harvest->points))
        return false;
    for (size_t i = 0; i < merged->count; i++) {
        Point point = harvest->points[i];
        annealer->standings[i] =
            (Standing){point_weighted(point, annealer->call.weighting), point, i};
    }
    qsort(annealer->standings, merged->count, sizeof(Standing), compare_standings);
    return true;
}

const Harvest *annealer_harvest(Annealer *annealer, size_t top)
{
    Ranking *merged = &annealer->merged;
    top = size_min(top, annealer->call.top);
    ranking_reset(merged, top + SPARE_SOLUTIONS);
    for (size_t i = 0; i < pool_size(annealer->pool); i++)
        ranking_merge(merged, &annealer->lanes[i].walker->ranking);
    ranking_finish(merged);
    if (!rank_exactly(annealer))
        return NULL;
    Harvest *harvest = &annealer->harvest;
    harvest->count = size_min(merged->count, top);
    for (size_t i = 0; i < harvest->count; i++) {
        const Standing *standing = &annealer->standings[i];
        harvest->points[i] = standing->point;
        memcpy(harvest->solutions + i * merged->solution_size,
               ranking_solution(merged, standing->index), merged->solution_size);
    }
    return harvest;
}
