#include "solver/da/parallel_trial.h"

#include <float.h>
#include <math.h>

/* In temperatures. A candidate above it would be accepted less than once in a million trials. */
#define NEGLIGIBLE_RISE 14.0F

static size_t list_eligible(const Trial *trial, const Candidates *candidates)
{
    float limit = trial->offset + NEGLIGIBLE_RISE * trial->temperature;
    if (candidates->least > limit)
        return 0;
    return trial->kernel->list_at_most(candidates->deltas, candidates->count, limit,
                                       trial->scratch);
}

/* Whether `draw` / 2^32 < 2^-halvings. The draw's leading zeroes nearly always settle it. */
static bool is_accepted(uint32_t draw, float halvings)
{
    float zeroes = (float)__builtin_clz(draw | 1);
    if (halvings >= zeroes + 1)
        return false;
    return halvings <= zeroes || (double)draw < exp2(32 - (double)halvings);
}

/* The first to be accepted in a random order is a uniform choice among all that would be, so most
 * candidates never need a random number. */
size_t trial_choose(const Trial *trial, const Candidates *candidates, Random *random)
{
    uint32_t *eligible = trial->scratch;
    float halvings_per_energy = (float)M_LOG2E / trial->temperature;
    for (size_t left = list_eligible(trial, candidates); left > 0; left--) {
        uint64_t draw = random_next(random);
        size_t place = (size_t)((draw >> 32) * left >> 32);
        uint32_t candidate = eligible[place];
        float rise = candidates->deltas[candidate] - trial->offset;
        if (is_accepted((uint32_t)draw, rise * halvings_per_energy))
            return candidate;
        eligible[place] = eligible[left - 1];
    }
    return TRIAL_NONE;
}

double trial_accepted_share(const Trial *trial, const Candidates *candidates)
{
    enum { SAMPLE_SIZE = 64 };
    size_t allowed =
        trial->kernel->list_at_most(candidates->deltas, candidates->count, FLT_MAX, trial->scratch);
    size_t eligible = list_eligible(trial, candidates);
    if (eligible == 0)
        return 0;
    double sum = 0;
    size_t sampled = 0;
    for (size_t i = 0; i < eligible; i += eligible / SAMPLE_SIZE + 1, sampled++) {
        float rise = candidates->deltas[trial->scratch[i]] - trial->offset;
        sum += rise <= 0 ? 1 : expf(-rise / trial->temperature);
    }
    return sum / (double)sampled * (double)eligible / (double)allowed;
}
