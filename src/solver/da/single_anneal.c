#include "solver/da/single_anneal.h"

#include <math.h>

Restart *restart_create(const Landscape *landscape, size_t most_wanted, Arena *arena)
{
    Restart *restart = arena_array(arena, 1, sizeof(Restart));
    if (!restart)
        return NULL;
    restart->landscape = landscape;
    restart->walk = landscape->moves->create_walk(landscape, arena);
    restart->trial.kernel = landscape->kernel;
    restart->trial.scratch =
        arena_array(arena, landscape->max_candidates + KERNEL_PADDING, sizeof(uint32_t));
    top_init(&restart->top, most_wanted, summary_solution_size(&landscape->problem->summary),
             arena);
    return arena->failed ? NULL : restart;
}

static void offer(Restart *restart)
{
    const Walk *walk = restart->walk;
    if (walk->violation != 0 || walk->objective > restart->top.bar)
        return;
    void *solution = top_offer(&restart->top, walk->objective, walk->hash);
    if (solution)
        restart->landscape->moves->read_solution(walk, solution);
}

void restart_start(Restart *restart, uint64_t seed, uint64_t number, uint64_t length, Trace *trace)
{
    const Landscape *landscape = restart->landscape;
    Temperatures temperatures = landscape->moves->temperatures(landscape, number);
    restart->random = (Random){random_derive(seed, number)};
    restart->temperatures = temperatures;
    restart->temperature = temperatures.hot;
    restart->cooling = pow(temperatures.cold / temperatures.hot, 1 / (double)length);
    restart->trial.offset = restart->highest_offset = 0;
    restart->step = 0;
    restart->length = length;
    restart->trace = trace;
    if (trace)
        trace->count = 0;
    landscape->moves->start_at_random(restart->walk, &restart->random);

    /* A start counts as found only if no move leads from it: it was handed over, not annealed. */
    if (isinf(restart->walk->candidates.least)) {
        offer(restart);
        restart->step = length;
        restart->steps_taken += length;
    }
}

static void record(Restart *restart)
{
    const Landscape *landscape = restart->landscape;
    const Walk *walk = restart->walk;
    Trace *trace = restart->trace;
    TraceSample sample = {
        .energy = walk->objective + landscape->penalty * walk->violation,
        .temperature = restart->temperature * landscape->unit,
        .offset = restart->highest_offset * landscape->unit,
        .accepted = trial_accepted_share(&restart->trial, &walk->candidates),
        .violation = walk->violation,
    };
    while (trace->count * restart->length < (restart->step + 1) * TRACE_SAMPLES)
        trace->samples[trace->count++] = sample;
    trace->steps = restart->step + 1;
    restart->highest_offset = 0;
}

static void take_step(Restart *restart)
{
    Walk *walk = restart->walk;
    size_t chosen = trial_choose(&restart->trial, &walk->candidates, &restart->random);
    if (chosen == TRIAL_NONE) {
        /* Under tight limits a move can lead to a state that has none. */
        if (isinf(walk->candidates.least))
            return;
        /* The hardware raises the offset a little at a time until a move is accepted. Raising it
         * at once to the cheapest move saves the idle steps between. */
        restart->trial.offset = walk->candidates.least;
        if (restart->trial.offset > restart->highest_offset)
            restart->highest_offset = restart->trial.offset;
        return;
    }
    restart->trial.offset = 0;
    restart->landscape->moves->apply(walk, chosen);
    restart->moves_made++;
    restart->candidates_priced += walk->candidates.count;
    offer(restart);
}

void restart_advance(Restart *restart, uint64_t steps)
{
    for (; steps > 0 && !restart_is_done(restart); steps--) {
        restart->trial.temperature = (float)restart->temperature;
        if (restart->trace &&
            restart->trace->count * restart->length < (restart->step + 1) * TRACE_SAMPLES)
            record(restart);
        take_step(restart);
        restart->temperature *= restart->cooling;
        restart->step++;
        restart->steps_taken++;
    }
}

void restart_skip_ahead(Restart *restart, double share)
{
    uint64_t due = (uint64_t)(fmin(share, 1) * (double)restart->length);
    if (due <= restart->step)
        return;
    restart->step = due;
    restart->temperature = restart->temperatures.hot * pow(restart->cooling, (double)due);
}
