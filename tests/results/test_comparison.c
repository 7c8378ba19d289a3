#include "support/support.h"

#include <math.h>

#include "base/memory.h"
#include "results/comparison.h"
#include "support/made_runs.h"

static void a_worked_example(void **state)
{
    (void)state;
    Comparison *comparison =
        made_comparison(made_set("0 20\n10 0\n\n0 20\n5 10\n"), made_set("5 20\n20 0\n"), NULL);
    assert_true(point_equals(comparison->frame.high, (Point){{10, 20}}));
    assert_true(point_equals(comparison->extent.high, (Point){{20, 20}}));
    const ComparedArchive *a = &comparison->sides[SIDE_A];
    assert_near(a->values[MEASURE_HYPERVOLUME][0], 0.21, 1e-15);
    assert_near(a->values[MEASURE_HYPERVOLUME][1], 0.41, 1e-15);
    assert_near(comparison->sides[SIDE_B].values[MEASURE_HYPERVOLUME][0], 0.06, 1e-15);
    assert_near(a->values[MEASURE_EPSILON][0], 0.5, 0);
    assert_near(a->values[MEASURE_IGD_PLUS][1], 0.5 / 3, 1e-15);
    assert_int_equal(comparison_largest(comparison), SIDE_A);
    assert_near(attainment_difference(a->largest.attainment), 1, 0);
    assert_true(point_equals(a->largest.box.low, (Point){{10, 10}}));
    assert_near(attainment_difference(comparison->sides[SIDE_B].largest.attainment), -0.5, 0);
    assert_int_equal(comparison->notes.count, 0);
    comparison_free(comparison);
}

/* One run for each digit, with that hypervolume against (0, 0); '!' is an outlier. */
static Archive *with_hypervolumes(const char *digits)
{
    char text[1024] = "";
    char *end = text;
    for (; *digits; digits++)
        end += sprintf(end, "-%d -1\n\n", *digits == '!' ? 1000 : *digits - '0');
    return made_set(text);
}

static void the_verdict_claims_no_more_than_both_tests_show(void **state)
{
    (void)state;
    static const struct {
        const char *a, *b, *verdict;
        Side better;
    } cases[] = {
        {"56789", "11223", "A is better", SIDE_A},
        {"11111", "22222", "B is better", SIDE_B},
        {"1357", "2468", "no significant difference in hypervolume (p = ", SIDE_BOTH},
        {"123", "321", "no significant difference: A and B attain exactly the same", SIDE_BOTH},
        {"9", "12121", "no significant difference can be shown with a single run", SIDE_BOTH},
        {"89", "12", "by Mann-Whitney, though Welch favours A", SIDE_BOTH},
        {"12345", "6789!", "by Welch, though Mann-Whitney favours B", SIDE_BOTH},
        {"111111111111111111111111!!!!!!", "222222222222222222222222222222",
         "A has the higher mean hypervolume, but B wins more often", SIDE_BOTH},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Comparison *comparison = made_comparison(with_hypervolumes(cases[i].a),
                                                 with_hypervolumes(cases[i].b), &(Point){{0, 0}});
        assert_contains(comparison->verdict, cases[i].verdict);
        assert_int_equal(comparison->better, cases[i].better);
        comparison_free(comparison);
    }
}

static void expect_warning(Comparison *comparison, const char *warning)
{
    require(comparison->notes.count > 0);
    assert_contains(comparison->notes.items[0].text, warning);
    comparison_free(comparison);
}

static void doubtful_comparisons_get_a_warning(void **state)
{
    (void)state;
    expect_warning(made_comparison(made_portfolios(), made_bits(), NULL), "of different problems");
    expect_warning(made_comparison(made_set("1 2\n2 1\n"), made_set("1 -1\n2 -2\n"), NULL), "sign");
    expect_warning(made_comparison(made_set("0.1 -0.02\n"), made_portfolios(), NULL),
                   "B has partial runs: 1 of 2");
    expect_warning(made_comparison(made_set("1 1\n"), made_set("2 2\n"), &(Point){{0, 0}}),
                   "no point dominates the reference");
}

static void a_run_without_points_counts_against_its_side(void **state)
{
    (void)state;
    Comparison *comparison =
        made_comparison(made_set("1 1\n# a run without points\n"), made_set("1 1\n\n1 1\n"), NULL);
    assert_near(attainment_difference(eaf_at(comparison->eaf, (Point){{1, 1}})), -0.5, 0);
    assert_near(comparison->sides[SIDE_A].values[MEASURE_HYPERVOLUME][1], 0, 0);
    assert_true(isinf(comparison->sides[SIDE_A].values[MEASURE_EPSILON][1]));
    assert_int_equal(comparison->worst.count, 0);
    expect_warning(comparison, "A has runs without points: 1 of 2");

    Error error;
    Archive *nothing = made_set("# a run without points\n");
    assert_null(comparison_create(nothing, nothing, NULL, (ObjectivePair){0, 1}, &error));
    assert_contains(error.message, "neither A nor B has any points");
    archive_destroy(nothing);
}

static void a_lead_by_rounding_is_called_that(void **state)
{
    (void)state;
    Comparison *close = made_comparison(made_set("0 2\n1 1\n2 0\n"),
                                        made_set("0 2\n1.000000000001 1\n2 0\n"), NULL);
    assert_int_equal(close->notes.count, 1);
    assert_contains(close->notes.items[0].text, "A is ahead by less than 1e-09");
    comparison_free(close);
    Comparison *apart =
        made_comparison(made_set("0 2\n1 1\n2 0\n"), made_set("0 2\n1.000001 1\n2 0\n"), NULL);
    assert_int_equal(apart->notes.count, 0);
    comparison_free(apart);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_worked_example),
        cmocka_unit_test(the_verdict_claims_no_more_than_both_tests_show),
        cmocka_unit_test(doubtful_comparisons_get_a_warning),
        cmocka_unit_test(a_run_without_points_counts_against_its_side),
        cmocka_unit_test(a_lead_by_rounding_is_called_that),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
