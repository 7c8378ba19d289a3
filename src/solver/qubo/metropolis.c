#include "solver/qubo/metropolis.h"

#include <math.h>

#include "base/memory.h"

enum {
    SWEEPS_PER_FULL_ONE = 8,
    HOPELESS_RISE = 6, /* in temperatures */
    MOST_QUENCH_SWEEPS = 4,
    WORK_PER_EXCHANGE = 4,
    BITS_COPIED_PER_WORK = 1024,
    DENSE_TERMS_PER_WORK = 40,
    SPARSE_TERMS_PER_WORK = 4,
};

static uint64_t work_per_row(const Couplings *couplings)
{
    if (couplings->rows)
        return 8 + couplings->objectives * couplings->stride / DENSE_TERMS_PER_WORK;
    size_t degree = couplings->starts[couplings->bits] / couplings->bits;
    return 4 + couplings->objectives * degree / SPARSE_TERMS_PER_WORK;
}

void metropolis_init(Metropolis *metropolis, const Qubo *qubo, const Couplings *couplings,
                     Arena *arena)
{
    qubo_state_init(&metropolis->state, qubo, couplings, arena);
    metropolis->region = arena_array(arena, couplings->bits, sizeof(uint32_t));
    metropolis->hopeful = arena_array(arena, couplings->bits, sizeof(uint32_t));
    if (arena->failed)
        return;
    metropolis->work_per_row = work_per_row(couplings);
    metropolis->region_size = couplings->bits;
    for (uint32_t bit = 0; bit < couplings->bits; bit++)
        metropolis->region[bit] = bit;
    Random random = {0};
    for (size_t i = 0; i < METROPOLIS_THRESHOLDS; i++) {
        size_t other = random_below(&random, i + 1);
        metropolis->thresholds[i] = metropolis->thresholds[other];
        metropolis->thresholds[other] = (float)-log(((double)i + 0.5) / METROPOLIS_THRESHOLDS);
    }
}

void metropolis_begin(Metropolis *metropolis)
{
    metropolis->work = metropolis->proposed = metropolis->accepted = metropolis->next_observed = 0;
    metropolis->sweep = metropolis->cursor = metropolis->hopeful_count = 0;
}

/* Times the number of objectives, so as to be on the scale of the sum. */
static inline double chebyshev_after(const QuboState *state, const Energy *energy, Move move)
{
    size_t objectives = state->couplings->objectives;
    double greatest = -INFINITY;
    for (size_t k = 0; k < objectives; k++) {
        int64_t change = move.count > 0 ? qubo_state_change(state, move, k) : 0;
        double distance =
            energy->weights.of[k] * ((double)(state->values.of[k] + change) - energy->target[k]);
        greatest = distance > greatest ? distance : greatest;
    }
    return (double)objectives * greatest;
}

double metropolis_energy(const Metropolis *metropolis)
{
    const Energy *energy = &metropolis->energy;
    return energy->chebyshev ? chebyshev_after(&metropolis->state, energy, (Move){0})
                             : qubo_state_weighted_sum(&metropolis->state, &energy->weights);
}

static void accept(Metropolis *metropolis, Move move)
{
    QuboState *state = &metropolis->state;
    qubo_state_apply(state, &move);
    metropolis->accepted++;
    metropolis->work += move.count * metropolis->work_per_row;
    if (metropolis->work >= metropolis->next_observed) {
        metropolis->next_observed =
            metropolis->work + state->couplings->bits / BITS_COPIED_PER_WORK;
        metropolis->observe(metropolis->context, state);
    }
}

/* A bit's move is hopeless only if the next one drawn through it will be the same. */
static bool is_only_move(const QuboState *state, Move move)
{
    const ConstraintGroups *groups = state->groups;
    return move.count != 2 || groups->groups[groups->places[move.bits[0]].group].ones == 1;
}

/* Some bits to propose moves through. */
typedef struct {
    const uint32_t *bits;
    size_t count;
    double temperature;
    bool lists_hopeful;
} Proposals;

static inline double rise_of(const QuboState *state, const Energy *energy, double current,
                             Move move)
{
    if (move.count == 0)
        return 0;
    return energy->chebyshev ? chebyshev_after(state, energy, move) - current
                             : qubo_state_rise(state, move, &energy->weights);
}

/* Returns the first move that is accepted, if any, and takes the bits that it tried off the list.
 */
static inline Move propose_in(Metropolis *metropolis, const QuboState *state, const Energy *energy,
                              Proposals *proposals)
{
    double current = energy->chebyshev ? chebyshev_after(state, energy, (Move){0}) : 0;
    double temperature = proposals->temperature;
    size_t draw = random_below(&metropolis->random, METROPOLIS_THRESHOLDS);
    size_t hopeful = metropolis->hopeful_count;
    Move accepted = {0};
    size_t done = 0;
    while (done < proposals->count) {
        uint32_t bit = proposals->bits[done++];
        Move move = qubo_state_draw(state, bit, &metropolis->random);
        double rise = rise_of(state, energy, current, move);
        if (proposals->lists_hopeful) {
            metropolis->hopeful[hopeful] = bit;
            hopeful += rise <= HOPELESS_RISE * temperature || !is_only_move(state, move);
        }
        double threshold = metropolis->thresholds[(draw + done) % METROPOLIS_THRESHOLDS];
        /* Were every tie accepted, the walls between domains would march along with the sweep. */
        if ((rise == 0 ? M_LN2 * temperature : rise) < temperature * threshold && move.count > 0) {
            accepted = move;
            break;
        }
    }
    metropolis->hopeful_count = hopeful;
    proposals->bits += done;
    proposals->count -= done;
    return accepted;
}

/* With what is known to be so spelt out in copies, the compiler leaves a short loop. */
static inline Move propose_flips(Metropolis *metropolis, size_t objectives, Proposals *proposals)
{
    Couplings couplings = {.objectives = objectives, .stride = metropolis->state.couplings->stride};
    QuboState state = {.couplings = &couplings,
                       .signs = metropolis->state.signs,
                       .fields = metropolis->state.fields};
    const double *weights = metropolis->energy.weights.of;
    return propose_in(metropolis, &state, &(Energy){.weights.of = {weights[0], weights[1]}},
                      proposals);
}

__attribute__((flatten)) static Move propose_until_accepted(Metropolis *metropolis,
                                                            Proposals *proposals)
{
    const QuboState *state = &metropolis->state;
    size_t objectives = state->couplings->objectives;
    if (state->groups || metropolis->energy.chebyshev || objectives > 2)
        return propose_in(metropolis, state, &metropolis->energy, proposals);
    return objectives == 1 ? propose_flips(metropolis, 1, proposals)
                           : propose_flips(metropolis, 2, proposals);
}

static void propose(Metropolis *metropolis, Proposals proposals)
{
    metropolis->proposed += proposals.count;
    metropolis->work += proposals.count * (metropolis->state.groups ? WORK_PER_EXCHANGE : 1);
    while (proposals.count > 0) {
        Move move = propose_until_accepted(metropolis, &proposals);
        if (move.count > 0)
            accept(metropolis, move);
    }
}

void metropolis_advance(Metropolis *metropolis, double temperature, size_t proposals)
{
    while (proposals > 0) {
        bool full = metropolis->sweep % SWEEPS_PER_FULL_ONE == 0;
        if (full && metropolis->cursor == 0)
            metropolis->hopeful_count = 0;
        size_t size = full ? metropolis->region_size : metropolis->hopeful_count;
        size_t count = size_min(proposals, size - metropolis->cursor);
        const uint32_t *bits = full ? metropolis->region : metropolis->hopeful;
        propose(metropolis, (Proposals){bits + metropolis->cursor, count, temperature, full});
        proposals -= count;
        metropolis->cursor += count;
        if (metropolis->cursor == size) {
            metropolis->cursor = 0;
            metropolis->sweep++;
        }
    }
}

void metropolis_quench(Metropolis *metropolis)
{
    uint64_t before = UINT64_MAX;
    for (size_t sweep = 0; sweep < MOST_QUENCH_SWEEPS && metropolis->accepted != before; sweep++) {
        before = metropolis->accepted;
        propose(metropolis, (Proposals){metropolis->region, metropolis->region_size, 0, false});
    }
}
