#include "solver/sweep/sweep.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "base/clock.h"
#include "base/memory.h"
#include "solver/qubo/exchange_sweep.h"
#include "solver/sweep/anneal.h"

enum {
    SHORT_ANNEAL_SWEEPS = 64,
    /* A budget of steps is shared among at least so many anneals, once each gets so many. */
    PARALLEL_ANNEALS = 4,
    PARALLEL_SWEEPS = 1024,
    BITS_BETWEEN_CLOCK_READS = 1 << 12,

    /* Evaluating a solution exactly costs several sweeps, so how many are returned follows the
     * size of the problem and the work done. */
    LEAST_KEPT = 4,
    MOST_KEPT_BYTES = 1 << 22,
    TERMS_EVALUATED_AT_LEAST = 1 << 20,
    SWEEPS_PER_SOLUTION = 32,
};

typedef struct {
    Anneal *anneal;
    double began; /* its anneal, in the call's own time */
    uint64_t sweeps;
} Worker;

typedef struct {
    Solver solver;
    Arena arena;
    const Problem *problem;
    Pool *pool;
    SweepMatrix *matrix;
    AnnealSetting setting;
    Worker *workers;
    uint64_t longest; /* anneal; beyond it, starting again does better */
    size_t always_kept;
    size_t most_kept;

    SolverCall call;
    bool prepared;
    uint64_t anneals; /* with a budget of steps */
    atomic_uint_fast64_t next_anneal;
    double spent;     /* seconds, before this slice */
    double time_zero; /* when the call would have begun had it never been interrupted */
    double slice_end;
    atomic_size_t tracer; /* the worker that took the first anneal */
    bool wants_trace;     /* of its next one */
    Trace trace;
    BestSolutions best;
} Sweep;

static uint64_t count_anneals(const Sweep *sweep, uint64_t steps)
{
    uint64_t parallel = steps / PARALLEL_SWEEPS;
    parallel = parallel < 1 ? 1 : parallel < PARALLEL_ANNEALS ? parallel : PARALLEL_ANNEALS;
    return steps / sweep->longest > parallel ? steps / sweep->longest : parallel;
}

static void begin(Solver *solver, const SolverCall *call)
{
    Sweep *sweep = (Sweep *)solver;
    sweep->call = *call;
    sweep->prepared = false;
    sweep->anneals = count_anneals(sweep, call->steps);
    atomic_store(&sweep->next_anneal, 0);
    atomic_store(&sweep->tracer, SIZE_MAX);
    sweep->spent = 0;
    sweep->trace.count = 0;
    solver->effort = (SolverEffort){0};
    for (size_t i = 0; i < pool_size(sweep->pool); i++) {
        Worker *worker = &sweep->workers[i];
        top_reset(&worker->anneal->top,
                  size_min(call->top + BEST_SPARE_SOLUTIONS, sweep->most_kept));
        worker->anneal->length = worker->sweeps = 0;
    }
}

static void prepare(Sweep *sweep)
{
    const SolverCall *call = &sweep->call;
    const Qubo *qubo = sweep->matrix->qubo;
    matrix_weigh(sweep->matrix, call->weighting, call->penalty);
    sweep->setting.schedule =
        schedule_find(sweep->matrix, sweep->workers[0].anneal->replicas, call->seed);
    QuboFactors factors = qubo_factors(qubo, call->weighting, call->penalty, 1);
    sweep->setting.constant = 0;
    for (size_t part = 0; part < QUBO_MAX_PARTS; part++)
        sweep->setting.constant += factors.of[part] * (double)qubo->parts[part].offset;
    sweep->prepared = true;
}

/* However short the time, there is one anneal. */
static bool start_anneal(Sweep *sweep, size_t worker, double now)
{
    const SolverCall *call = &sweep->call;
    uint64_t number = atomic_fetch_add(&sweep->next_anneal, 1);
    if (call->steps > 0 ? number >= sweep->anneals : number > 0 && now >= call->seconds)
        return false;
    uint64_t length = call->steps > 0
                          ? call->steps / sweep->anneals + (number < call->steps % sweep->anneals)
                          : sweep->longest;
    if (number == 0)
        atomic_store(&sweep->tracer, worker);
    bool traced = atomic_load(&sweep->tracer) == worker && sweep->wants_trace;
    if (traced)
        sweep->wants_trace = false;
    sweep->workers[worker].began = now;
    anneal_start(sweep->workers[worker].anneal, random_derive(call->seed, number), length,
                 traced ? &sweep->trace : NULL);
    return true;
}

static double time_share(const SolverCall *call, double began, double now)
{
    if (call->steps > 0)
        return 0;
    return now < call->seconds ? (now - began) / (call->seconds - began) : 1;
}

static void work(void *context, size_t index)
{
    Sweep *sweep = context;
    Worker *worker = &sweep->workers[index];
    Anneal *anneal = worker->anneal;
    size_t stride = BITS_BETWEEN_CLOCK_READS / sweep->matrix->qubo->bits + 1;
    double now = clock_now() - sweep->time_zero;
    do {
        if (anneal_is_done(anneal) && !start_anneal(sweep, index, now))
            return;
        double share = time_share(&sweep->call, worker->began, now);
        uint64_t before = anneal->swept;
        for (size_t i = 0; i < stride && !anneal_is_done(anneal); i++)
            anneal_sweep(anneal, share);
        worker->sweeps += anneal->swept - before;
        now = clock_now() - sweep->time_zero;
    } while (now < sweep->slice_end);
}

static SolverEffort measure_effort(const Sweep *sweep)
{
    const SolverCall *call = &sweep->call;
    SolverEffort effort = {0};
    bool idle = true;
    for (size_t i = 0; i < pool_size(sweep->pool); i++) {
        effort.steps += sweep->workers[i].sweeps;
        idle = idle && anneal_is_done(sweep->workers[i].anneal);
    }
    effort.candidates =
        effort.steps * sweep->matrix->qubo->bits * sweep->matrix->form->replica_count;
    effort.fraction = call->steps > 0 ? (double)effort.steps / (double)call->steps
                                      : fmin(sweep->spent / call->seconds, idle ? 1 : 0.999);
    return effort;
}

static bool advance(Solver *solver, double seconds, Trace *trace, Error *error)
{
    (void)error;
    Sweep *sweep = (Sweep *)solver;
    sweep->time_zero = clock_now() - sweep->spent;
    sweep->slice_end = sweep->spent + seconds;
    sweep->wants_trace = trace != NULL;
    if (!sweep->prepared)
        prepare(sweep);
    pool_run(sweep->pool, work, sweep);
    sweep->spent = clock_now() - sweep->time_zero;
    if (trace && sweep->trace.count > 0)
        *trace = sweep->trace;
    solver->effort = measure_effort(sweep);
    return true;
}

static const BestSolutions *best(Solver *solver, size_t top)
{
    Sweep *sweep = (Sweep *)solver;
    top = size_min(top, sweep->call.top);
    size_t affordable = sweep->always_kept + (size_t)(solver->effort.steps / SWEEPS_PER_SOLUTION);
    TopSolutions *offered = &sweep->best.offered;
    top_reset(offered,
              size_min(size_min(top + BEST_SPARE_SOLUTIONS, affordable), sweep->most_kept));
    for (size_t i = 0; i < pool_size(sweep->pool); i++)
        top_merge(offered, &sweep->workers[i].anneal->top);
    bool ranked = best_rank(&sweep->best, sweep->problem, sweep->call.weighting, top);
    return ranked ? &sweep->best : NULL;
}

static void release(Solver *solver)
{
    Sweep *sweep = (Sweep *)solver;
    arena_clear(&sweep->arena);
    free(sweep);
}

/* With one objective only the best counts, so a longer run returns no more. */
static void limit_solutions(Sweep *sweep, size_t most_top)
{
    const Qubo *qubo = sweep->matrix->qubo;
    sweep->always_kept = LEAST_KEPT + TERMS_EVALUATED_AT_LEAST / (sweep->matrix->size + qubo->bits);
    size_t most =
        qubo->objective_count > 1 ? MOST_KEPT_BYTES / bits_size(qubo->bits) : sweep->always_kept;
    sweep->most_kept = size_min(most_top + BEST_SPARE_SOLUTIONS, most);
}

static bool allocate(Sweep *sweep, const SolverSetup *setup)
{
    Arena *arena = &sweep->arena;
    const Qubo *qubo = setup->problem->qubo;
    sweep->matrix = matrix_create(qubo, setup->kernel, arena);
    if (!sweep->matrix)
        return false;
    sweep->pool = setup->pool;
    sweep->problem = setup->problem;
    sweep->setting.matrix = sweep->matrix;
    sweep->longest = SHORT_ANNEAL_SWEEPS + (uint64_t)qubo->bits * qubo->bits / 64;
    limit_solutions(sweep, setup->most_top);
    sweep->workers = arena_array(arena, pool_size(setup->pool), sizeof(Worker));
    for (size_t i = 0; !arena->failed && i < pool_size(setup->pool); i++)
        sweep->workers[i].anneal = anneal_create(&sweep->setting, sweep->most_kept, arena);
    best_init(&sweep->best, setup->problem, size_min(setup->most_top, sweep->most_kept), arena);
    return !arena->failed;
}

Solver *sweep_create(const SolverSetup *setup, Error *error)
{
    if (!setup->problem->qubo) {
        error_format(error, ERROR_USAGE,
                     "the solver 'sweep' is for QUBO files; portfolios take 'da'");
        return NULL;
    }
    if (setup->moves == MOVES_EXCHANGE && setup->problem->qubo->groups)
        return exchange_sweep_create(setup, error);
    Sweep *sweep = memory_array(1, sizeof(Sweep));
    if (sweep) {
        sweep->solver =
            (Solver){begin, advance, best, release, .restart_steps = SHORT_ANNEAL_SWEEPS};
        if (allocate(sweep, setup))
            return &sweep->solver;
        release(&sweep->solver);
    }
    error_format(error, ERROR_FAILURE, "out of memory for the solver");
    return NULL;
}
