#include "solver/portfolio/spread_variances.h"

#include "solver/kernel.h"

bool spreads_init(Spreads *spreads, const Problem *problem, Arena *arena)
{
    const Market *market = problem->market;
    size_t columns = kernel_padded(market->count);
    *spreads = (Spreads){problem, move_sizes_measure(problem), columns,
                         arena_array(arena, market->count * columns, sizeof(float)),
                         arena_array(arena, columns, sizeof(float))};
    /* The diagonal, gathered: reading it in place would miss the cache for every pair. */
    double *variances = arena_array(arena, market->count, sizeof(double));
    if (arena->failed)
        return false;
    double scale = 1 / spreads->sizes.largest_variance;
    for (size_t i = 0; i < market->count; i++) {
        variances[i] = market_row(market, i)[i];
        spreads->variances[i] = (float)(variances[i] * scale);
    }
    for (size_t i = 0; i < market->count; i++) {
        const double *row = market_row(market, i);
        for (size_t j = 0; j < market->count; j++)
            spreads->rows[i * columns + j] =
                (float)((variances[i] + variances[j] - 2 * row[j]) * scale);
    }
    return true;
}

double spreads_unit(const Spreads *spreads)
{
    double total = (double)spreads->problem->summary.total_lots;
    return spreads->sizes.largest_variance / (total * total);
}
