#include "solver/da/annealer.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "base/clock.h"
#include "base/memory.h"
#include "solver/da/restart.h"

enum {
    /* Running energies are rounded, so a few more are kept and the exact ones decide. */
    SPARE_SOLUTIONS = 16,
    CANDIDATES_BETWEEN_CLOCK_READS = 1 << 17,
};

typedef struct {
    Restart *restart;
    double restart_began; /* in the call's own time */
} Worker;

typedef struct {
    double energy;
    Point point;
    size_t index;
} ExactEnergy;

struct Annealer {
    Arena arena;
    Pool *pool;
    Landscape *landscape;
    Worker *workers; /* one for each worker */

    AnnealCall call;
    uint64_t restarts; /* with a budget of steps */
    atomic_uint_fast64_t next_restart;
    double spent;     /* seconds, before this slice */
    double time_zero; /* when the call would have begun had it never been interrupted */
    double slice_end;
    bool wants_trace; /* worker 0 records its next restart */
    Trace trace;

    TopSolutions merged;
    ExactEnergy *exact_energies;
    BestSolutions best;
};

Annealer *annealer_create(const Problem *problem, Moves moves, const Kernel *kernel, Pool *pool,
                          size_t most_top, Error *error)
{
    Annealer *annealer = memory_array(1, sizeof(Annealer));
    if (annealer) {
        Arena *arena = &annealer->arena;
        size_t kept = most_top + SPARE_SOLUTIONS;
        size_t solution_size = summary_solution_size(&problem->summary);
        annealer->pool = pool;
        annealer->landscape = landscape_create(problem, moves, kernel, arena);
        annealer->workers = arena_array(arena, pool_size(pool), sizeof(Worker));
        for (size_t i = 0; !arena->failed && i < pool_size(pool); i++)
            annealer->workers[i].restart = restart_create(annealer->landscape, kept, arena);
        top_init(&annealer->merged, kept, solution_size, arena);
        annealer->exact_energies = arena_array(arena, kept, sizeof(ExactEnergy));
        annealer->best.points = arena_array(arena, kept, sizeof(Point));
        annealer->best.solutions = arena_array(arena, kept, solution_size);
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
        Restart *restart = annealer->workers[i].restart;
        top_reset(&restart->top, call->top + SPARE_SOLUTIONS);
        restart->step = restart->length = 0;
        restart->steps_taken = restart->moves_made = restart->candidates_priced = 0;
    }
}

static bool start_restart(Annealer *annealer, size_t worker, double now)
{
    const AnnealCall *call = &annealer->call;
    uint64_t number = atomic_fetch_add(&annealer->next_restart, 1);
    uint64_t length = annealer->landscape->restart_steps;
    if (call->steps > 0) {
        if (number >= annealer->restarts)
            return false;
        length = call->steps / annealer->restarts + (number < call->steps % annealer->restarts);
    }
    Trace *trace = NULL;
    if (worker == 0 && annealer->wants_trace) {
        annealer->wants_trace = false;
        trace = &annealer->trace;
    }
    annealer->workers[worker].restart_began = now;
    restart_start(annealer->workers[worker].restart, call->seed, number, length, trace);
    return true;
}

/* Every worker takes some steps in each slice, however late it wakes. */
static void work(void *context, size_t worker)
{
    Annealer *annealer = context;
    const Worker *own = &annealer->workers[worker];
    uint64_t stride = CANDIDATES_BETWEEN_CLOCK_READS / annealer->landscape->max_candidates + 1;
    double now = annealer->spent;
    do {
        if (restart_is_done(own->restart) && !start_restart(annealer, worker, now))
            return;
        restart_advance(own->restart, stride);
        now = clock_now() - annealer->time_zero;
        if (annealer->call.steps == 0)
            restart_skip_ahead(own->restart, (now - own->restart_began) /
                                                 (annealer->call.seconds - own->restart_began));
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
        const Restart *restart = annealer->workers[i].restart;
        effort.steps += restart->steps_taken;
        effort.moves += restart->moves_made;
        effort.candidates += restart->candidates_priced;
    }
    const AnnealCall *call = &annealer->call;
    effort.fraction = call->steps > 0 ? (double)effort.steps / (double)call->steps
                                      : fmin(annealer->spent / call->seconds, 1);
    return effort;
}

/* Among equal energies, which are common at the ends, a dominating solution comes first. */
static int compare_exact(const void *left, const void *right)
{
    const ExactEnergy *a = left;
    const ExactEnergy *b = right;
    if (a->energy != b->energy)
        return a->energy < b->energy ? -1 : 1;
    int order = point_compare(&a->point, &b->point);
    return order != 0 ? order : (a->index > b->index) - (a->index < b->index);
}

static bool rank_exactly(Annealer *annealer)
{
    const TopSolutions *merged = &annealer->merged;
    BestSolutions *best = &annealer->best;
    size_t size = merged->solution_size;
    for (size_t i = 0; i < merged->count; i++)
        memcpy(best->solutions + i * size, top_solution(merged, i), size);
    if (!problem_evaluate(annealer->landscape->problem, best->solutions, merged->count,
                          best->points))
        return false;
    for (size_t i = 0; i < merged->count; i++) {
        Point point = best->points[i];
        annealer->exact_energies[i] =
            (ExactEnergy){point_weighted(point, annealer->call.weighting), point, i};
    }
    qsort(annealer->exact_energies, merged->count, sizeof(ExactEnergy), compare_exact);
    return true;
}

const BestSolutions *annealer_best(Annealer *annealer, size_t top)
{
    TopSolutions *merged = &annealer->merged;
    top = size_min(top, annealer->call.top);
    top_reset(merged, top + SPARE_SOLUTIONS);
    for (size_t i = 0; i < pool_size(annealer->pool); i++)
        top_merge(merged, &annealer->workers[i].restart->top);
    top_finish(merged);
    if (!rank_exactly(annealer))
        return NULL;
    BestSolutions *best = &annealer->best;
    best->count = size_min(merged->count, top);
    for (size_t i = 0; i < best->count; i++) {
        const ExactEnergy *exact = &annealer->exact_energies[i];
        best->points[i] = exact->point;
        memcpy(best->solutions + i * merged->solution_size, top_solution(merged, exact->index),
               merged->solution_size);
    }
    return best;
}
