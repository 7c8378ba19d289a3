#include "solver/portfolio/rebalance.h"

#include <math.h>

/* Rounding could make two portfolios each look better than the other. */
enum { MOST_TRANSFERS_PER_HOLDING = 8 };

static void make(PortfolioState *state, const Gradient *gradient, size_t candidate)
{
    Transfer transfer = state_transfer(state, candidate);
    state_shift_fields(state, transfer, gradient->risk, gradient->fields);
    state_apply(state, transfer);
}

/* The best of a random sample of one giver's swaps. Samples of varied size reach beyond the few
 * cheapest. */
static void swap(PortfolioState *state, const Gradient *gradient, Random *random)
{
    size_t assets = state->spreads->problem->market->count;
    state_price(state, TRANSFERS_ALL, gradient->fields, gradient->risk, gradient->deltas);
    size_t row = random_below(random, state->outward_rows) * state->spreads->columns;
    size_t best = row + random_below(random, assets);
    for (size_t draws = assets >> random_below(random, 4); draws > 0; draws--) {
        size_t candidate = row + random_below(random, assets);
        best = gradient->deltas[candidate] < gradient->deltas[best] ? candidate : best;
    }
    if (isfinite(gradient->deltas[best]))
        make(state, gradient, best);
}

void rebalance_after_swap(PortfolioState *state, const Gradient *gradient, Random *random)
{
    swap(state, gradient, random);
    for (size_t i = 0; i < MOST_TRANSFERS_PER_HOLDING * state->held; i++) {
        Candidates inward = state_price(state, TRANSFERS_BETWEEN_HELD, gradient->fields,
                                        gradient->risk, gradient->deltas);
        if (inward.least >= 0)
            return;
        state->kernel->list_at_most(inward.deltas, inward.count, inward.least, gradient->scratch);
        make(state, gradient, gradient->scratch[0]);
    }
}
