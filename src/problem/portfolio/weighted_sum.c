#include "problem/portfolio/weighted_sum.h"

#include <math.h>

/* So many that figures written in decimal are exact, and so few that no sum overflows. */
enum { DIGITS = 13 };

/* Weights sum to 1, so the least score can be taken from them all, which leaves none below 0. */
WeightedSum weighted_sum_make(const ProblemSummary *summary, const double *scores, double sign,
                              size_t total_lots, Arena *arena)
{
    size_t assets = summary->asset_count;
    double largest = scores ? 1e-200 : 1;
    double least = scores ? INFINITY : 0;
    for (size_t asset = 0; scores && asset < assets; asset++) {
        largest = fmax(largest, fabs(scores[asset]));
        least = fmin(least, sign * scores[asset]);
    }
    double units = pow(10, DIGITS - ceil(log10(largest)));
    WeightedSum sum = {arena_array(arena, assets, sizeof(int64_t)),
                       arena_array(arena, assets, sizeof(int64_t)), 1, units,
                       llrint(least * units)};
    for (size_t asset = 0; !arena->failed && asset < assets; asset++) {
        sum.slopes[asset] = llrint((scores ? sign * scores[asset] : 1) * units) - sum.origin;
        sum.thresholds[asset] =
            scores ? 0 : llrint(summary->assets[asset].current * units) * (int64_t)total_lots;
        sum.steepest = sum.slopes[asset] > sum.steepest ? sum.slopes[asset] : sum.steepest;
    }
    return sum;
}

int64_t weighted_sum_of(const WeightedSum *sum, const Holding *holdings, size_t slots)
{
    int64_t total = 0;
    for (size_t slot = 0; slot < slots; slot++)
        total += weighted_sum_term(sum, holdings[slot].asset, holdings[slot].lots);
    return total;
}
