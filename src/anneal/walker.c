#include "anneal/walker.h"

#include <math.h>

Walker *walker_create(const Landscape *landscape, size_t most_wanted, Arena *arena)
{
    Walker *walker = arena_array(arena, 1, sizeof(Walker));
    if (!walker)
        return NULL;
    walker->landscape = landscape;
    walker->walk = landscape->moves->create_walk(landscape, arena);
    walker->trial.kernel = landscape->kernel;
    walker->trial.scratch =
        arena_array(arena, landscape->max_candidates + KERNEL_PADDING, sizeof(uint32_t));
    ranking_init(&walker->ranking, most_wanted, subject_solution_size(&landscape->problem->subject),
                 arena);
    return arena->failed ? NULL : walker;
}

static void offer(Walker *walker)
{
    const Walk *walk = walker->walk;
    if (walk->violation != 0 || walk->objective > walker->ranking.bar)
        return;
    void *solution = ranking_offer(&walker->ranking, walk->objective, walk->hash);
    if (solution)
        walker->landscape->moves->read_solution(walk, solution);
}

void walker_start(Walker *walker, uint64_t seed, uint64_t restart, uint64_t length, Trace *trace)
{
    const Landscape *landscape = walker->landscape;
    Temperatures temperatures = landscape->moves->temperatures(landscape, restart);
    walker->random = (Random){random_derive(seed, restart)};
    walker->temperatures = temperatures;
    walker->temperature = temperatures.hot;
    walker->cooling = pow(temperatures.cold / temperatures.hot, 1 / (double)length);
    walker->trial.offset = walker->highest_offset = 0;
    walker->step = 0;
    walker->length = length;
    walker->trace = trace;
    if (trace)
        trace->count = 0;
    landscape->moves->scatter(walker->walk, &walker->random);

    /* A start counts as found only if no move leads from it: it was handed over, not annealed. */
    if (isinf(walker->walk->candidates.least)) {
        offer(walker);
        walker->step = length;
        walker->steps_taken += length;
    }
}

static void record(Walker *walker)
{
    const Landscape *landscape = walker->landscape;
    const Walk *walk = walker->walk;
    Trace *trace = walker->trace;
    TraceSample sample = {
        .energy = walk->objective + landscape->penalty * walk->violation,
        .temperature = walker->temperature * landscape->unit,
        .offset = walker->highest_offset * landscape->unit,
        .accepted = trial_accepted_share(&walker->trial, &walk->candidates),
        .violation = walk->violation,
    };
    while (trace->count * walker->length < (walker->step + 1) * TRACE_SAMPLES)
        trace->samples[trace->count++] = sample;
    trace->steps = walker->step + 1;
    walker->highest_offset = 0;
}

static void take_step(Walker *walker)
{
    Walk *walk = walker->walk;
    size_t chosen = trial_choose(&walker->trial, &walk->candidates, &walker->random);
    if (chosen == TRIAL_NONE) {
        /* The hardware raises the offset a little at a time until a move is accepted. Raising it
         * at once to the cheapest move saves the idle steps between. */
        walker->trial.offset = walk->candidates.least;
        if (walker->trial.offset > walker->highest_offset)
            walker->highest_offset = walker->trial.offset;
        return;
    }
    walker->trial.offset = 0;
    walker->landscape->moves->apply(walk, chosen);
    walker->moves_made++;
    walker->candidates_priced += walk->candidates.count;
    offer(walker);
}

void walker_advance(Walker *walker, uint64_t steps)
{
    for (; steps > 0 && !walker_is_done(walker); steps--) {
        walker->trial.temperature = (float)walker->temperature;
        if (walker->trace &&
            walker->trace->count * walker->length < (walker->step + 1) * TRACE_SAMPLES)
            record(walker);
        take_step(walker);
        walker->temperature *= walker->cooling;
        walker->step++;
        walker->steps_taken++;
    }
}

void walker_hurry(Walker *walker, double share)
{
    uint64_t due = (uint64_t)(fmin(share, 1) * (double)walker->length);
    if (due <= walker->step)
        return;
    walker->step = due;
    walker->temperature = walker->temperatures.hot * pow(walker->cooling, (double)due);
}
