#include "anneal/rebalance.h"

#include <math.h>

/* Rounding could make two portfolios each look better than the other. */
enum { MOST_TRANSFERS_PER_HOLDING = 8 };

static void make(Basket *basket, const Slope *slope, size_t candidate)
{
    Transfer transfer = basket_transfer(basket, candidate);
    basket_shift_fields(basket, transfer, slope->risk, slope->fields);
    basket_apply(basket, transfer);
}

/* The best of a random sample of one giver's swaps. Samples of varied size reach beyond the few
 * cheapest. */
static void swap(Basket *basket, const Slope *slope, Random *random)
{
    size_t assets = basket->spreads->problem->market->count;
    basket_price(basket, slope->fields, slope->risk, slope->deltas);
    size_t row = random_below(random, basket->outward_rows) * basket->spreads->columns;
    size_t best = row + random_below(random, assets);
    for (size_t draws = assets >> random_below(random, 4); draws > 0; draws--) {
        size_t candidate = row + random_below(random, assets);
        best = slope->deltas[candidate] < slope->deltas[best] ? candidate : best;
    }
    if (isfinite(slope->deltas[best]))
        make(basket, slope, best);
}

void rebalance_after_swap(Basket *basket, const Slope *slope, Random *random)
{
    swap(basket, slope, random);
    for (size_t i = 0; i < MOST_TRANSFERS_PER_HOLDING * basket->held; i++) {
        Candidates inward = basket_price_inward(basket, slope->fields, slope->risk, slope->deltas);
        if (inward.least >= 0)
            return;
        basket->kernel->sift(inward.deltas, inward.count, inward.least, slope->scratch);
        make(basket, slope, slope->scratch[0]);
    }
}
