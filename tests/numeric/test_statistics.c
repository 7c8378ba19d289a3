/* The statistics where they have closed forms or can be counted. test_against_r has the rest. */
#include "support/support.h"

#include <math.h>

#include "numeric/statistics.h"

#define SAMPLE(...) \
    ((Sample){(double[]){__VA_ARGS__}, sizeof((double[]){__VA_ARGS__}) / sizeof(double)})

static void summaries_survive_awkward_values(void **state)
{
    (void)state;
    assert_near(sample_mean(SAMPLE(1, 2, 6)), 3, 0);
    assert_near(sample_deviation(SAMPLE(1, 2, 6)), sqrt(7), 1e-15);
    assert_near(sample_deviation(SAMPLE(0.1, 0.1, 0.1)), 0, 0);
    assert_near(sample_deviation(SAMPLE(1e200, 3e200)), sqrt(2) * 1e200, 1e185);
    assert_true(isnan(sample_deviation(SAMPLE(4))));
    assert_true(isinf(sample_mean(SAMPLE(INFINITY, 1))));
}

static void welch_matches_the_closed_forms(void **state)
{
    (void)state;
    for (int step = 0; step < 12; step++) {
        double gap = pow(4, step) / 16 - 0.0625;
        TestResult one = sample_welch(SAMPLE(gap - 1, gap + 1), SAMPLE(0, 0, 0));
        assert_near(one.freedom, 1, 1e-12);
        assert_near(one.p, 2 * atan2(1, gap) / M_PI, 1e-12 * one.p);
        TestResult two = sample_welch(SAMPLE(-1, 1), SAMPLE(gap - 1, gap + 1));
        assert_near(two.statistic, -gap / sqrt(2), 1e-12 * gap);
        assert_near(two.p, 1 - gap / sqrt(4 + gap * gap), 1e-12);
    }
}

static void welch_handles_constant_and_single_runs(void **state)
{
    (void)state;
    assert_near(sample_welch(SAMPLE(0.1, 0.1, 0.1), SAMPLE(0.1, 0.1)).p, 1, 0);
    assert_near(sample_welch(SAMPLE(1, 1), SAMPLE(2, 2)).p, 0, 0);
    assert_true(isnan(sample_welch(SAMPLE(1), SAMPLE(2, 3)).p));
    assert_true(isnan(sample_welch(SAMPLE(1, INFINITY), SAMPLE(2, 3)).p));
}

enum { RANKS = 10 };

/* Tests the ranks whose bits are set against the others. */
static TestResult test_split(unsigned mask)
{
    double values[2][RANKS];
    size_t counts[2] = {0, 0};
    for (int rank = 0; rank < RANKS; rank++) {
        unsigned side = mask >> rank & 1;
        values[side][counts[side]++] = rank;
    }
    return sample_mann_whitney((Sample){values[1], counts[1]}, (Sample){values[0], counts[0]});
}

static void mann_whitney_matches_enumeration(void **state)
{
    (void)state;
    TestResult results[1 << RANKS];
    for (unsigned mask = 1; mask < (1U << RANKS) - 1; mask++)
        results[mask] = test_split(mask);
    for (unsigned mask = 1; mask < (1U << RANKS) - 1; mask++) {
        int size = __builtin_popcount(mask);
        double middle = size * (RANKS - size) / 2.0;
        double splits = 0;
        double as_extreme = 0;
        for (unsigned other = 1; other < (1U << RANKS) - 1; other++) {
            bool alike = __builtin_popcount(other) == size;
            splits += alike;
            as_extreme += alike && fabs(results[other].statistic - middle) >=
                                       fabs(results[mask].statistic - middle);
        }
        assert_near(results[mask].p, as_extreme / splits, 1e-14);
    }
}

static void mann_whitney_counts_ties_as_halves(void **state)
{
    (void)state;
    TestResult tied = sample_mann_whitney(SAMPLE(2, 3, INFINITY), SAMPLE(1, 2));
    assert_near(tied.statistic, 5.5, 0);
    assert_near(tied.p, erfc(2 / sqrt(2 * 2.85)), 1e-14);
    assert_near(sample_mann_whitney(SAMPLE(1, 1), SAMPLE(1, 1, 1)).p, 1, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(summaries_survive_awkward_values),
        cmocka_unit_test(welch_matches_the_closed_forms),
        cmocka_unit_test(welch_handles_constant_and_single_runs),
        cmocka_unit_test(mann_whitney_matches_enumeration),
        cmocka_unit_test(mann_whitney_counts_ties_as_halves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
