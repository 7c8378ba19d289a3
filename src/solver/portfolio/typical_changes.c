#include "solver/portfolio/typical_changes.h"

#include <math.h>

#include "base/random.h"

enum { SAMPLED_PAIRS = 2048 };

/* Geometric means, so that a few wild or near-constant assets do not set the scale. */
typedef struct {
    double log_sum;
    double log_square_sum;
    size_t count;
} LogMoments;

static void add(LogMoments *sizes, double value)
{
    if (value <= 0)
        return;
    sizes->log_sum += log(value);
    sizes->log_square_sum += log(value) * log(value);
    sizes->count++;
}

static double below_typical(const LogMoments *sizes, double deviations)
{
    if (sizes->count == 0)
        return 0;
    double mean = sizes->log_sum / (double)sizes->count;
    double variance = sizes->log_square_sum / (double)sizes->count - mean * mean;
    return exp(mean - deviations * sqrt(fmax(variance, 0)));
}

MoveSizes move_sizes_measure(const Problem *problem)
{
    const Market *market = problem->market;
    LogMoments risk = {0};
    LogMoments gain = {0};
    Random random = {0};
    for (size_t pair = 0; pair < SAMPLED_PAIRS; pair++) {
        size_t i = random_below(&random, market->count);
        size_t j = random_below(&random, market->count);
        add(&risk, market_spread(market, i, j));
        add(&gain, fabs(market->means[i] - market->means[j]));
    }
    double lot = 1 / (double)problem->summary.total_lots;
    Range hold = problem->encoding.limits.hold;
    double holding = 2 / (double)(hold.least + hold.most);
    MoveSizes sizes = {
        .coarse = {{below_typical(&risk, 0) * holding * holding,
                    below_typical(&gain, 0) * holding}},
        .fine = {{below_typical(&risk, 2) * lot * lot, below_typical(&gain, 2) * lot}},
        .largest_variance = 1e-300,
    };
    for (size_t i = 0; i < market->count; i++)
        sizes.largest_variance = fmax(sizes.largest_variance, market_row(market, i)[i]);
    for (size_t k = 2; k < problem->summary.objective_count; k++) {
        const FurtherTerms *terms = &problem->further[k];
        /* Two assets' scores differ by about a third of the range. */
        double slope = (double)terms->sum.steepest / terms->sum.units / 3;
        sizes.coarse.f[k] = terms->counts_holdings ? 1 : slope * holding;
        sizes.fine.f[k] = terms->counts_holdings ? 1 : slope * lot / 8;
    }
    return sizes;
}

double move_sizes_energy(Point change, Weighting weighting, double otherwise)
{
    double energy = point_weighted(change, weighting);
    return energy > 0 ? energy : otherwise;
}
