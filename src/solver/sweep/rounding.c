#include "solver/sweep/rounding.h"

#include <math.h>
#include <stdlib.h>

/* Each leaves room for what rounding adds to a row. */
#define MOST_IN_16_BITS 32000.0
#define MOST_IN_32_BITS 1e9

typedef struct {
    int64_t divisor;
    int64_t coupling;
    int64_t gain;
    size_t count;
    size_t by_octave[64];
} Survey;

static int64_t larger(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static void survey_row(Survey *survey, QuboRow row, size_t bit)
{
    int64_t highest = 0;
    int64_t lowest = 0;
    for (size_t at = 0; at < row.count; at++) {
        int64_t units = row.units[at];
        if (units == 0)
            continue;
        bool linear = row_column(row, at) == bit;
        highest += linear ? units : larger(units, 0);
        lowest += linear ? units : -larger(-units, 0);
        survey->coupling = larger(survey->coupling, linear ? 0 : llabs(units));
        survey->by_octave[63 - __builtin_clzll((uint64_t)llabs(units))]++;
        survey->count++;
        if (survey->divisor != 1)
            survey->divisor = greatest_common_divisor(units, survey->divisor);
    }
    survey->gain = larger(survey->gain, larger(highest, -lowest));
}

TermSizes term_sizes(const Qubo *qubo, QuboPart part)
{
    Survey survey = {0};
    for (size_t bit = 0; qubo->parts[part].terms > 0 && bit < qubo->bits; bit++)
        survey_row(&survey, qubo_row(qubo, part, bit), bit);
    int octave = 0;
    for (size_t below = survey.by_octave[0]; 100 * below < survey.count;)
        below += survey.by_octave[++octave];
    return (TermSizes){(double)survey.divisor, ldexp(1, octave), (double)survey.coupling,
                       (double)survey.gain};
}

/* The sizes in Q. It has a divisor only if a single part counts. */
static TermSizes weigh_sizes(const TermSizes *sizes, const QuboFactors *factors, QuboPart *last)
{
    TermSizes sum = {0, 0, 0, 0};
    for (QuboPart part = QUBO_B; (size_t)part < QUBO_MAX_PARTS; part++) {
        double factor = fabs(factors->of[part]);
        if (factor * sizes[part].gain == 0)
            continue;
        sum.divisor = sum.gain == 0 ? factor * sizes[part].divisor : 0;
        sum.small = fmax(sum.small, part == QUBO_G ? 0 : factor * sizes[part].small);
        sum.coupling += factor * sizes[part].coupling;
        sum.gain += factor * sizes[part].gain;
        *last = part;
    }
    return sum;
}

/* Whole coefficients stay exact if 32 bits hold them. Others fill 16 bits, unless that would lose
 * the small ones, or a penalty would leave too few for the objectives. */
Rounding rounding_choose(const Qubo *qubo, const TermSizes *sizes, Weighting weighting,
                         double penalty, bool sums_gains)
{
    QuboFactors factors = qubo_factors(qubo, weighting, penalty, 1);
    QuboPart last = QUBO_B;
    TermSizes sum = weigh_sizes(sizes, &factors, &last);
    double quantum = fmin((sums_gains ? sum.gain : sum.coupling) / MOST_IN_16_BITS, sum.small / 2);
    if (qubo_is_constrained(qubo) || (sum.divisor > 0 && qubo->parts[last].per_value == 1))
        quantum = 0;
    quantum = sum.gain > 0 ? fmax(fmax(quantum, sum.divisor), sum.gain / MOST_IN_32_BITS) : 1;
    for (size_t part = 0; part < QUBO_MAX_PARTS; part++)
        factors.of[part] = sizes[part].gain > 0 ? factors.of[part] / quantum : 0;
    return (Rounding){quantum, factors, ceil(sum.coupling / quantum - 0.01)};
}
