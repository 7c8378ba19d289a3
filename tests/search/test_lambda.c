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
        assert_near(choice.lambda.f1, steps[i].lambda1, 0);
        assert_memory_equal(choice.parents, steps[i].parents, sizeof choice.parents);
        assert_near(choice.weighting.f1, choice.lambda.f1 * 110 / 100, 1e-12);
        assert_near(choice.weighting.f2, (1 - choice.lambda.f1) * 110, 1e-12);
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
    assert_true(choice.lambda.f1 > 0 && choice.lambda.f1 < 1 && choice.lambda.f1 != 0.5);
    run_free(run);
}

static void uniform_is_even_and_random_follows_the_seed(void **state)
{
    (void)state;
    Run *uniform = with_ends(METHOD_UNIFORM);
    for (int i = 1; i <= 8; i++)
        assert_near(answer(METHOD_UNIFORM, uniform, (Point){{50, -2.5}}).lambda.f1, i / 9.0, 0);
    double sum = 0;
    for (uniform->seed = 0; uniform->seed < 1000; uniform->seed++)
        sum += next_choice(METHOD_RANDOM, uniform).lambda.f1;
    assert_near(sum / 1000, 0.5, 0.03);
    run_free(uniform);
}

static void dichotomic_is_normal_to_the_largest_gap_and_leaves_empty_ones(void **state)
{
    (void)state;
    Run *run = with_ends(METHOD_DICHOTOMIC);
    Point middle = {{30, -2.6}};
    assert_near(answer(METHOD_DICHOTOMIC, run, middle).lambda.f1, 0.5, 1e-12);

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
    Weighting negative =
        lambda_weighting((Weighting){{0.5, 0.5}}, 2, (Box){{{-30, -50}}, {{-10, -40}}});
    assert_near(negative.f1, 0.5 * 10 / 20, 1e-15);
    assert_near(negative.f2, 0.5 * 10 / 10, 1e-15);
    const Box awkward[] = {{{{-1, -1}}, {{0, 0}}}, {{{2, -1}}, {{2, -1}}}, points_bounds(NULL, 0)};
    for (size_t i = 0; i < COUNT_OF(awkward); i++) {
        Weighting weighting = lambda_weighting((Weighting){{0.3, 0.7}}, 2, awkward[i]);
        assert_true(weighting.f1 > 0 && weighting.f2 > 0 && isfinite(weighting.f1 + weighting.f2));
    }
}

static Run *with_corners(Method method, size_t objectives)
{
    Run *run = run_create(1, 0);
    require(run);
    run->front.objectives = objectives;
    for (size_t k = objectives; k-- > 0;) {
        Point best = {{0}};
        for (size_t other = 0; other < objectives; other++)
            best.f[other] = other != k;
        LambdaChoice choice = answer(method, run, best);
        assert_true(choice.origin == ORIGIN_END && choice.lambda.f[k] == 1 &&
                    choice.weighting.f[k] == 1);
    }
    return run;
}

/* Ten points are the lattice of thirds for three objectives, and that of halves for four. */
static void uniform_is_the_simplex_lattice_and_never_repeats(void **state)
{
    (void)state;
    for (size_t objectives = 3; objectives <= MOST_OBJECTIVES; objectives++) {
        Run *run = with_corners(METHOD_UNIFORM, objectives);
        double divisions = objectives == 3 ? 3 : 2;
        while (run->iteration_count < 10) {
            Weighting lambda = answer(METHOD_UNIFORM, run, (Point){{0}}).lambda;
            assert_near(point_weighted((Point){{1, 1, 1, 1, 1, 1, 1, 1}}, lambda), 1, 1e-15);
            for (size_t k = 0; k < objectives; k++)
                assert_near(lambda.f[k] * divisions, fabs(round(lambda.f[k] * divisions)), 1e-14);
            for (size_t i = 0; i + 1 < run->iteration_count; i++) {
                double distance = 0;
                for (size_t k = 0; k < objectives; k++)
                    distance += fabs(run->iterations[i].choice.lambda.f[k] - lambda.f[k]);
                assert_true(distance > 0.5);
            }
        }
        run_free(run);
    }
}

/* On the simplex of four, a part is above x with probability (1 - x)^3. */
static void random_lambdas_are_even_over_the_simplex(void **state)
{
    (void)state;
    enum { DRAWS = 4000 };
    double above[4] = {0};
    Run *run = with_corners(METHOD_RANDOM, 4);
    for (run->seed = 0; run->seed < DRAWS; run->seed++) {
        Weighting lambda = next_choice(METHOD_RANDOM, run).lambda;
        for (size_t k = 0; k < 4; k++)
            above[k] += lambda.f[k] > 0.5;
    }
    for (size_t k = 0; k < 4; k++)
        assert_near(above[k] / DRAWS, 0.125, 0.02);
    run_free(run);
}

static void iterative_halves_the_widest_gap_between_neighbours_on_the_triangle(void **state)
{
    (void)state;
    Run *run = with_corners(METHOD_ITERATIVE, 3);
    /* The corners are 2 apart, and each answer here lies 3 from the corner opposite its lambda. */
    Weighting side = answer(METHOD_ITERATIVE, run, (Point){{1, 0, 0}}).lambda;
    assert_true(side.f[0] == 0 && side.f[1] == 0.5 && side.f[2] == 0.5);
    LambdaChoice inner = answer(METHOD_ITERATIVE, run, (Point){{0.5, 0.5, 0.5}});
    assert_true(inner.lambda.f[0] == 0.5 && inner.lambda.f[1] == 0.25 && inner.lambda.f[2] == 0.25);
    /* That pair is still the farthest apart, but they are no longer neighbours. */
    Weighting next = next_choice(METHOD_ITERATIVE, run).lambda;
    assert_true(next.f[0] != 0.5 || next.f[1] != 0.25);
    assert_false(lambda_check(METHOD_DICHOTOMIC, 3, &(Error){0}));
    run_free(run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(uniform_is_the_simplex_lattice_and_never_repeats),
        cmocka_unit_test(random_lambdas_are_even_over_the_simplex),
        cmocka_unit_test(iterative_halves_the_widest_gap_between_neighbours_on_the_triangle),
        cmocka_unit_test(iterative_follows_algorithm_2_on_a_worked_example),
        cmocka_unit_test(iterative_draws_at_random_when_the_only_mean_is_used),
        cmocka_unit_test(uniform_is_even_and_random_follows_the_seed),
        cmocka_unit_test(dichotomic_is_normal_to_the_largest_gap_and_leaves_empty_ones),
        cmocka_unit_test(rescaling_stays_positive_and_finite),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
