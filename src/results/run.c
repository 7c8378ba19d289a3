#include "results/run.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "front/hypervolume.h"

const char *const ORIGIN_NAMES[] = {"end", "uniform", "random", "mean", "normal", "fallback", NULL};
const char *const FILL_OUTCOME_NAMES[] = {"none", "complete", "timed-out", "stopped", NULL};

Run *run_create(uint64_t seed, size_t solution_size)
{
    Run *run = memory_array(1, sizeof(Run));
    if (run)
        *run = (Run){.seed = seed, .front = {.solution_size = solution_size}};
    return run;
}

Iteration *run_add_iteration(Run *run)
{
    if (!memory_reserve(&run->iterations, &run->iteration_capacity, run->iteration_count + 1,
                        sizeof(Iteration)))
        return NULL;
    Iteration *iteration = &run->iterations[run->iteration_count++];
    *iteration = (Iteration){0};
    return iteration;
}

static bool add_copy(Run *run, const Iteration *source)
{
    Iteration *copy = run_add_iteration(run);
    if (!copy)
        return false;
    *copy = *source;
    copy->added = memory_copy(source->added, source->added_count, sizeof(Point));
    if (source->solution)
        copy->solution = memory_copy(source->solution, 1, run->front.solution_size);
    return copy->added && (copy->solution || !source->solution);
}

Run *run_copy(const Run *run)
{
    Run *copy = run_create(run->seed, run->front.solution_size);
    if (!copy)
        return NULL;
    copy->seconds = run->seconds;
    copy->partial = run->partial;
    copy->infeasible_samples = run->infeasible_samples;
    copy->fill = run->fill;
    bool copied = nondominated_copy(&copy->front, &run->front);
    for (size_t i = 0; copied && i < run->iteration_count; i++)
        copied = add_copy(copy, &run->iterations[i]);
    if (copied)
        return copy;
    run_free(copy);
    return NULL;
}

void run_free(Run *run)
{
    if (!run)
        return;
    for (size_t i = 0; i < run->iteration_count; i++) {
        free(run->iterations[i].solution);
        free(run->iterations[i].added);
    }
    free(run->iterations);
    nondominated_clear(&run->front);
    free(run);
}

static bool replay(const Run *run, size_t index, Nondominated *front)
{
    const Iteration *iteration = &run->iterations[index];
    return nondominated_insert_all(front, iteration->added, NULL, iteration->added_count,
                                   (uint32_t)index);
}

bool run_front_after(const Run *run, size_t iterations, Nondominated *front)
{
    *front = (Nondominated){.objectives = run->front.objectives};
    for (size_t i = 0; i < iterations && i < run->iteration_count; i++) {
        if (!replay(run, i, front)) {
            nondominated_clear(front);
            return false;
        }
    }
    return true;
}

double run_hypervolume(const Run *run)
{
    Box frame = points_bounds(run->front.points, run->front.count);
    return hypervolume_scaled(run->front.points, run->front.count, run->front.objectives, frame);
}

bool run_gains(const Run *run, Box frame, double *gains)
{
    Nondominated front = {0};
    double before = 0;
    bool replayed = true;
    for (size_t i = 0; replayed && i < run->iteration_count; i++) {
        replayed = replay(run, i, &front);
        double after = hypervolume_scaled(front.points, front.count, run->front.objectives, frame);
        gains[i] = after - before;
        before = after;
    }
    nondominated_clear(&front);
    return replayed;
}

void run_explain(const LambdaChoice *choice, char *text, size_t size)
{
    static const char *const reasons[] = {
        [ORIGIN_END] = "one objective alone, to find an end of the front",
        [ORIGIN_UNIFORM] = "the next of the evenly spaced values",
        [ORIGIN_RANDOM] = "drawn at random",
        [ORIGIN_FALLBACK] = "drawn at random, because no gap is left to try",
    };
    size_t first = size_min(choice->parents[0], choice->parents[1]) + 1;
    size_t second = size_max(choice->parents[0], choice->parents[1]) + 1;
    if (choice->origin == ORIGIN_MEAN)
        text_format(text, size, "the mean of %zu and %zu, which lie farthest apart", first, second);
    else if (choice->origin == ORIGIN_NORMAL)
        text_format(text, size, "normal to the largest gap, between %zu and %zu", first, second);
    else
        text_format(text, size, "%s", reasons[choice->origin]);
}
