#include "solver/sweep/anneal.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "problem/problem.h"
#include "problem/qubo/local_fields.h"

enum {
    DESCENT_SWEEPS = 2, /* the last ones, at a temperature of 0 */
    STAGES = 200,       /* of a population's anneal, if it is long enough */
    TRACED_WORDS = 256,
};

Anneal *anneal_create(const AnnealSetting *setting, size_t most_kept, Arena *arena)
{
    const SweepMatrix *matrix = setting->matrix;
    Anneal *anneal = arena_array(arena, 1, sizeof(Anneal));
    if (!anneal)
        return NULL;
    anneal->setting = setting;
    anneal->replicas = matrix->form->create_replicas(matrix, arena);
    anneal->solution = arena_array(arena, words_for(matrix->qubo->bits), sizeof(uint64_t));
    top_init(&anneal->top, most_kept, bits_size(matrix->qubo->bits), arena);
    return anneal;
}

static void pack(const uint64_t *words, size_t size, unsigned char *solution)
{
    for (size_t byte = 0; byte < size; byte++)
        solution[byte] = (unsigned char)(words[byte / 8] >> byte % 8 * 8);
}

static double violation_of(Anneal *anneal, const uint64_t *words)
{
    const Qubo *qubo = anneal->setting->matrix->qubo;
    if (!qubo_is_constrained(qubo))
        return 0;
    pack(words, bits_size(qubo->bits), anneal->solution);
    return qubo_value(qubo, QUBO_G, qubo_evaluate(qubo, QUBO_G, anneal->solution));
}

static void offer(Anneal *anneal, const uint64_t *words, double energy)
{
    uint64_t hash = 0;
    for (size_t word = 0; word < words_for(anneal->setting->matrix->qubo->bits); word++)
        hash += random_mix(words[word] ^ problem_hash_key(word));
    void *solution =
        violation_of(anneal, words) == 0 ? top_offer(&anneal->top, energy, hash) : NULL;
    if (solution)
        pack(words, anneal->top.solution_size, solution);
}

static void offer_replicas(Anneal *anneal)
{
    const SweepMatrix *matrix = anneal->setting->matrix;
    const uint64_t *words = NULL;
    for (size_t i = 0; i < matrix->form->replica_count; i++) {
        double energy = (double)anneal->replicas->energies[i];
        if (energy > anneal->top.bar)
            continue;
        words = words ? words : matrix->form->read(anneal->replicas);
        offer(anneal, words + i * words_for(matrix->qubo->bits), energy);
    }
}

static size_t lowest_replica(const Anneal *anneal)
{
    const int64_t *energies = anneal->replicas->energies;
    size_t lowest = 0;
    for (size_t i = 1; i < anneal->setting->matrix->form->replica_count; i++)
        lowest = energies[i] < energies[lowest] ? i : lowest;
    return lowest;
}

/* Population annealing: each replica has children in proportion to the change of its Boltzmann
 * weight. One random number places them all, which keeps the most families. */
static void resample(Anneal *anneal, double colder, double strength)
{
    const int64_t *energies = anneal->replicas->energies;
    int64_t lowest = energies[lowest_replica(anneal)];
    double cooling = strength * (1 / colder - 1 / anneal->temperature);
    double ends[WORD_BITS];
    double total = 0;
    for (size_t i = 0; i < WORD_BITS; i++)
        ends[i] = total += exp(cooling * (double)(lowest - energies[i]));
    uint8_t parents[WORD_BITS];
    double first = random_uniform(&anneal->random);
    for (size_t child = 0, parent = 0; child < WORD_BITS; child++) {
        while (parent + 1 < WORD_BITS && ends[parent] < ((double)child + first) * total / WORD_BITS)
            parent++;
        parents[child] = (uint8_t)parent;
    }
    anneal->setting->matrix->form->resample(anneal->replicas, parents);
}

/* In an anneal that is long for its bits, each replica is near its best whatever the others do, so
 * that many families are worth more than the luck of one. */
static double selection_strength(const Anneal *anneal, double sweeps)
{
    return fmin(fmax(8 * (double)anneal->setting->matrix->qubo->bits / sweeps, 0.25), 1);
}

static uint64_t cooling_sweeps(const Anneal *anneal)
{
    return anneal->length > DESCENT_SWEEPS ? anneal->length - DESCENT_SWEEPS : 0;
}

/* A stage is the sweeps at one temperature, after which the replicas are measured. */
static void begin_stage(Anneal *anneal, double time_share)
{
    const SweepForm *form = anneal->setting->matrix->form;
    if (time_share >= 1 && anneal->swept < cooling_sweeps(anneal))
        anneal->length = anneal->swept + DESCENT_SWEEPS;
    uint64_t cooling = cooling_sweeps(anneal);
    if (anneal->swept >= cooling) {
        anneal->share = 1;
        anneal->temperature = 0;
        anneal->stage_end = anneal->length;
        return;
    }
    anneal->share = fmax((double)anneal->swept / (double)cooling, time_share);
    double temperature = schedule_temperature(&anneal->setting->schedule, anneal->share);
    uint64_t sweeps = form->sweeps_per_measure;
    if (form->resample && anneal->swept > 0) {
        double expected = (double)anneal->swept / anneal->share;
        resample(anneal, temperature, selection_strength(anneal, expected));
        sweeps = (uint64_t)fmax((double)sweeps, expected / STAGES);
    }
    anneal->temperature = temperature;
    anneal->stage_end = anneal->swept + sweeps < cooling ? anneal->swept + sweeps : cooling;
}

void anneal_start(Anneal *anneal, uint64_t seed, uint64_t length, Trace *trace)
{
    anneal->random = (Random){seed};
    anneal->length = length;
    anneal->swept = anneal->stage_end = 0;
    anneal->trace = trace;
    if (trace)
        trace->count = 0;
    anneal->setting->matrix->form->start_at_random(anneal->replicas, &anneal->random);
}

/* The share of the trials that were accepted, among the first words of the state. */
static double flipped_share(const Anneal *anneal, const uint64_t *before, size_t count)
{
    const SweepMatrix *matrix = anneal->setting->matrix;
    size_t flips = 0;
    for (size_t word = 0; word < count; word++)
        flips += (size_t)__builtin_popcountll(before[word] ^ anneal->replicas->state[word]);
    size_t trials = size_min(count * WORD_BITS, matrix->qubo->bits * matrix->form->replica_count);
    return (double)flips / (double)trials;
}

/* Of the replica with the lowest energy. */
static void record(Anneal *anneal, double accepted)
{
    const SweepMatrix *matrix = anneal->setting->matrix;
    size_t lowest = lowest_replica(anneal);
    TraceSample sample = {
        .energy = anneal->setting->constant +
                  (double)anneal->replicas->energies[lowest] * matrix->rounding.quantum,
        .temperature = anneal->temperature * matrix->rounding.quantum,
        .accepted = accepted,
    };
    if (qubo_is_constrained(matrix->qubo))
        sample.violation = violation_of(anneal, matrix->form->read(anneal->replicas) +
                                                    lowest * words_for(matrix->qubo->bits));
    Trace *trace = anneal->trace;
    while ((double)trace->count <= anneal->share * (TRACE_SAMPLES - 1))
        trace->samples[trace->count++] = sample;
    trace->steps = anneal->swept;
}

void anneal_sweep(Anneal *anneal, double time_share)
{
    const SweepForm *form = anneal->setting->matrix->form;
    if (anneal->swept == anneal->stage_end)
        begin_stage(anneal, time_share);
    /* When sweeps are few for the time, each has a temperature of its own. */
    if (anneal->temperature > 0 && time_share > anneal->share + 1.0 / 32)
        anneal->stage_end = anneal->swept + 1;
    bool measured = ++anneal->swept == anneal->stage_end;
    bool recorded = measured && anneal->trace &&
                    (double)anneal->trace->count <= anneal->share * (TRACE_SAMPLES - 1);
    uint64_t before[TRACED_WORDS];
    size_t traced = recorded ? size_min(anneal->replicas->state_words, TRACED_WORDS) : 0;
    memcpy(before, anneal->replicas->state, traced * sizeof(uint64_t));
    form->sweep(anneal->replicas, (float)anneal->temperature, random_next(&anneal->random));
    if (!measured)
        return;
    form->measure(anneal->replicas);
    offer_replicas(anneal);
    if (recorded)
        record(anneal, flipped_share(anneal, before, traced));
}
