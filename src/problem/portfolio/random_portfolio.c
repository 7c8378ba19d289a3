#include "problem/portfolio/random_portfolio.h"

#include <string.h>

#include "base/memory.h"
#include "problem/portfolio/limit_repair.h"

/* Draws a rank among the optional assets not yet chosen, so that the list stays sorted. */
static void choose_optional(const Limits *limits, size_t count, Random *random, Holding *holdings)
{
    for (size_t chosen = 0; chosen < count; chosen++) {
        size_t rank = random_below(random, limits->optional_count - chosen);
        size_t at = 0;
        for (; at < chosen && holdings[at].asset <= rank; at++)
            rank++;
        memmove(holdings + at + 1, holdings + at, (chosen - at) * sizeof(Holding));
        holdings[at].asset = (uint16_t)rank;
    }
    for (size_t i = 0; i < count; i++)
        holdings[i].asset = limits->optional[holdings[i].asset];
}

static size_t most_of(const Limits *limits, size_t asset)
{
    return limits->asset_lots[asset].most;
}

/* Swaps optional assets for ones that can be larger, until all together can reach 100%. */
static void make_room(const Limits *limits, size_t count, Random *random, Holding *holdings)
{
    size_t capacity = 0;
    for (size_t i = 0; i < count; i++)
        capacity += most_of(limits, holdings[i].asset);
    while (capacity < limits->total_lots) {
        Holding *holding = &holdings[random_below(random, count - limits->required_count)];
        size_t asset = limits->optional[random_below(random, limits->optional_count)];
        if (most_of(limits, asset) > most_of(limits, holding->asset) &&
            holdings_find(holdings, count, asset) == count) {
            capacity += most_of(limits, asset) - most_of(limits, holding->asset);
            holding->asset = (uint16_t)asset;
        }
    }
}

void random_portfolio_within_bounds(const Limits *limits, Random *random, Holding *holdings)
{
    size_t count =
        limits->hold.least + random_below(random, limits->hold.most - limits->hold.least + 1);
    size_t chosen = count - limits->required_count;
    memset(holdings, 0, limits->hold.most * sizeof(Holding));
    choose_optional(limits, chosen, random, holdings);
    for (size_t asset = 0; chosen < count; asset++)
        if (limits->required[asset])
            holdings[chosen++].asset = (uint16_t)asset;
    make_room(limits, count, random, holdings);
    holdings_sort(holdings, count);

    size_t spare = limits->total_lots;
    for (size_t i = 0; i < count; i++) {
        holdings[i].lots = (uint16_t)limits->asset_lots[holdings[i].asset].least;
        spare -= holdings[i].lots;
    }
    size_t largest_gift = 1 + random_below(random, spare);
    while (spare > 0) {
        Holding *holding = &holdings[random_below(random, count)];
        size_t gift = size_min(1 + random_below(random, largest_gift), spare);
        gift = size_min(gift, limits_room(limits, *holding));
        holding->lots = (uint16_t)(holding->lots + gift);
        spare -= gift;
    }
}

void random_portfolio(const Limits *limits, Random *random, Holding *holdings, int64_t *totals)
{
    random_portfolio_within_bounds(limits, random, holdings);
    if (limits_have_totals(limits) &&
        !limit_repair(limits, limit_repair_trials(limits), random, holdings, totals))
        memcpy(holdings, limits->example, limits->hold.most * sizeof(Holding));
}
