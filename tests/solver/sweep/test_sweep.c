/* The sweep solver, against enumeration, exact evaluation and Boltzmann's distribution. */
#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "problem/qubo/local_fields.h"
#include "solver/sweep/replicas.h"
#include "solver/sweep/sweep.h"
#include "support/made_qubos.h"
#include "support/support.h"

/* Both forms, and with the weightings below every width in each. */
static const QuboRecipe RECIPES[] = {
    {"f130", 1, .degree = 2},
    {"f130", 2, .degree = 5, .scale = 0.37},
    {"1/4 2/6 f60", 3, .shuffled = true, .degree = 5},
    {"f130", 4, .objectives = 3},
    {"f70", 5, .scale = 1e9},
    {"3/70", 6, .shuffled = true},
};

static const Weighting WEIGHTINGS[] = {{{1, 0}}, {{0.3, 0.6, 0.1}}};

typedef struct {
    Pool *pool;
    Solver *solver;
    const BestSolutions *best;
    Trace trace;
} Solved;

static Solved solve(const Problem *problem, const Kernel *kernel, size_t threads, SolverCall call)
{
    Error error;
    Solved solved = {.pool = pool_create(threads)};
    SolverSetup setup = {SOLVER_SWEEP, problem,     MOVES_FLIP,
                         kernel,       solved.pool, .most_top = call.top};
    Solver *solver = solved.solver = sweep_create(&setup, &error);
    require(solver);
    call.penalty = problem_momc(problem, call.weighting);
    solver->begin(solver, &call);
    while (solver->effort.fraction < 1)
        require(solver->advance(solver, 0.001, &solved.trace, &error));
    solved.best = solver->best(solver, call.top);
    require(solved.best && solved.best->count > 0);
    return solved;
}

static void solved_free(Solved *solved)
{
    solver_free(solved->solver);
    pool_free(solved->pool);
}

static const Kernel *fastest(void)
{
    Error error;
    return kernel_choose(&error);
}

static void check_same_everywhere(const Problem *problem, SolverCall call)
{
    Solved first = solve(problem, fastest(), 1, call);
    assert_int_equal(first.solver->effort.steps, call.steps);
    for (size_t i = 0; KERNELS[i]; i++) {
        if (!KERNELS[i]->is_supported())
            continue;
        Solved other = solve(problem, KERNELS[i], i + 1, call);
        assert_int_equal(other.best->count, first.best->count);
        assert_memory_equal(other.best->solutions, first.best->solutions,
                            first.best->count * bits_size(problem->summary.bits));
        solved_free(&other);
    }
    solved_free(&first);
}

static void a_seed_gives_one_result_on_any_kernel_and_threads(void **state)
{
    (void)state;
    for (size_t i = 0; i < 2 * COUNT_OF(RECIPES); i++) {
        Case made = made_qubo_case(made_qubo(RECIPES[i / 2]));
        check_same_everywhere(made.problem,
                              (SolverCall){WEIGHTINGS[i % 2], .seed = i, .top = 50, .steps = 701});
        case_free(&made);
    }
}

static void check_energies(const Problem *problem, const SweepMatrix *matrix, Replicas *replicas,
                           double tolerance)
{
    const Qubo *qubo = problem->qubo;
    matrix->form->measure(replicas);
    const uint64_t *words = matrix->form->read(replicas);
    for (size_t i = 0; i < matrix->form->replica_count; i++) {
        unsigned char bits[32] = {0};
        for (size_t bit = 0; bit < qubo->bits; bit++)
            if (words[i * words_for(qubo->bits) + bit / WORD_BITS] >> bit % WORD_BITS & 1)
                bits_flip(bits, bit);
        double exact = 0;
        for (size_t part = 0; part < QUBO_MAX_PARTS; part++)
            exact += matrix->rounding.factors.of[part] *
                     (double)(qubo_evaluate(qubo, part, bits) - qubo->parts[part].offset);
        assert_near((double)replicas->energies[i], exact, tolerance * (fabs(exact) + 1e4) + 1e-6);
    }
}

static void running_energies_are_those_of_the_states(void **state)
{
    (void)state;
    for (size_t i = 0; i < 2 * COUNT_OF(RECIPES); i++) {
        Case made = made_qubo_case(made_qubo(RECIPES[i / 2]));
        Arena arena = {0};
        Random random = {i};
        SweepMatrix *matrix = matrix_create(made.problem->qubo, fastest(), &arena);
        require(matrix);
        assert_int_equal(matrix->form->replica_count, i / 2 < 3 ? WORD_BITS : 1);
        Replicas *replicas = matrix->form->create_replicas(matrix, &arena);
        matrix_weigh(matrix, WEIGHTINGS[i % 2], problem_momc(made.problem, WEIGHTINGS[i % 2]));
        bool exact = i % 2 == 0 && !qubo_is_constrained(made.problem->qubo);
        matrix->form->start_at_random(replicas, &random);
        for (int octave = 33; octave >= 0; octave -= 3) {
            matrix->form->sweep(replicas, ldexpf(1, octave), random_next(&random));
            check_energies(made.problem, matrix, replicas, exact ? 0 : 2e-3);
        }
        arena_clear(&arena);
        case_free(&made);
    }
}

static void sweeps_draw_from_boltzmanns_distribution(void **state)
{
    enum { BITS = 6, SWEEPS = 3000, TEMPERATURE = 60 };
    (void)state;
    Case made = case_qubo(BITS, 1, false, 0);
    double weights = 0;
    double expected = 0;
    for (unsigned bits = 0; bits < 1 << BITS; bits++) {
        double energy = case_value(made.problem, QUBO_B, &(unsigned char){(unsigned char)bits});
        weights += exp(-energy / TEMPERATURE);
        expected += energy * exp(-energy / TEMPERATURE);
    }
    Arena arena = {0};
    Random random = {1};
    SweepMatrix *matrix = matrix_create(made.problem->qubo, fastest(), &arena);
    require(matrix);
    Replicas *replicas = matrix->form->create_replicas(matrix, &arena);
    matrix_weigh(matrix, WEIGHTINGS[0], 0);
    matrix->form->start_at_random(replicas, &random);
    double mean = 0;
    for (size_t sweep = 0; sweep < SWEEPS; sweep++) {
        matrix->form->sweep(replicas, TEMPERATURE, random_next(&random));
        matrix->form->measure(replicas);
        for (size_t i = 0; i < WORD_BITS; i++)
            mean += (double)replicas->energies[i] / SWEEPS / WORD_BITS;
    }
    assert_near(mean, expected / weights, 1.5);
    arena_clear(&arena);
    case_free(&made);
}

static void it_reaches_the_enumerated_front(void **state)
{
    (void)state;
    static const QuboRecipe recipes[] = {
        {"f1", .seed = 1},
        {"f12", .seed = 2},
        {"f12", 3, .degree = 3, .scale = 1e-7},
        {"f10", 4, .scale = 1e12},
        {"p3", 5, .shuffled = true},
        {"1/3 2/5 f2", 6, .shuffled = true},
    };
    for (size_t i = 0; i < COUNT_OF(recipes); i++) {
        Case made = made_qubo_case(made_qubo(recipes[i]));
        Settings settings = case_settings(made.problem, METHOD_UNIFORM, 400);
        settings.solver = SOLVER_SWEEP;
        settings.moves = MOVES_FLIP;
        Run *run = case_run(made.problem, &settings, i);
        size_t count;
        Point *front = case_true_front(made.problem, &count);
        assert_int_equal(run->front.count, count);
        for (size_t k = 0; k < count; k++)
            assert_true(point_equals(run->front.points[k], front[k]));
        free(front);
        run_free(run);
        case_free(&made);
    }
}

/* A cut in which every edge can be satisfied, so the optimum is known at any size. */
static Case planted_cut(size_t nodes, size_t edges, double heavy, double *optimum)
{
    Error error;
    Random random = {edges};
    Qubo *qubo = qubo_create((QuboShape){.bits = nodes, .objectives = 1}, &error);
    require(qubo);
    *optimum = 0;
    for (size_t edge = 0; edge < edges; edge++) {
        /* Two halves, of which the second has the heavy edges, and in each a hub. */
        size_t half = edge % 2;
        size_t a = 2 * (edge % 7 < 2 ? 0 : random_below(&random, nodes / 2)) + half;
        size_t b = (a + 2 + 2 * random_below(&random, nodes / 2 - 1)) % nodes;
        double size = (half ? heavy : 1) * (double)(1 + random_below(&random, 3));
        double weight = (random_mix(a) ^ random_mix(b)) & 1 ? -size : size;
        qubo_add(qubo, QUBO_B, a, a, weight);
        qubo_add(qubo, QUBO_B, b, b, weight);
        qubo_add(qubo, QUBO_B, a, b, -2 * weight);
        *optimum += fmin(weight, 0);
    }
    return made_qubo_case(qubo);
}

static void it_finds_planted_optima_whatever_the_scales(void **state)
{
    (void)state;
    static const double heavy[] = {1, 100, 65536.5};
    for (size_t i = 0; i < 2 * COUNT_OF(heavy); i++) {
        double optimum;
        Case made = planted_cut(300, i % 2 ? 30000 : 1200, heavy[i / 2], &optimum);
        Solved solved =
            solve(made.problem, fastest(), 1, (SolverCall){WEIGHTINGS[0], .top = 1, .steps = 500});
        assert_near(solved.best->points[0].f1, optimum, 0);
        solved_free(&solved);
        case_free(&made);
    }
}

static void check_solutions(const Problem *problem, const BestSolutions *best)
{
    size_t size = bits_size(problem->summary.bits);
    for (size_t i = 0; i < best->count; i++) {
        const unsigned char *bits = best->solutions + i * size;
        assert_near(case_value(problem, QUBO_G, bits), 0, 0);
        assert_near(case_value(problem, QUBO_B, bits), best->points[i].f1, 1e-9);
        for (size_t k = 0; k < i; k++)
            require(best->points[k].f1 <= best->points[i].f1 &&
                    memcmp(bits, best->solutions + k * size, size) != 0);
    }
}

static void any_budget_gives_distinct_feasible_solutions_and_a_trace(void **state)
{
    (void)state;
    static const SolverCall budgets[] = {
        {.steps = 5}, {.steps = 300}, {.seconds = 1e-9}, {.seconds = 0.005}};
    Case made = made_qubo_case(made_qubo(RECIPES[2]));
    for (size_t i = 0; i < COUNT_OF(budgets); i++) {
        SolverCall call = budgets[i];
        call.weighting = WEIGHTINGS[0];
        call.top = 20;
        Solved solved = solve(made.problem, fastest(), 2, call);
        check_solutions(made.problem, solved.best);
        assert_true(solved.trace.count > 0);
        if (call.steps == 300) {
            const TraceSample *last = &solved.trace.samples[TRACE_SAMPLES - 1];
            assert_int_equal(solved.best->count, call.top);
            assert_int_equal(solved.trace.count, TRACE_SAMPLES);
            assert_true(solved.trace.samples[0].accepted > last->accepted);
            assert_true(solved.trace.samples[0].temperature > last->temperature);
            assert_true(last->energy > solved.best->points[0].f1 - 0.01 && last->violation == 0);
        }
        solved_free(&solved);
    }
    case_free(&made);
}

static void a_portfolio_is_refused(void **state)
{
    (void)state;
    Error error;
    Case made = case_market(12, 1, settings_default().constraints);
    assert_null(sweep_create(&(SolverSetup){.problem = made.problem}, &error));
    assert_contains(error.message, "portfolios");
    case_free(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_seed_gives_one_result_on_any_kernel_and_threads),
        cmocka_unit_test(running_energies_are_those_of_the_states),
        cmocka_unit_test(sweeps_draw_from_boltzmanns_distribution),
        cmocka_unit_test(it_reaches_the_enumerated_front),
        cmocka_unit_test(it_finds_planted_optima_whatever_the_scales),
        cmocka_unit_test(any_budget_gives_distinct_feasible_solutions_and_a_trace),
        cmocka_unit_test(a_portfolio_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
