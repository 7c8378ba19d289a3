#include <math.h>

#include "base/memory.h"
#include "search/lambda.h"
#include "support/support.h"

static LambdaChoice next_choice(Method method, const Run *run)
{
    LambdaChoice choice;
    require(lambda_choose(method, 10, run, &choice));
    return choice;
}

/* Answers the method's next lambda with `best`, and returns that choice. */
static LambdaChoice answer(Method method, Run *run, Point best)
{
    LambdaChoice choice = next_choice(method, run);
    Iteration *iteration = run_add_iteration(run);
    require(iteration);
    *iteration = (Iteration){.choice = choice, .returned = 1, .best = best};
    return choice;
}

/* The ends span 100 in f1 and 1 in f2. */
static Run *with_ends(Method method)
{
    Run *run = run_create(1, 0);
    require(run);
    LambdaChoice first = answer(method, run, (Point){{110, -3}});
    LambdaChoice second = answer(method, run, (Point){{10, -2}});
    assert_true(first.weighting.f1 == 0 && first.weighting.f2 == 1);
    assert_true(second.weighting.f1 == 1 && second.weighting.f2 == 0);
    return run;
}

static void iterative_follows_algorithm_2_on_a_worked_example(void **state)
{
    (void)state;
    /* Scaled, the ends are (1, 0) and (0, 1). The comments give the answer and then the Manhattan
     * gaps in order of lambda. The fifth step would differ on raw objectives. */
    static const struct {
        double lambda1;
        size_t parents[2];
        Point best;
    } steps[] = {
        {0.5, {0, 1}, {{30, -2.6}}},    /* (0.2, 0.4):   1.2 0.8 */
        {0.25, {0, 2}, {{55, -2.85}}},  /* (0.45, 0.15): 0.7 0.5 0.8 */
        {0.75, {2, 1}, {{15, -2.3}}},   /* (0.05, 0.7):  0.7 0.5 0.45 0.35 */
        {0.125, {0, 3}, {{80, -2.96}}}, /* (0.7, 0.04):  0.34 0.36 0.5 0.45 0.35 */
        {0.375, {3, 2}, {{40, -2.72}}},
    };
    Run *run = with_ends(METHOD_ITERATIVE);
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        LambdaChoice choice = answer(METHOD_ITERATIVE, run, steps[i].best);
        assert_int_equal(choice.origin, ORIGIN_MEAN);
        assert_near(choice.lambda1, steps[i].lambda1, 0);
        assert_memory_equal(choice.parents, steps[i].parents, sizeof choice.parents);
        assert_near(choice.weighting.f1, choice.lambda1 * 110 / 100, 1e-12);
        assert_near(choice.weighting.f2, (1 - choice.lambda1) * 110, 1e-12);
    }
    run_free(run);
}

static void iterative_draws_at_random_when_the_only_mean_is_used(void **state)
{
    (void)state;
    Run *run = with_ends(METHOD_ITERATIVE);
    answer(METHOD_ITERATIVE, run, (Point){{0, 0}});
    run->iterations[2].returned = 0;
    LambdaChoice choice = next_choice(METHOD_ITERATIVE, run);
    assert_int_equal(choice.origin, ORIGIN_FALLBACK);
    assert_true(choice.lambda1 > 0 && choice.lambda1 < 1 && choice.lambda1 != 0.5);
    run_free(run);
}

static void uniform_is_even_and_random_follows_the_seed(void **state)
{
    (void)state;
    Run *uniform = with_ends(METHOD_UNIFORM);
    for (int i = 1; i <= 8; i++)
        assert_near(answer(METHOD_UNIFORM, uniform, (Point){50, -2.5}).lambda1, i / 9.0, 0);
    double sum = 0;
    for (uniform->seed = 0; uniform->seed < 1000; uniform->seed++)
        sum += next_choice(METHOD_RANDOM, uniform).lambda1;
    assert_near(sum / 1000, 0.5, 0.03);
    run_free(uniform);
}

static void dichotomic_is_normal_to_the_largest_gap_and_leaves_empty_ones(void **state)
{
    (void)state;
    Run *run = with_ends(METHOD_DICHOTOMIC);
    Point middle = {{30, -2.6}};
    assert_near(answer(METHOD_DICHOTOMIC, run, middle).lambda1, 0.5, 1e-12);

    /* The areas are 0.8 x 0.4 and 0.2 x 0.6. Both searches find nothing new. */
    const Point far_ends[] = {{{110, -3}}, {{10, -2}}};
    for (size_t i = 0; i < COUNT_OF(far_ends); i++) {
        LambdaChoice choice = answer(METHOD_DICHOTOMIC, run, middle);
        assert_int_equal(choice.origin, ORIGIN_NORMAL);
        assert_near(point_weighted(middle, choice.weighting),
                    point_weighted(far_ends[i], choice.weighting), 1e-9);
    }
    assert_int_equal(next_choice(METHOD_DICHOTOMIC, run).origin, ORIGIN_FALLBACK);
    run_free(run);
}

static void rescaling_stays_positive_and_finite(void **state)
{
    (void)state;
    Weighting negative = lambda_rescale(0.5, (Box){{{-30, -50}}, {{-10, -40}}});
    assert_near(negative.f1, 0.5 * 10 / 20, 1e-15);
    assert_near(negative.f2, 0.5 * 10 / 10, 1e-15);
    const Box awkward[] = {{{{-1, -1}}, {{0, 0}}}, {{{2, -1}}, {{2, -1}}}, points_bounds(NULL, 0)};
    for (size_t i = 0; i < COUNT_OF(awkward); i++) {
        Weighting weighting = lambda_rescale(0.3, awkward[i]);
        assert_true(weighting.f1 > 0 && weighting.f2 > 0 && isfinite(weighting.f1 + weighting.f2));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(iterative_follows_algorithm_2_on_a_worked_example),
        cmocka_unit_test(iterative_draws_at_random_when_the_only_mean_is_used),
        cmocka_unit_test(uniform_is_even_and_random_follows_the_seed),
        cmocka_unit_test(dichotomic_is_normal_to_the_largest_gap_and_leaves_empty_ones),
        cmocka_unit_test(rescaling_stays_positive_and_finite),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
