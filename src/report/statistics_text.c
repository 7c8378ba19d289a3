#include "report/statistics_text.h"

#include <math.h>

#include "base/text.h"
#include "results/comparison.h"

/* Exponents of ten, and counts of significant digits. */
enum { LEAST_PLAIN = -5, MOST_PLAIN = 6, LEAST_DIGITS = 2, USUAL_DIGITS = 5, MOST_DIGITS = 8 };

typedef struct {
    int exponent; /* taken out of both numbers */
    int decimals;
} Notation;

static int exponent_of(double value)
{
    return value > 0 ? (int)floor(log10(value)) : 0;
}

static bool is_whole(Sample sample)
{
    for (size_t i = 0; i < sample.count; i++)
        if (sample.values[i] != floor(sample.values[i]))
            return false;
    return true;
}

static Notation notation_for(const Sample *samples, size_t count)
{
    double largest = 0;
    double finest = INFINITY;
    bool whole = true;
    for (size_t i = 0; i < count; i++) {
        double mean = sample_mean(samples[i]);
        double deviation = sample_deviation(samples[i]);
        largest = isfinite(mean) ? fmax(largest, fabs(mean)) : largest;
        finest = deviation > 0 ? fmin(finest, deviation) : finest;
        whole &= is_whole(samples[i]);
    }
    int first = exponent_of(largest);
    int digits = isfinite(finest) ? first - exponent_of(finest) + LEAST_DIGITS : USUAL_DIGITS;
    digits = (int)fmax(LEAST_DIGITS, fmin(digits, MOST_DIGITS));
    if (first < LEAST_PLAIN || first > MOST_PLAIN)
        return (Notation){first, digits - 1};
    int most_decimals = whole ? isfinite(finest) : MOST_DIGITS - LEAST_PLAIN;
    return (Notation){0, (int)fmax(0, fmin(digits - 1 - first, most_decimals))};
}

StatisticsText statistics_text_mean(const Sample *samples, size_t count, size_t index)
{
    Notation notation = notation_for(samples, count);
    double unit = pow(10, notation.exponent);
    double mean = sample_mean(samples[index]) / unit;
    double deviation = sample_deviation(samples[index]) / unit;
    StatisticsText spread = {"n/a"};
    if (!isfinite(mean))
        return spread;
    bool bracketed = notation.exponent != 0 && !isnan(deviation);
    text_format(spread.text, sizeof spread.text, "%s%.*f", bracketed ? "(" : "", notation.decimals,
                mean);
    if (!isnan(deviation))
        text_append(spread.text, sizeof spread.text, " ± %.*f", notation.decimals, deviation);
    if (notation.exponent != 0)
        text_append(spread.text, sizeof spread.text, "%se%d", bracketed ? ")" : "",
                    notation.exponent);
    return spread;
}

StatisticsText statistics_text_p_value(TestResult test)
{
    StatisticsText value = {"n/a"};
    if (test.p < COMPARISON_LEAST_P)
        text_format(value.text, sizeof value.text, "<%.2g", COMPARISON_LEAST_P);
    else if (!isnan(test.p))
        text_format(value.text, sizeof value.text, "%.2g", test.p);
    return value;
}
