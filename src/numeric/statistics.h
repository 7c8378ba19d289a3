/* One value for each run, and two-sided tests of whether two such samples differ. */
#ifndef PARETOP_NUMERIC_STATISTICS_H
#define PARETOP_NUMERIC_STATISTICS_H

#include <stddef.h>

/* A p-value below this is called significant. */
#define SAMPLE_SIGNIFICANCE 0.05

/* Borrows its values, of which there is at least one. They may be infinite, but not NaN. */
typedef struct {
    const double *values;
    size_t count;
} Sample;

typedef struct {
    double statistic;
    double freedom; /* for Welch's test */
    double p;       /* NaN when the test cannot be made */
} TestResult;

double sample_mean(Sample sample);

/* With n - 1; NaN for a single value. */
double sample_deviation(Sample sample);

/* Welch's t-test, which needs two finite values on each side. Where neither side varies, it gives
 * its limit: p is 1 if they are equal, else 0. */
TestResult sample_welch(Sample a, Sample b);

/* The statistic is the number of pairs in which `a` is higher, with ties as halves. As in R, p is
 * exact below 50 values a side without ties; otherwise it comes from the normal approximation,
 * corrected for ties and continuity. */
TestResult sample_mann_whitney(Sample a, Sample b);

#endif
