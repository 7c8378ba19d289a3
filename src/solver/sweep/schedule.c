#include "solver/sweep/schedule.h"

#include <math.h>
#include <string.h>

/* The scale of an instance is the temperature that would accept this share of the uphill flips
 * from a local minimum. Cooling starts at a part of that scale, which is larger for a population,
 * since resampling needs replicas that differ. */
#define SCALE_ACCEPTS 0.35
#define HOT_FOR_POPULATION 0.42
#define HOT_FOR_ONE 0.32
#define LEAST_HOT_FOR_ONE 0.15
#define HOT_OVER_COLD 7
#define COLDEST_ACCEPTS 1e-4
#define SHARE_PER_OCTAVE 0.02

enum { DESCENT_SWEEPS = 4, SAMPLES = 1024, BINS_PER_OCTAVE = 4, BINS = 32 * BINS_PER_OCTAVE };

/* The rises above 0, gathered into bins of about equal ones. */
typedef struct {
    size_t count;
    double means[BINS];
    double shares[BINS];
} Rises;

static size_t bin_of(int64_t rise)
{
    int octave = 63 - __builtin_clzll((uint64_t)rise);
    return (size_t)((rise * BINS_PER_OCTAVE >> octave) + (int64_t)BINS_PER_OCTAVE * (octave - 1));
}

static Rises sample_rises(const SweepForm *form, Replicas *replicas, Random *random)
{
    double sums[BINS] = {0};
    double counts[BINS] = {0};
    double total = 0;
    for (size_t i = 0; i < SAMPLES; i++) {
        int64_t rise = form->sample_rise(replicas, random);
        if (rise > 0) {
            sums[bin_of(rise)] += (double)rise;
            counts[bin_of(rise)]++;
            total++;
        }
    }
    Rises rises = {0};
    for (size_t bin = 0; bin < BINS; bin++) {
        if (counts[bin] > 0) {
            rises.means[rises.count] = sums[bin] / counts[bin];
            rises.shares[rises.count++] = counts[bin] / total;
        }
    }
    return rises;
}

static double accepted_share(const Rises *rises, double temperature)
{
    double share = 0;
    for (size_t bin = 0; bin < rises->count; bin++)
        share += rises->shares[bin] * exp(-rises->means[bin] / temperature);
    return share;
}

static double temperature_accepting(const Rises *rises, double share)
{
    double low = rises->means[0] / -log(share);
    double high = rises->means[rises->count - 1] / -log(share);
    while (high > 1.01 * low) {
        double middle = sqrt(low * high);
        if (accepted_share(rises, middle) < share)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* Only about one rise in thirty is above it. */
static double large_rise(const Rises *rises)
{
    size_t bin = rises->count - 1;
    for (double above = rises->shares[bin]; bin > 0 && above < 1.0 / 30;)
        above += rises->shares[--bin];
    return rises->means[bin];
}

static void descend(const SweepForm *form, Replicas *replicas, Random *random)
{
    form->start_at_random(replicas, random);
    for (size_t i = 0; i < DESCENT_SWEEPS; i++)
        form->sweep(replicas, 0, 0);
}

/* Bits that two descents agree on are held by their linear terms. They raise the scale, but the
 * others have no use for that heat. */
static double hot_for_one(const SweepMatrix *matrix, Replicas *replica, Random *random)
{
    uint64_t first[QUBO_MAX_DENSE_BITS / WORD_BITS];
    memcpy(first, replica->state, replica->state_words * sizeof(uint64_t));
    descend(matrix->form, replica, random);
    double ones = 0;
    double differing = 0;
    for (size_t word = 0; word < replica->state_words; word++) {
        ones += __builtin_popcountll(first[word]) + __builtin_popcountll(replica->state[word]);
        differing += __builtin_popcountll(first[word] ^ replica->state[word]);
    }
    double by_chance = ones * (1 - ones / (2 * (double)matrix->qubo->bits));
    return fmax(HOT_FOR_ONE * sqrt(fmin(differing / fmax(by_chance, 1), 1)), LEAST_HOT_FOR_ONE);
}

Schedule schedule_find(const SweepMatrix *matrix, Replicas *replicas, uint64_t seed)
{
    const SweepForm *form = matrix->form;
    Random random = {seed};
    descend(form, replicas, &random);
    Rises rises = sample_rises(form, replicas, &random);
    if (rises.count == 0)
        return (Schedule){1, 1, 1, 1, 0, 1};
    double scale = temperature_accepting(&rises, SCALE_ACCEPTS);
    double part = form->resample ? HOT_FOR_POPULATION : hot_for_one(matrix, replicas, &random);
    Schedule schedule = {.hot = part * scale};
    schedule.hottest = fmax(schedule.hot, large_rise(&rises) / 16);
    schedule.coldest = fmin(schedule.hot, temperature_accepting(&rises, COLDEST_ACCEPTS));
    schedule.cold = fmax(schedule.coldest, schedule.hot / HOT_OVER_COLD);
    double above = SHARE_PER_OCTAVE * log2(schedule.hottest / schedule.hot);
    double below = SHARE_PER_OCTAVE * log2(schedule.cold / schedule.coldest);
    schedule.hot_share = above / (above + 1 + below);
    schedule.cold_share = (above + 1) / (above + 1 + below);
    return schedule;
}

double schedule_temperature(const Schedule *schedule, double share)
{
    if (share < schedule->hot_share)
        return schedule->hottest *
               pow(schedule->hot / schedule->hottest, share / schedule->hot_share);
    if (share > schedule->cold_share)
        return schedule->cold * pow(schedule->coldest / schedule->cold,
                                    (share - schedule->cold_share) / (1 - schedule->cold_share));
    double way = (share - schedule->hot_share) / (schedule->cold_share - schedule->hot_share);
    return schedule->hot + way * (schedule->cold - schedule->hot);
}
