#include "solver/qubo/move_sample.h"

#include <math.h>

#include "base/memory.h"

enum { MOST_DRAWS = 1024, DRAWS_BELOW = 16, DRAWS_PER_BIT = 2 };

/* Quickselect. */
static double select_rank(double *values, size_t count, size_t rank)
{
    for (;;) {
        double pivot = values[rank];
        size_t below = 0;
        size_t above = count;
        for (size_t i = 0; i < above;) {
            double value = values[i];
            size_t place = value < pivot ? below++ : value > pivot ? --above : i;
            values[i] = values[place];
            values[place] = value;
            i += value <= pivot;
        }
        if (rank >= below && rank < above)
            return pivot;
        size_t skipped = rank < below ? 0 : above;
        count = rank < below ? below : count - above;
        values += skipped;
        rank -= skipped;
    }
}

double move_sample_quantile(const QuboState *state, const UnitWeights *weights, double share,
                            Random *random)
{
    size_t bits = state->qubo->bits;
    double sizes[MOST_DRAWS] = {0};
    size_t count = 0;
    size_t wanted = (size_t)fmin(DRAWS_BELOW / fmin(share, 0.25), MOST_DRAWS);
    for (size_t draws = size_min(wanted, DRAWS_PER_BIT * bits); draws > 0; draws--) {
        Move move = qubo_state_draw(state, (uint32_t)random_below(random, bits), random);
        if (move.count == 0)
            continue;
        sizes[count] = fabs(qubo_state_rise(state, move, weights));
        count += sizes[count] > 0;
    }
    if (count == 0)
        return 0;
    size_t rank = (size_t)(share * (double)(count - 1));
    double size = select_rank(sizes, count, rank);
    size_t at_most = 0;
    for (size_t i = 0; i < count; i++)
        at_most += sizes[i] <= size;
    return size * sqrt((double)(rank + 1) / (double)at_most);
}

Temperatures move_sample_temperatures(const QuboState *state, const UnitWeights *weights,
                                      Random *random)
{
    double typical = move_sample_quantile(state, weights, 0.5, random);
    double gentle = move_sample_quantile(state, weights, 0.05, random);
    if (typical == 0 ||
        gentle == 0) { /* nearly every move changes nothing, so go by the least change */
        for (size_t k = 0; k < state->couplings->objectives; k++)
            gentle += weights->of[k];
        typical = fmax(typical, gentle);
    }
    if (typical == 0)
        return (Temperatures){1, 1};
    return (Temperatures){0.5 * typical, 0.1 * fmin(gentle, typical)};
}
