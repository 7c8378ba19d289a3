#include "solver/qubo/warm_anneal.h"

#include <math.h>

#include "base/memory.h"
#include "solver/qubo/move_sample.h"

enum {
    REGION_BITS = 1024,
    MOST_REGIONS = 32,
    MOST_WORK = 1 << 20, /* for one region */
    PROPOSALS_AT_ONE_TEMPERATURE = 64,
    MASTERED_CHOICES = 50,
    MOST_BOOST = 100, /* of the temperature over the size of any move, to melt the largest terms */
};

/* Of the moves, those smaller than the temperature of the mildest anneal. */
#define LEAST_SHARE 0.01

void warm_anneal_init(WarmAnneal *anneal, const Qubo *qubo, const Couplings *couplings,
                      Arena *arena)
{
    metropolis_init(&anneal->metropolis, qubo, couplings, arena);
    anneal->before = arena_array(arena, bits_size(qubo->bits), 1);
    anneal->in_region = arena_array(arena, bits_size(qubo->bits), 1);
}

/* With a bit come the others of its move, or the region could not move back. */
static void include(WarmAnneal *anneal, uint32_t bit)
{
    Metropolis *metropolis = &anneal->metropolis;
    Move move = qubo_state_draw(&metropolis->state, bit, &metropolis->random);
    if (move.count == 0)
        move = (Move){1, {bit}};
    for (size_t i = 0; i < move.count; i++) {
        if (!bits_get(anneal->in_region, move.bits[i])) {
            bits_flip(anneal->in_region, move.bits[i]);
            metropolis->region[metropolis->region_size++] = move.bits[i];
        }
    }
}

/* Breadth first from a random bit, and from another whenever that runs out. */
static void choose_region(WarmAnneal *anneal)
{
    Metropolis *metropolis = &anneal->metropolis;
    const Couplings *couplings = metropolis->state.couplings;
    metropolis->region_size = 0;
    for (size_t done = 0; metropolis->region_size < REGION_BITS; done++) {
        while (done == metropolis->region_size)
            include(anneal, (uint32_t)random_below(&metropolis->random, couplings->bits));
        size_t bit = metropolis->region[done];
        for (size_t entry = couplings->starts[bit];
             entry < couplings->starts[bit + 1] && metropolis->region_size < REGION_BITS; entry++)
            include(anneal, couplings->columns[entry]);
    }
    for (size_t i = 0; i < metropolis->region_size; i++)
        bits_flip(anneal->in_region, metropolis->region[i]);
}

typedef struct {
    Temperatures temperatures;
    double work_per_bit;
    bool aims_at_target;
} Schedule;

/* Which scale of move leads anywhere depends on the instance, so the heat is random. But a short
 * anneal can put only so many choices back in order. With more than that it stays mild, and is
 * longer; in a sparse QUBO a disorder stays local, which allows more. The factors were tuned on
 * assignments, dense random terms and cuts together. */
static Schedule draw_schedule(Metropolis *metropolis)
{
    const QuboState *state = &metropolis->state;
    Random *random = &metropolis->random;
    double choices = (double)size_max(qubo_choices(state->qubo), 1);
    double mastered = fmin(MASTERED_CHOICES / choices, 1);
    double most_share = state->couplings->rows ? mastered : fmax(mastered, 0.5);
    double least_share = fmin(fmax(LEAST_SHARE, mastered / 10), most_share / 4);
    double heat = random_uniform(random);
    double size = move_sample_quantile(state, &metropolis->energy.weights,
                                       least_share * pow(most_share / least_share, heat), random);
    double boost = pow(MOST_BOOST, heat * mastered);
    double length = fmin(fmax(choices / MASTERED_CHOICES, 0.3), 4) * pow(boost, 0.2);
    return (Schedule){
        .temperatures = {boost * size, 0.25 * size / sqrt(boost)},
        .work_per_bit = length * (12 + 0.4 * (double)metropolis->work_per_row),
        .aims_at_target = random_uniform(random) < 0.5 * mastered,
    };
}

/* It cools by work and not by sweeps, so that its cost does not depend on how much moves. The
 * quench is on the weighted sum, since Chebyshev's function has ridges on which a descent would
 * stop. */
static uint64_t cool(Metropolis *metropolis, const Schedule *schedule)
{
    Temperatures range = schedule->temperatures;
    double budget = fmin(schedule->work_per_bit * (double)metropolis->region_size, MOST_WORK);
    metropolis->energy.chebyshev = schedule->aims_at_target;
    metropolis_begin(metropolis);
    while (range.hot > 0 && (double)metropolis->work < budget) {
        double cooled = pow(range.cold / range.hot, (double)metropolis->work / budget);
        metropolis_advance(metropolis, range.hot * cooled, PROPOSALS_AT_ONE_TEMPERATURE);
    }
    metropolis->energy.chebyshev = false;
    metropolis_quench(metropolis);
    return metropolis->work;
}

static uint64_t cool_region(WarmAnneal *anneal, const Schedule *schedule)
{
    Metropolis *metropolis = &anneal->metropolis;
    double energy = metropolis_energy(metropolis);
    qubo_state_read(&metropolis->state, &(Move){0}, anneal->before);
    choose_region(anneal);
    uint64_t work = cool(metropolis, schedule);
    if (metropolis_energy(metropolis) > energy)
        qubo_state_move_to(&metropolis->state, anneal->before);
    return work;
}

uint64_t warm_anneal_run(WarmAnneal *anneal, const Aim *aim, uint64_t seed)
{
    Metropolis *metropolis = &anneal->metropolis;
    QuboState *state = &metropolis->state;
    const Qubo *qubo = state->qubo;
    metropolis->random = (Random){seed};
    metropolis->energy = (Energy){.weights = qubo_unit_weights(qubo, aim->weighting)};
    for (size_t k = 0; k < qubo->objective_count; k++)
        metropolis->energy.target[k] = aim->target.f[k] * qubo->parts[qubo_objective(k)].per_value;
    qubo_state_sort_members(state);

    Schedule schedule = draw_schedule(metropolis);
    schedule.aims_at_target &= aim->has_target;
    size_t regions = state->couplings->rows ? 0 : size_min(qubo->bits / REGION_BITS, MOST_REGIONS);
    uint64_t work = regions < 2 ? cool(metropolis, &schedule) : 0;
    for (size_t i = 0; regions >= 2 && i < regions; i++)
        work += cool_region(anneal, &schedule);
    metropolis->observe(metropolis->context, state);
    return work;
}
