#include "solver/da/annealer.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "base/clock.h"
#include "base/memory.h"
#include "solver/da/single_anneal.h"

enum { CANDIDATES_BETWEEN_CLOCK_READS = 1 << 17 };

typedef struct {
    Restart *restart;
    double restart_began; /* in the call's own time */
} Worker;

typedef struct {
    Solver solver;
    Arena arena;
    Pool *pool;
    Landscape *landscape;
    Worker *workers;

    SolverCall call;
    uint64_t restarts; /* with a budget of steps */
    atomic_uint_fast64_t next_restart;
    double spent;     /* seconds, before this slice */
    double time_zero; /* when the call would have begun had it never been interrupted */
    double slice_end;
    bool wants_trace; /* worker 0 records its next restart */
    Trace trace;

    BestSolutions best;
} Annealer;

static void release(Solver *solver)
{
    arena_clear(&((Annealer *)solver)->arena);
    free(solver);
}

static void begin(Solver *solver, const SolverCall *call)
{
    Annealer *annealer = (Annealer *)solver;
    solver->effort = (SolverEffort){0};
    landscape_weigh(annealer->landscape, call->weighting, call->penalty);
    annealer->call = *call;
    annealer->restarts = call->steps / annealer->landscape->restart_steps;
    annealer->restarts += annealer->restarts == 0;
    atomic_store(&annealer->next_restart, 0);
    annealer->spent = 0;
    annealer->trace.count = 0;
    for (size_t i = 0; i < pool_size(annealer->pool); i++) {
        Restart *restart = annealer->workers[i].restart;
        top_reset(&restart->top, call->top + BEST_SPARE_SOLUTIONS);
        restart->step = restart->length = 0;
        restart->steps_taken = restart->candidates_priced = 0;
    }
}

static bool start_restart(Annealer *annealer, size_t worker, double now)
{
    const SolverCall *call = &annealer->call;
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

static void count_effort(Annealer *annealer)
{
    SolverEffort effort = {0};
    for (size_t i = 0; i < pool_size(annealer->pool); i++) {
        effort.steps += annealer->workers[i].restart->steps_taken;
        effort.candidates += annealer->workers[i].restart->candidates_priced;
    }
    const SolverCall *call = &annealer->call;
    effort.fraction = call->steps > 0 ? (double)effort.steps / (double)call->steps
                                      : fmin(annealer->spent / call->seconds, 1);
    annealer->solver.effort = effort;
}

static bool advance(Solver *solver, double seconds, Trace *trace, Error *error)
{
    (void)error;
    Annealer *annealer = (Annealer *)solver;
    const SolverCall *call = &annealer->call;
    annealer->time_zero = clock_now() - annealer->spent;
    annealer->slice_end = fmin(annealer->spent + seconds, call->steps ? INFINITY : call->seconds);
    annealer->wants_trace = trace != NULL;
    pool_run(annealer->pool, work, annealer);
    annealer->spent = clock_now() - annealer->time_zero;
    if (trace && annealer->trace.count > 0)
        *trace = annealer->trace;
    count_effort(annealer);
    return true;
}

static const BestSolutions *find_best(Solver *solver, size_t top)
{
    Annealer *annealer = (Annealer *)solver;
    BestSolutions *best = &annealer->best;
    top = size_min(top, annealer->call.top);
    top_reset(&best->offered, top + BEST_SPARE_SOLUTIONS);
    for (size_t i = 0; i < pool_size(annealer->pool); i++)
        top_merge(&best->offered, &annealer->workers[i].restart->top);
    return best_rank(best, annealer->landscape->problem, annealer->call.weighting, top) ? best
                                                                                        : NULL;
}

Solver *annealer_create(const SolverSetup *setup, Error *error)
{
    Annealer *annealer = memory_array(1, sizeof(Annealer));
    if (annealer) {
        Arena *arena = &annealer->arena;
        size_t kept = setup->most_top + BEST_SPARE_SOLUTIONS;
        annealer->pool = setup->pool;
        annealer->landscape = landscape_create(setup->problem, setup->moves, setup->kernel, arena);
        annealer->workers = arena_array(arena, pool_size(setup->pool), sizeof(Worker));
        for (size_t i = 0; !arena->failed && i < pool_size(setup->pool); i++)
            annealer->workers[i].restart = restart_create(annealer->landscape, kept, arena);
        best_init(&annealer->best, setup->problem, setup->most_top, arena);
        if (!arena->failed) {
            annealer->solver = (Solver){begin, advance, find_best, release,
                                        .restart_steps = annealer->landscape->restart_steps};
            return &annealer->solver;
        }
        release(&annealer->solver);
    }
    error_format(error, ERROR_FAILURE, "out of memory for the annealer");
    return NULL;
}
