#include "problem/portfolio/random_portfolio.h"

#include <string.h>

#include "base/memory.h"

/* Draws a rank among the assets not yet chosen, so that the list stays sorted. */
static void choose_assets(size_t assets, size_t count, Random *random, Holding *holdings)
{
    for (size_t chosen = 0; chosen < count; chosen++) {
        size_t asset = random_below(random, assets - chosen);
        size_t at = 0;
        for (; at < chosen && holdings[at].asset <= asset; at++)
            asset++;
        memmove(holdings + at + 1, holdings + at, (chosen - at) * sizeof(Holding));
        holdings[at].asset = (uint16_t)asset;
    }
}

void random_portfolio(const Encoding *encoding, Random *random, Holding *holdings)
{
    const Limits *limits = &encoding->limits;
    size_t count =
        limits->hold.least + random_below(random, limits->hold.most - limits->hold.least + 1);
    memset(holdings, 0, limits->hold.most * sizeof(Holding));
    choose_assets(encoding->assets, count, random, holdings);
    for (size_t i = 0; i < count; i++)
        holdings[i].lots = (uint16_t)limits->lots.least;

    size_t spare = limits->total_lots - count * limits->lots.least;
    size_t largest_gift = 1 + random_below(random, spare);
    while (spare > 0) {
        Holding *holding = &holdings[random_below(random, count)];
        size_t gift = size_min(1 + random_below(random, largest_gift), spare);
        gift = size_min(gift, limits_room(limits, *holding));
        holding->lots = (uint16_t)(holding->lots + gift);
        spare -= gift;
    }
}
