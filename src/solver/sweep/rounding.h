/* How Q becomes whole numbers, as narrow as the instance allows. Plain values, for any thread. */
#ifndef PARETOP_SOLVER_SWEEP_ROUNDING_H
#define PARETOP_SOLVER_SWEEP_ROUNDING_H

#include "problem/qubo/scalarise.h"

/* Magnitudes in one matrix, in its units. */
typedef struct {
    double divisor;  /* of all terms */
    double small;    /* all but one term in a hundred are at least this */
    double coupling; /* the largest */
    double gain;     /* the largest that any bit can have */
} TermSizes;

typedef struct {
    double quantum;      /* the energy that 1 stands for */
    QuboFactors factors; /* from each part's units to quanta */
    double coupling;     /* no coupling is more quanta than this */
} Rounding;

TermSizes term_sizes(const Qubo *qubo, QuboPart part);

/* `sizes` is by part. Narrow numbers must hold whole gains if `sums_gains`, and else only
 * couplings. Gains always stay within 2^30. */
Rounding rounding_choose(const Qubo *qubo, const TermSizes *sizes, Weighting weighting,
                         double penalty, bool sums_gains);

/* The bytes that hold numbers of that magnitude. */
static inline size_t width_for(double magnitude)
{
    return magnitude <= INT8_MAX ? 1 : magnitude <= INT16_MAX ? 2 : 4;
}

#endif
