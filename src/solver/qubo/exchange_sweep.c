#include "solver/qubo/exchange_sweep.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "base/clock.h"
#include "base/memory.h"
#include "solver/qubo/metropolis.h"
#include "solver/qubo/move_sample.h"

enum {
    SHORT_RESTART_STEPS = 64,
    MOST_COUNTED_RESTARTS = 16, /* into which a budget of steps is split */
    MOST_DOUBLINGS = 24,
    PROPOSALS_AT_ONE_TEMPERATURE = 256,
};

typedef struct {
    Metropolis metropolis;
    TopSolutions top;
    unsigned char *start;
    uint64_t restarts; /* begun in this call */
    uint64_t proposed; /* likewise */

    /* The restart in hand. */
    Temperatures temperatures;
    uint64_t length; /* in proposals */
    double began;    /* in the call's own time */
    double progress; /* from 0 to 1 */
} Worker;

typedef struct {
    Solver solver;
    Arena arena;
    const Problem *problem;
    Pool *pool;
    Couplings couplings;
    Worker **workers;
    BestSolutions best;

    SolverCall call;
    atomic_uint_fast64_t next_restart;
    double spent;     /* seconds, before this slice */
    double time_zero; /* when the call would have begun had it never been interrupted */
    double slice_end;
    Trace trace; /* of worker 0's restart in hand */
    Trace finished_trace;
} ExchangeSweep;

static void offer(void *context, const QuboState *state)
{
    Worker *worker = context;
    void *solution = top_offer(&worker->top, metropolis_energy(&worker->metropolis), state->hash);
    if (solution)
        qubo_state_read(state, &(Move){0}, solution);
}

static void begin(Solver *solver, const SolverCall *call)
{
    ExchangeSweep *sweep = (ExchangeSweep *)solver;
    solver->effort = (SolverEffort){0};
    sweep->call = *call;
    atomic_store(&sweep->next_restart, 0);
    sweep->spent = 0;
    sweep->trace.count = sweep->finished_trace.count = 0;
    for (size_t i = 0; i < pool_size(sweep->pool); i++) {
        Worker *worker = sweep->workers[i];
        top_reset(&worker->top, call->top + BEST_SPARE_SOLUTIONS);
        worker->metropolis.energy.weights =
            qubo_unit_weights(sweep->problem->qubo, call->weighting);
        worker->restarts = worker->proposed = 0;
        worker->progress = 1;
    }
}

/* Against the clock each of a worker's restarts is twice as long as the last, so that the longest
 * suits the budget whatever the size of the problem. 0 if the budget is spent. */
static uint64_t steps_of_restart(const SolverCall *call, const Worker *worker, uint64_t number)
{
    if (call->steps == 0)
        return (uint64_t)SHORT_RESTART_STEPS << size_min(worker->restarts, MOST_DOUBLINGS);
    uint64_t restarts =
        size_min(size_max(call->steps / SHORT_RESTART_STEPS, 1), MOST_COUNTED_RESTARTS);
    return number < restarts ? call->steps / restarts + (number < call->steps % restarts) : 0;
}

static bool start_restart(ExchangeSweep *sweep, Worker *worker, double now)
{
    const Qubo *qubo = sweep->problem->qubo;
    uint64_t number = atomic_fetch_add(&sweep->next_restart, 1);
    worker->length = steps_of_restart(&sweep->call, worker, number) * qubo->bits;
    if (worker->length == 0)
        return false;
    Metropolis *metropolis = &worker->metropolis;
    metropolis->random = (Random){random_derive(sweep->call.seed, number)};
    qubo_random_solution(qubo, &metropolis->random, worker->start);
    qubo_state_move_to(&metropolis->state, worker->start);
    qubo_state_sort_members(&metropolis->state);
    worker->temperatures = move_sample_temperatures(&metropolis->state, &metropolis->energy.weights,
                                                    &metropolis->random);
    metropolis_begin(metropolis);
    offer(worker, &metropolis->state);
    worker->restarts++;
    worker->began = now;
    worker->progress = 0;
    return true;
}

static void record(ExchangeSweep *sweep, const Worker *worker, TraceSample sample)
{
    Trace *trace = &sweep->trace;
    sample.energy = metropolis_energy(&worker->metropolis);
    while ((double)trace->count < worker->progress * TRACE_SAMPLES)
        trace->samples[trace->count++] = sample;
    trace->steps = worker->metropolis.proposed / sweep->problem->qubo->bits;
    if (trace->count == TRACE_SAMPLES && worker->progress == 1) {
        sweep->finished_trace = *trace;
        trace->count = 0;
    }
}

/* A restart that would overrun the deadline cools faster instead. Returns the time. */
static double continue_restart(ExchangeSweep *sweep, Worker *worker)
{
    Metropolis *metropolis = &worker->metropolis;
    Temperatures range = worker->temperatures;
    double temperature = range.hot * pow(range.cold / range.hot, worker->progress);
    size_t count = size_min(PROPOSALS_AT_ONE_TEMPERATURE, worker->length - metropolis->proposed);
    uint64_t accepted = metropolis->accepted;
    metropolis_advance(metropolis, temperature, count);
    worker->proposed += count;

    double now = clock_now() - sweep->time_zero;
    worker->progress = (double)metropolis->proposed / (double)worker->length;
    if (sweep->call.steps == 0)
        worker->progress = now >= sweep->call.seconds
                               ? 1
                               : fmax(worker->progress, (now - worker->began) /
                                                            (sweep->call.seconds - worker->began));
    if (worker->progress == 1)
        offer(worker, &metropolis->state);
    if (worker == sweep->workers[0])
        record(
            sweep, worker,
            (TraceSample){.temperature = temperature,
                          .accepted = (double)(metropolis->accepted - accepted) / (double)count});
    return now;
}

static void work(void *context, size_t number)
{
    ExchangeSweep *sweep = context;
    Worker *worker = sweep->workers[number];
    double now = sweep->spent;
    do {
        if (worker->progress == 1 && !start_restart(sweep, worker, now))
            return;
        now = continue_restart(sweep, worker);
    } while (now < sweep->slice_end);
}

static bool advance(Solver *solver, double seconds, Trace *trace, Error *error)
{
    (void)error;
    ExchangeSweep *sweep = (ExchangeSweep *)solver;
    const SolverCall *call = &sweep->call;
    sweep->time_zero = clock_now() - sweep->spent;
    sweep->slice_end = fmin(sweep->spent + seconds, call->steps ? INFINITY : call->seconds);
    pool_run(sweep->pool, work, sweep);
    sweep->spent = clock_now() - sweep->time_zero;
    if (trace)
        *trace = sweep->finished_trace.count > 0 ? sweep->finished_trace : sweep->trace;

    SolverEffort *effort = &solver->effort;
    effort->candidates = 0;
    for (size_t i = 0; i < pool_size(sweep->pool); i++)
        effort->candidates += sweep->workers[i]->proposed;
    effort->steps = effort->candidates / sweep->problem->qubo->bits;
    effort->fraction = call->steps > 0 ? (double)effort->steps / (double)call->steps
                                       : fmin(sweep->spent / call->seconds, 1);
    return true;
}

static const BestSolutions *find_best(Solver *solver, size_t top)
{
    ExchangeSweep *sweep = (ExchangeSweep *)solver;
    BestSolutions *best = &sweep->best;
    top = size_min(top, sweep->call.top);
    top_reset(&best->offered, top + BEST_SPARE_SOLUTIONS);
    for (size_t i = 0; i < pool_size(sweep->pool); i++)
        top_merge(&best->offered, &sweep->workers[i]->top);
    return best_rank(best, sweep->problem, sweep->call.weighting, top) ? best : NULL;
}

static void release(Solver *solver)
{
    arena_clear(&((ExchangeSweep *)solver)->arena);
    free(solver);
}

static Worker *create_worker(ExchangeSweep *sweep, size_t most_top)
{
    const Qubo *qubo = sweep->problem->qubo;
    Arena *arena = &sweep->arena;
    Worker *worker = arena_array(arena, 1, sizeof(Worker));
    if (!worker)
        return NULL;
    metropolis_init(&worker->metropolis, qubo, &sweep->couplings, arena);
    worker->metropolis.observe = offer;
    worker->metropolis.context = worker;
    top_init(&worker->top, most_top + BEST_SPARE_SOLUTIONS, bits_size(qubo->bits), arena);
    worker->start = arena_array(arena, bits_size(qubo->bits), 1);
    return worker;
}

Solver *exchange_sweep_create(const SolverSetup *setup, Error *error)
{
    ExchangeSweep *sweep = memory_array(1, sizeof(ExchangeSweep));
    if (sweep) {
        Arena *arena = &sweep->arena;
        sweep->solver =
            (Solver){begin, advance, find_best, release, .restart_steps = SHORT_RESTART_STEPS};
        sweep->problem = setup->problem;
        sweep->pool = setup->pool;
        couplings_init(&sweep->couplings, setup->problem->qubo, setup->kernel, arena);
        sweep->workers = arena_array(arena, pool_size(setup->pool), sizeof(Worker *));
        for (size_t i = 0; !arena->failed && i < pool_size(setup->pool); i++)
            sweep->workers[i] = create_worker(sweep, setup->most_top);
        best_init(&sweep->best, setup->problem, setup->most_top, arena);
        if (!arena->failed)
            return &sweep->solver;
        release(&sweep->solver);
    }
    error_format(error, ERROR_FAILURE, "out of memory for the sweep solver");
    return NULL;
}
