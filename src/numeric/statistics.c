#include "numeric/statistics.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>

enum { EXACT_BELOW = 50, MAX_FRACTION_TERMS = 10000 };

/* Summed from the first value, so that equal values have exactly their own mean. */
double sample_mean(Sample sample)
{
    double origin = isfinite(sample.values[0]) ? sample.values[0] : 0;
    double sum = 0;
    for (size_t i = 0; i < sample.count; i++)
        sum += sample.values[i] - origin;
    return origin + sum / (double)sample.count;
}

double sample_deviation(Sample sample)
{
    if (sample.count < 2)
        return NAN;
    double mean = sample_mean(sample);
    double norm = 0;
    for (size_t i = 0; i < sample.count; i++)
        norm = hypot(norm, sample.values[i] - mean);
    return isfinite(mean) ? norm / sqrt((double)sample.count - 1) : NAN;
}

static double away_from_zero(double value)
{
    return fabs(value) < DBL_MIN ? DBL_MIN : value;
}

/* The continued fraction of the incomplete beta function (DLMF 8.17.22), by Lentz's method. */
static double beta_fraction(double a, double b, double x)
{
    double fraction = 1;
    double above = 1;
    double below = 0;
    for (int term = 1; term <= MAX_FRACTION_TERMS; term++) {
        double m = floor(term / 2.0);
        double numerator = term % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m);
        double coefficient = numerator * x / ((a + term - 1) * (a + term));
        below = 1 / away_from_zero(1 + coefficient * below);
        above = away_from_zero(1 + coefficient / above);
        fraction *= above * below;
        if (fabs(above * below - 1) <= DBL_EPSILON)
            break;
    }
    return fraction;
}

/* lgamma itself writes to a global. */
static double log_gamma(double x)
{
    int sign;
    return lgamma_r(x, &sign);
}

/* The regularised function. `rest` is 1 - x, given apart to keep its precision. */
static double incomplete_beta(double a, double b, double x, double rest)
{
    double factor =
        exp(log_gamma(a + b) - log_gamma(a) - log_gamma(b) + a * log(x) + b * log(rest));
    if (x < (a + 1) / (a + b + 2))
        return factor / (a * beta_fraction(a, b, x));
    return 1 - factor / (b * beta_fraction(b, a, rest));
}

TestResult sample_welch(Sample a, Sample b)
{
    double error_a = sample_deviation(a) / sqrt((double)a.count);
    double error_b = sample_deviation(b) / sqrt((double)b.count);
    double error = hypot(error_a, error_b);
    double gap = sample_mean(a) - sample_mean(b);
    if (!isfinite(error))
        return (TestResult){NAN, NAN, NAN};
    if (error == 0)
        return gap == 0 ? (TestResult){0, NAN, 1} : (TestResult){gap * INFINITY, NAN, 0};
    double t = gap / error;
    double freedom = 1 / (pow(error_a / error, 4) / ((double)a.count - 1) +
                          pow(error_b / error, 4) / ((double)b.count - 1));
    double ratio = t * t / freedom;
    return (TestResult){t, freedom,
                        incomplete_beta(freedom / 2, 0.5, 1 / (1 + ratio), 1 / (1 + 1 / ratio))};
}

/* The chance that the statistic is at most `most`, which is no more than half its range. The
 * orderings that give each value are the coefficients of a Gaussian binomial, which is the product
 * over i of (1 - q^(n + i)) / (1 - q^i). */
static double exact_lower_tail(size_t m, size_t n, size_t most)
{
    double orderings[EXACT_BELOW * EXACT_BELOW / 2] = {1};
    double all = 1;
    for (size_t i = 1; i <= m; i++) {
        for (size_t u = most; u >= n + i; u--)
            orderings[u] -= orderings[u - n - i];
        for (size_t u = i; u <= most; u++)
            orderings[u] += orderings[u - i];
        all = all * (double)(n + i) / (double)i;
    }
    double tail = 0;
    for (size_t u = 0; u <= most; u++)
        tail += orderings[u];
    return tail / all;
}

static double count_equal(Sample sample, double value)
{
    size_t count = 0;
    for (size_t i = 0; i < sample.count; i++)
        count += sample.values[i] == value;
    return (double)count;
}

/* The sum of t^3 - t over groups of t equal values, to which each member gives t^2 - 1. */
static double tie_weight(Sample a, Sample b)
{
    double weight = 0;
    for (size_t i = 0; i < a.count + b.count; i++) {
        double value = i < a.count ? a.values[i] : b.values[i - a.count];
        double group = count_equal(a, value) + count_equal(b, value);
        weight += group * group - 1;
    }
    return weight;
}

TestResult sample_mann_whitney(Sample a, Sample b)
{
    double wins = 0;
    for (size_t i = 0; i < a.count; i++)
        for (size_t j = 0; j < b.count; j++)
            wins += a.values[i] == b.values[j] ? 0.5 : a.values[i] > b.values[j];
    double pairs = (double)a.count * (double)b.count;
    double ties = tie_weight(a, b);
    if (ties == 0 && a.count < EXACT_BELOW && b.count < EXACT_BELOW) {
        double tail = exact_lower_tail(a.count, b.count, (size_t)fmin(wins, pairs - wins));
        return (TestResult){wins, NAN, fmin(2 * tail, 1)};
    }
    double total = (double)(a.count + b.count);
    double variance = pairs / 12 * (total + 1 - ties / (total * (total - 1)));
    double distance = fabs(wins - pairs / 2) - 0.5;
    return (TestResult){wins, NAN, distance > 0 ? erfc(distance / sqrt(2 * variance)) : 1};
}
