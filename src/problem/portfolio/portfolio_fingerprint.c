#include "problem/portfolio/portfolio_fingerprint.h"

#include "base/memory.h"
#include "problem/fingerprint.h"

static uint64_t fingerprint_of_bounds(const Limits *limits, size_t total, size_t asset)
{
    TotalBounds bounds = limits->bounds[total];
    return fingerprint_whole(fingerprint_whole(asset, (uint64_t)bounds.least),
                             (uint64_t)bounds.most);
}

/* A sum, so that the order of the limits changes nothing, and no limits add nothing. */
static uint64_t fingerprint_of_limits(const Limits *limits)
{
    uint64_t sum = 0;
    for (size_t asset = 0; asset < limits->assets; asset++) {
        Range range = limits->asset_lots[asset];
        if (limits->required[asset] || range.least != limits->lots.least ||
            range.most != limits->lots.most)
            sum += fingerprint_whole(
                fingerprint_whole(fingerprint_whole(asset, range.least), range.most),
                limits->required[asset]);
        for (size_t i = 0; i < limits->grouping_count; i++) {
            const Grouping *grouping = &limits->groupings[i];
            size_t total = grouping->total_of[asset];
            sum += total == 0 ? 0
                              : fingerprint_whole(fingerprint_of_bounds(limits, total, asset),
                                                  total - grouping->first_total);
        }
        for (size_t i = 0; i < limits->sum_count; i++) {
            const WeightedSum *terms = &limits->sums[i];
            sum += fingerprint_real(
                fingerprint_real(
                    fingerprint_of_bounds(limits, limits_total_of_sum(limits, i), asset),
                    (double)terms->slopes[asset]),
                (double)terms->thresholds[asset]);
        }
    }
    return sum;
}

uint64_t portfolio_fingerprint(const Market *market, const Limits *limits)
{
    const size_t sizes[] = {market->count,      limits->hold.least, limits->hold.most,
                            limits->lots.least, limits->lots.most,  limits->total_lots};
    uint64_t hash = fingerprint_of_limits(limits);
    for (size_t i = 0; i < COUNT_OF(sizes); i++)
        hash = fingerprint_whole(hash, sizes[i]);
    for (size_t i = 0; i < market->count; i++) {
        hash = fingerprint_real(hash, market->means[i]);
        for (size_t j = i; j < market->count; j++)
            hash = fingerprint_real(hash, market_row(market, i)[j]);
    }
    return hash;
}

uint64_t portfolio_fingerprint_further(uint64_t fingerprint, const FurtherTerms *terms,
                                       size_t assets)
{
    fingerprint = fingerprint_whole(fingerprint, terms->counts_holdings);
    for (size_t asset = 0; asset < assets; asset++) {
        fingerprint = fingerprint_real(
            fingerprint, (double)(terms->sum.slopes[asset] + terms->sum.origin) / terms->sum.units);
        fingerprint = fingerprint_real(fingerprint, (double)terms->sum.thresholds[asset]);
    }
    return fingerprint;
}
