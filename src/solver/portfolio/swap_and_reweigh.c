#include "solver/portfolio/swap_and_reweigh.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "problem/portfolio/limit_repair.h"

/* Rounding could make two portfolios each look better than the other. */
enum { MOST_TRANSFERS_PER_HOLDING = 8 };

enum { REPAIR_TRIALS_PER_HOLDING = 16 };

static void make(PortfolioState *state, const Gradient *gradient, Transfer transfer)
{
    state_shift_fields(state, transfer, gradient->risk, gradient->fields);
    state_apply(state, transfer);
}

static bool make_if_admitted(PortfolioState *state, const Gradient *gradient, size_t candidate)
{
    Transfer transfer = state_transfer(state, candidate);
    if (!state_admits(state, transfer))
        return false;
    make(state, gradient, transfer);
    return true;
}

/* The best of a random sample of one giver's swaps. Samples of varied size reach beyond the few
 * cheapest. */
static void swap(PortfolioState *state, const Gradient *gradient, Random *random)
{
    size_t assets = state->spreads->problem->market->count;
    state_price(state, TRANSFERS_ALL, gradient->fields, gradient->risk, gradient->deltas);
    if (state->outward_rows == 0)
        return;
    size_t row = random_below(random, state->outward_rows) * state->spreads->columns;
    size_t best = row + random_below(random, assets);
    for (size_t draws = assets >> random_below(random, 4); draws > 0; draws--) {
        size_t candidate = row + random_below(random, assets);
        best = gradient->deltas[candidate] < gradient->deltas[best] ? candidate : best;
    }
    if (isfinite(gradient->deltas[best]))
        make_if_admitted(state, gradient, best);
}

static void descend(PortfolioState *state, const Gradient *gradient)
{
    for (size_t i = 0; i < MOST_TRANSFERS_PER_HOLDING * state->held; i++) {
        Candidates inward = state_price(state, TRANSFERS_BETWEEN_HELD, gradient->fields,
                                        gradient->risk, gradient->deltas);
        if (inward.least >= 0)
            return;
        state->kernel->list_at_most(inward.deltas, inward.count, inward.least, gradient->scratch);
        if (!make_if_admitted(state, gradient, gradient->scratch[0]))
            return;
    }
}

void rebalance_after_swap(PortfolioState *state, const Gradient *gradient, Random *random)
{
    swap(state, gradient, random);
    descend(state, gradient);
}

/* The best of a random sample of the allowed moves, other than those that lead to `avoided`. Half
 * the samples are of the moves between held assets alone, which the others would outnumber. */
static bool sample_moves(const PortfolioState *state, const Gradient *gradient,
                         Candidates candidates, uint64_t avoided, Random *random,
                         Transfer *transfer)
{
    size_t first = random_below(random, 2) == 0 ? state->outward_rows * state->spreads->columns : 0;
    size_t allowed = state->kernel->list_at_most(
        candidates.deltas + first, candidates.count - first, FLT_MAX, gradient->scratch);
    float lowest = INFINITY;
    for (size_t draws = allowed == 0 ? 0
                                     : size_min((size_t)1 << random_below(random, 9), 2 * allowed);
         draws > 0; draws--) {
        size_t candidate = first + gradient->scratch[random_below(random, allowed)];
        if (candidates.deltas[candidate] < lowest &&
            state_hash_after(state, state_transfer(state, candidate)) != avoided) {
            lowest = candidates.deltas[candidate];
            *transfer = state_transfer(state, candidate);
        }
    }
    return isfinite(lowest);
}

void rebalance_across_limits(PortfolioState *state, const Gradient *gradient, Random *random,
                             Holding *holdings)
{
    uint64_t start = state->hash;
    Transfer transfer = {0};
    for (size_t moves = 1 + random_below(random, 3) / 2; moves > 0; moves--) {
        Candidates any = state_price(state, TRANSFERS_UNLIMITED, gradient->fields, gradient->risk,
                                     gradient->deltas);
        if (sample_moves(state, gradient, any, start, random, &transfer))
            make(state, gradient, transfer);
    }
    Candidates back =
        state_price(state, TRANSFERS_ALL, gradient->fields, gradient->risk, gradient->deltas);
    if (sample_moves(state, gradient, back, start, random, &transfer))
        make(state, gradient, transfer);
    const Limits *limits = &state->limits;
    if (limits_violation(limits, state->bars.totals) == 0) {
        if (random_below(random, 2) == 0)
            descend(state, gradient);
        state_read(state, holdings);
        return;
    }
    state_read(state, gradient->spare);
    if (limit_repair(limits, REPAIR_TRIALS_PER_HOLDING * state->held, random, gradient->spare,
                     state->bars.totals))
        memcpy(holdings, gradient->spare, limits->hold.most * sizeof(Holding));
}
