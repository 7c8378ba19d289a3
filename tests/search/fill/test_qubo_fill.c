
#include "base/memory.h"
#include "base/random.h"
#include "search/fill/fill.h"
#include "support/made_qubos.h"
#include "support/support.h"

static Settings settings_for(const Problem *problem, SolverKind solver, Moves moves, uint64_t steps)
{
    Settings settings = case_settings(problem, METHOD_RANDOM, steps);
    settings.solver = solver;
    settings.moves = moves;
    settings.top = 1;
    settings.fill = true;
    return settings;
}

static void assert_exact_solutions(const Problem *problem, const Run *run)
{
    for (size_t i = 0; i < run->front.count; i++) {
        const void *solution = nondominated_solution(&run->front, i);
        unsigned char decoded[2048];
        Point point;
        assert_true(problem_decode(problem, solution, decoded));
        require(problem_evaluate(problem, solution, 1, &point));
        assert_true(point_equals(point, run->front.points[i]));
    }
}

static void assert_enumerated_front(const Problem *problem, const Settings *settings)
{
    size_t count;
    Point *truth = case_true_front(problem, &count);
    Run *run = case_run(problem, settings, 1);
    assert_int_equal(run->fill.outcome, settings->fill ? FILL_COMPLETE : FILL_NONE);
    assert_int_equal(run->front.count, count);
    for (size_t i = 0; i < count; i++)
        assert_true(point_equals(run->front.points[i], truth[i]));
    assert_exact_solutions(problem, run);
    run_free(run);
    free(truth);
}

static const char *const TINY[] = {"p4", "1/4 1/3 1/5 1/2", "6/14", "p3 2/4 f2", "f14"};

static void every_move_set_fills_the_enumerated_front(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(TINY); i++) {
        for (uint64_t seed = 0; seed < 4; seed++) {
            Case made = made_qubo_case(
                made_qubo((QuboRecipe){TINY[i], seed, seed % 2 == 1, .degree = seed / 2 * 2,
                                       .storage = seed / 2 ? STORAGE_SPARSE : STORAGE_DENSE}));
            SolverKind solver = seed < 2 ? SOLVER_DA : SOLVER_SWEEP;
            Settings settings = settings_for(made.problem, solver, MOVES_EXCHANGE, 1);
            assert_enumerated_front(made.problem, &settings);
            settings = settings_for(made.problem, SOLVER_DA, MOVES_FLIP, 100);
            if (seed < 2)
                assert_enumerated_front(made.problem, &settings);
            case_free(&made);
        }
    }
}

/* With room for every feasible state, a solver's answer is the whole front. */
static void exchanges_alone_reach_the_enumerated_front(void **state)
{
    (void)state;
    static const char *const groups[] = {"p4", "1/4 1/3 1/3", "3/7", "p3 f2", "2/2 0/2"};
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        for (uint64_t seed = 0; seed < 4; seed++) {
            Case made =
                made_qubo_case(made_qubo((QuboRecipe){groups[i], seed, .shuffled = seed % 2 == 1}));
            SolverKind solver = seed < 2 ? SOLVER_DA : SOLVER_SWEEP;
            Settings settings = settings_for(made.problem, solver, MOVES_EXCHANGE, 500);
            settings.top = 64;
            settings.fill = false;
            assert_enumerated_front(made.problem, &settings);
            case_free(&made);
        }
    }
}

static void one_to_eight_objectives_have_their_enumerated_fronts(void **state)
{
    (void)state;
    static const QuboRecipe recipes[] = {
        {"f14", .objectives = 1},
        {"p4", .objectives = 1},
        {"f14", .objectives = 3},
        {"f15", .objectives = 4, .degree = 2, .storage = STORAGE_SPARSE},
        {"6/13", .objectives = 4, .scale = 0.001},
        {"f12", .objectives = 5},
        {"p3 1/4 f3", .objectives = 5},
        {"f11", .objectives = 6},
        {"f9", .objectives = 8},
    };
    for (size_t i = 0; i < COUNT_OF(recipes); i++) {
        QuboRecipe recipe = recipes[i];
        recipe.seed = i;
        recipe.shuffled = true;
        Case made = made_qubo_case(made_qubo(recipe));
        Settings settings = settings_for(made.problem, SOLVER_DA, MOVES_EXCHANGE, 20);
        assert_enumerated_front(made.problem, &settings);
        case_free(&made);
    }
}

/* Weights of 1 and -1 give many cuts the same values. */
static void cuts_with_many_ties_have_their_enumerated_fronts(void **state)
{
    (void)state;
    enum { NODES = 15, EDGES = 30 };
    for (uint64_t seed = 0; seed < 12; seed++) {
        Error error;
        QuboShape shape = {NODES, 2 + seed % 3, false, seed % 2 ? STORAGE_SPARSE : STORAGE_DENSE};
        Qubo *qubo = qubo_create(shape, &error);
        require(qubo);
        Random random = {seed};
        for (size_t edge = 0; edge < EDGES; edge++) {
            size_t i = random_below(&random, NODES);
            size_t j = random_below(&random, NODES);
            for (size_t k = 0; k < shape.objectives; k++) {
                double weight = random_below(&random, 2) ? 1 : -1;
                qubo_add(qubo, qubo_objective(k), i, i, weight);
                qubo_add(qubo, qubo_objective(k), j, j, weight);
                qubo_add(qubo, qubo_objective(k), i, j, -2 * weight);
            }
        }
        Case made = made_qubo_case(qubo);
        Settings settings = settings_for(made.problem, SOLVER_DA, MOVES_FLIP, 20);
        assert_enumerated_front(made.problem, &settings);
        case_free(&made);
    }
}

static void a_constraint_of_no_known_form_keeps_the_penalty(void **state)
{
    (void)state;
    for (size_t objectives = 2; objectives <= 3; objectives++) {
        Qubo *qubo = made_qubo((QuboRecipe){"1/5 f6", 1, .objectives = objectives});
        qubo_add(qubo, QUBO_G, 5, 6, 1); /* not both */
        Case made = made_qubo_case(qubo);
        assert_null(qubo->groups);
        Settings settings = settings_for(made.problem, SOLVER_DA, MOVES_FLIP, 100);
        assert_enumerated_front(made.problem, &settings);
        case_free(&made);
    }
}

/* Bits that are fixed make it large enough for the grid, and leave its front as it was. */
static void a_fill_on_a_grid_ends_with_the_whole_front(void **state)
{
    (void)state;
    Qubo *small = made_qubo((QuboRecipe){"f13", 1, .objectives = 3});
    Case known = made_qubo_case(small);
    Error error;
    Qubo *large = qubo_create((QuboShape){73, 3, true, STORAGE_BY_DENSITY}, &error);
    require(large);
    for (size_t i = 0; i < large->bits; i++) {
        qubo_add(large, QUBO_G, i, i, i >= small->bits);
        for (size_t j = i; j < small->bits; j++)
            for (size_t k = 0; k < 3; k++)
                qubo_add(large, qubo_objective(k), i, j,
                         (double)qubo_units(small, qubo_objective(k), i, j));
    }
    Case made = made_qubo_case(large);
    Settings settings = settings_for(made.problem, SOLVER_DA, MOVES_EXCHANGE, 20);
    Run *run = case_run(made.problem, &settings, 1);
    size_t count;
    Point *truth = case_true_front(known.problem, &count);
    assert_false(run->fill.thinned);
    assert_int_equal(run->front.count, count);
    for (size_t i = 0; i < count; i++)
        assert_true(point_equals(run->front.points[i], truth[i]));
    free(truth);
    run_free(run);
    case_free(&made);
    case_free(&known);
}

static void one_seed_gives_one_result_on_any_threads(void **state)
{
    (void)state;
    static const QuboRecipe recipes[] = {
        {.groups = "f40"}, {.groups = "p6 5/12"}, {"f18", .degree = 2, .objectives = 3}};
    for (size_t i = 0; i < COUNT_OF(recipes); i++) {
        Case made = made_qubo_case(made_qubo(recipes[i]));
        Settings settings = settings_for(made.problem, SOLVER_SWEEP, MOVES_EXCHANGE, 130);
        Run *alone = case_run(made.problem, &settings, 1);
        settings.threads = 3;
        Run *shared = case_run(made.problem, &settings, 1);
        const Nondominated *front = &alone->front;
        assert_int_equal(shared->fill.expansions, alone->fill.expansions);
        assert_int_equal(shared->front.count, front->count);
        assert_memory_equal(shared->front.solutions, front->solutions,
                            front->count * front->solution_size);
        assert_memory_equal(shared->front.tags, front->tags, front->count * sizeof(uint32_t));
        run_free(alone);
        run_free(shared);
        case_free(&made);
    }
}

/* A ring of bits that each want to differ from the next: at best all 4,096 pairs do. A descent
 * stops with about one pair in six alike. */
static void regions_of_a_large_sparse_qubo_are_annealed_from_nothing(void **state)
{
    (void)state;
    enum { BITS = 4096 };
    Error error;
    Qubo *qubo = qubo_create((QuboShape){BITS, 1, false, STORAGE_BY_DENSITY}, &error);
    require(qubo);
    for (size_t bit = 0; bit < BITS; bit++) {
        qubo_add(qubo, QUBO_B, bit, bit, -2);
        qubo_add(qubo, QUBO_B, bit, (bit + 1) % BITS, 2);
    }
    Case made = made_qubo_case(qubo);
    Settings settings = settings_for(made.problem, SOLVER_DA, MOVES_FLIP, 1);
    Run *run = run_create(1, bits_size(BITS));
    Pool *pool = pool_create(2);
    require(run && pool);
    SolverSetup setup = {SOLVER_DA, made.problem, MOVES_FLIP, &KERNEL_SCALAR, pool, .most_top = 1};
    Fill *fill = fill_create(setup, &settings, run, &error);
    require(fill);
    for (size_t round = 0; round < 8; round++)
        assert_true(fill_advance(fill));
    assert_int_equal(run->front.count, 1);
    assert_true(run->front.points[0].f1 < -0.96 * BITS);
    assert_exact_solutions(made.problem, run);
    fill_free(fill);
    pool_free(pool);
    run_free(run);
    case_free(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_move_set_fills_the_enumerated_front),
        cmocka_unit_test(exchanges_alone_reach_the_enumerated_front),
        cmocka_unit_test(one_to_eight_objectives_have_their_enumerated_fronts),
        cmocka_unit_test(cuts_with_many_ties_have_their_enumerated_fronts),
        cmocka_unit_test(a_constraint_of_no_known_form_keeps_the_penalty),
        cmocka_unit_test(a_fill_on_a_grid_ends_with_the_whole_front),
        cmocka_unit_test(one_seed_gives_one_result_on_any_threads),
        cmocka_unit_test(regions_of_a_large_sparse_qubo_are_annealed_from_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
