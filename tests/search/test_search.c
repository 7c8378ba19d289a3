#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "front/hypervolume.h"
#include "io/load.h"
#include "search/search.h"
#include "support/case.h"
#include "support/support.h"

static void check_solutions(const Problem *problem, const Run *run)
{
    for (size_t i = 0; i < run->front.count; i++) {
        unsigned char bits[512];
        problem_encode(problem, nondominated_solution(&run->front, i), bits);
        assert_near(case_value(problem, QUBO_G, bits), 0, 0);
        assert_near(case_value(problem, QUBO_B, bits), run->front.points[i].f1, 1e-15);
        assert_near(case_value(problem, QUBO_D, bits), run->front.points[i].f2, 1e-15);
    }
}

static void check_filled_front(Case made, uint64_t steps)
{
    Settings settings = case_settings(made.problem, METHOD_ITERATIVE, steps);
    settings.fill = true;
    settings.top = 1;
    Run *run = case_run(made.problem, &settings, 1);
    size_t count;
    Point *truth = case_true_front(made.problem, &count);
    assert_int_equal(run->fill.outcome, FILL_COMPLETE);
    assert_int_equal(run->front.count, count);
    for (size_t i = 0; i < count; i++) {
        assert_near(run->front.points[i].f1, truth[i].f1, 1e-15);
        assert_near(run->front.points[i].f2, truth[i].f2, 1e-15);
    }
    check_solutions(made.problem, run);
    free(truth);
    run_free(run);
    case_free(&made);
}

static void the_filled_front_equals_the_enumerated_one(void **state)
{
    (void)state;
    static const struct {
        size_t assets;
        Constraints constraints;
    } cases[] = {
        {12, {{4, 4}, 0.05, 1, 0.05, ""}},    {9, {{3, 3}, 0.01, 1, 0.01, ""}},
        {10, {{1, 5}, 0.05, 1, 0.05, ""}},    {12, {{4, 5}, 0.2, 0.25, 0.01, ""}},
        {11, {{3, 6}, 0.15, 0.35, 0.05, ""}}, {14, {{5, 5}, 0.18, 0.22, 0.01, ""}},
        {8, {{1, 1}, 0.01, 1, 0.01, ""}},     {4, {{4, 4}, 0.25, 0.25, 0.01, ""}},
        {1, {{0, 0}, 0.01, 1, 0.01, ""}},     {12, {{2, 4}, 0.25, 0.5, 0.05, ""}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        for (uint64_t seed = 0; seed < 2; seed++)
            check_filled_front(case_market(cases[i].assets, 10 * i + seed, cases[i].constraints),
                               300);
}

static void the_filled_front_of_a_qubo_equals_the_enumerated_one(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 6; seed++)
        check_filled_front(case_qubo(16, seed, seed % 2 == 1, 0), 300);
    for (size_t ones = 3; ones <= 8; ones++)
        check_filled_front(case_qubo(16, ones, false, ones), 300);
}

static void the_filled_front_of_the_25_bit_file_equals_the_enumerated_one(void **state)
{
    (void)state;
    check_filled_front(case_file(support_data("qubo/mubqp_0_2_25_0.8_0.dat").text), 2000);
}

static void results_on_the_assignment_qubo_are_exact_permutations(void **state)
{
    (void)state;
    enum { SIDE = 25 };
    Case made = case_file(support_data("qubo/qapStr.25.0.1obj_con.json").text);
    Settings settings = case_settings(made.problem, METHOD_ITERATIVE, 20000);
    Run *run = case_run(made.problem, &settings, 1);
    assert_true(run->front.count >= 3);
    check_solutions(made.problem, run);
    for (size_t i = 0; i < run->front.count; i++) {
        size_t lines[2 * SIDE] = {0};
        for (size_t bit = 0; bit < made.problem->summary.bits; bit++) {
            lines[bit / SIDE] += bits_get(nondominated_solution(&run->front, i), bit);
            lines[SIDE + bit % SIDE] += bits_get(nondominated_solution(&run->front, i), bit);
        }
        for (size_t line = 0; line < COUNT_OF(lines); line++)
            assert_int_equal(lines[line], 1);
    }
    run_free(run);
    case_free(&made);
}

static void values_on_a_larger_qubo_are_exact(void **state)
{
    (void)state;
    Case made = case_qubo(300, 1, true, 0);
    Settings settings = case_settings(made.problem, METHOD_DICHOTOMIC, 2000);
    settings.top = 20;
    Run *run = case_run(made.problem, &settings, 1);
    assert_true(run->front.count >= 10);
    check_solutions(made.problem, run);
    run_free(run);
    case_free(&made);
}

static void each_lambda_finds_its_enumerated_optimum(void **state)
{
    (void)state;
    Case made = case_market(12, 3, (Constraints){{4, 4}, 0.05, 1, 0.05, ""});
    size_t count;
    Point *truth = case_true_front(made.problem, &count);
    for (Method method = 0; method < METHOD_COUNT; method++) {
        Settings settings = case_settings(made.problem, method, 3000);
        Run *run = case_run(made.problem, &settings, method);
        assert_int_equal(run->iteration_count, 10);
        for (size_t i = 0; i < run->iteration_count; i++) {
            const Iteration *iteration = &run->iterations[i];
            double best = INFINITY;
            for (size_t j = 0; j < count; j++)
                best = fmin(best, point_weighted(truth[j], iteration->choice.weighting));
            assert_near(point_weighted(iteration->best, iteration->choice.weighting), best, 1e-14);
            assert_int_equal(iteration->steps, 3000);
        }
        run_free(run);
    }
    free(truth);
    case_free(&made);
}

static double hypervolume_ratio(const Run *run, const char *best_known)
{
    Point *best;
    size_t count;
    Error error;
    require(load_frontier(best_known, &best, &count, &error));
    Box frame = points_bounds(best, count);
    double ratio = hypervolume_scaled(run->front.points, run->front.count, 2, frame) /
                   hypervolume_scaled(best, count, 2, frame);
    free(best);
    return ratio;
}

static void exact_optima_give_the_known_hypervolumes(void **state)
{
    (void)state;
    static const double known[][5] = {
        [METHOD_UNIFORM] = {0.9229, 0.9670, 0.9459, 0.9660, 0.9625},
        [METHOD_ITERATIVE] = {0.9512, 0.9628, 0.9471, 0.9645, 0.9644},
    };
    for (size_t i = 0; i < 5; i++) {
        char name[32];
        text_format(name, sizeof name, "orlib/port%zu.txt", i + 1);
        Case made = case_file(support_data(name).text);
        text_format(name, sizeof name, "fronts/port%zu.csv", i + 1);
        for (Method method = METHOD_UNIFORM; method <= METHOD_ITERATIVE; method++) {
            Settings settings = case_settings(made.problem, method, 15000);
            settings.top = 1;
            Run *run = case_run(made.problem, &settings, i);
            assert_near(hypervolume_ratio(run, support_data(name).text), known[method][i], 0.0002);
            run_free(run);
        }
        case_free(&made);
    }
}

static void flips_return_feasible_portfolios_or_admit_to_none(void **state)
{
    (void)state;
    Case made = case_market(20, 1, (Constraints){{3, 6}, 0.02, 0.8, 0.01, ""});
    Settings settings = case_settings(made.problem, METHOD_ITERATIVE, 5000);
    settings.moves = MOVES_FLIP;
    Run *run = case_run(made.problem, &settings, 1);
    for (size_t i = 0; i < run->iteration_count; i++)
        assert_true(run->iterations[i].returned > 0 && run->iterations[i].choice.penalty > 0);
    check_solutions(made.problem, run);
    run_free(run);

    settings.steps = 1;
    run = case_run(made.problem, &settings, 1);
    assert_int_equal(run->iteration_count, 10);
    assert_int_equal(run->front.count, 0);
    run_free(run);
    case_free(&made);
}

static void replay_ends_at_the_front_and_its_gains_sum_to_the_hypervolume(void **state)
{
    (void)state;
    Case made = case_market(20, 2, settings_default().constraints);
    Settings settings = case_settings(made.problem, METHOD_RANDOM, 2000);
    Run *run = case_run(made.problem, &settings, 1);
    Nondominated replayed;
    double gains[10];
    require(run_front_after(run, 10, &replayed) &&
            run_gains(run, points_bounds(run->front.points, run->front.count), gains));
    assert_int_equal(replayed.count, run->front.count);
    assert_memory_equal(replayed.points, run->front.points, replayed.count * sizeof(Point));
    assert_memory_equal(replayed.tags, run->front.tags, replayed.count * sizeof(uint32_t));
    double sum = 0;
    for (size_t i = 0; i < COUNT_OF(gains); i++)
        sum += gains[i];
    assert_near(sum, run_hypervolume(run), 1e-12);
    nondominated_clear(&replayed);
    run_free(run);
    case_free(&made);
}

static void a_large_front_is_thinned_to_its_cap_and_says_so(void **state)
{
    (void)state;
    Case made = case_market(20, 2, (Constraints){{5, 5}, 0.01, 1, 0.01, ""});
    Settings settings = case_settings(made.problem, METHOD_ITERATIVE, 2000);
    Run *run = case_run(made.problem, &settings, 1);
    double before = run_hypervolume(run);
    Box ends = points_bounds(run->front.points, run->front.count);
    settings.max_points = 300;
    Error error;
    assert_true(search_fill(made.problem, &settings, NULL, run, &error));
    assert_true(run->fill.thinned && run->fill.outcome == FILL_COMPLETE);
    assert_in_range(run->front.count, 200, 300);
    assert_true(run_hypervolume(run) > before - 0.005);
    assert_true(run->front.points[0].f1 <= ends.low.f1);
    assert_true(run->front.points[run->front.count - 1].f2 <= ends.low.f2);
    run_free(run);
    case_free(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_filled_front_equals_the_enumerated_one),
        cmocka_unit_test(the_filled_front_of_a_qubo_equals_the_enumerated_one),
        cmocka_unit_test(the_filled_front_of_the_25_bit_file_equals_the_enumerated_one),
        cmocka_unit_test(results_on_the_assignment_qubo_are_exact_permutations),
        cmocka_unit_test(values_on_a_larger_qubo_are_exact),
        cmocka_unit_test(each_lambda_finds_its_enumerated_optimum),
        cmocka_unit_test(exact_optima_give_the_known_hypervolumes),
        cmocka_unit_test(flips_return_feasible_portfolios_or_admit_to_none),
        cmocka_unit_test(replay_ends_at_the_front_and_its_gains_sum_to_the_hypervolume),
        cmocka_unit_test(a_large_front_is_thinned_to_its_cap_and_says_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
