/* Sparse and dense storage, against each other and against the terms as they were added. */
#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "problem/qubo/local_fields.h"
#include "problem/qubo/scalarise.h"
#include "support/made_qubos.h"
#include "support/support.h"

enum { BITS = 150, OBJECTIVES = 4, PARTS = OBJECTIVES + 1, STATES = 6 };

typedef struct {
    size_t i, j;
    int quarters;
} Term;

/* Either way round, and some pairs more than once. */
static Term nth_term(QuboPart part, size_t index)
{
    Random random = {random_derive(part, index)};
    size_t i = random_below(&random, BITS);
    size_t j = random_below(&random, BITS);
    return (Term){i, j, (int)random_below(&random, 41) - 20};
}

static Case make(QuboStorage storage, size_t terms)
{
    Error error;
    Qubo *qubo = qubo_create((QuboShape){BITS, OBJECTIVES, true, storage}, &error);
    require(qubo);
    for (size_t part = 0; part < PARTS; part++) {
        qubo->parts[part].constant = (double)part;
        for (size_t index = 0; index < terms; index++) {
            Term term = nth_term(part, index);
            qubo_add(qubo, part, term.i, term.j, term.quarters / 4.0);
        }
    }
    qubo->maximised[3] = true;
    return made_qubo_case(qubo);
}

static double sum_of_terms(QuboPart part, size_t terms, const void *bits)
{
    double sum = part;
    for (size_t index = 0; index < terms; index++) {
        Term term = nth_term(part, index);
        sum += bits_get(bits, term.i) && bits_get(bits, term.j) ? term.quarters / 4.0 : 0;
    }
    return part == qubo_objective(3) ? -sum : sum;
}

static void check_values(const Problem *problem, size_t terms)
{
    Random random = {terms};
    unsigned char states[STATES][(BITS + 7) / 8] = {{0}};
    for (size_t i = 0; i < STATES; i++)
        for (size_t bit = 0; bit < BITS; bit++)
            if (random_below(&random, STATES - 1) < i)
                bits_flip(states[i], bit);
    Point points[STATES];
    require(problem_evaluate(problem, states, STATES, points));
    for (size_t i = 0; i < STATES; i++) {
        for (size_t k = 0; k < OBJECTIVES; k++)
            assert_near(points[i].f[k], sum_of_terms(qubo_objective(k), terms, states[i]), 0);
        int64_t violation = qubo_evaluate(problem->qubo, QUBO_G, states[i]);
        assert_near(qubo_value(problem->qubo, QUBO_G, violation),
                    sum_of_terms(QUBO_G, terms, states[i]), 0);
    }
}

static void check_same(const Problem *a, const Problem *b)
{
    Weighting weighting = {{0.1, 0.2, 0.3, 0.4}};
    assert_int_equal(a->summary.fingerprint, b->summary.fingerprint);
    assert_true(point_equals(a->summary.paper_reference, b->summary.paper_reference));
    assert_near(problem_momc(a, weighting), problem_momc(b, weighting), 0);
    for (size_t part = 0; part < PARTS; part++) {
        double range[2][2];
        problem_term_range(a, part, &range[0][0], &range[0][1]);
        problem_term_range(b, part, &range[1][0], &range[1][1]);
        assert_memory_equal(range[0], range[1], sizeof range[0]);
        for (size_t at = 0; at < (size_t)BITS * BITS; at++)
            require(qubo_units(a->qubo, part, at / BITS, at % BITS) ==
                    qubo_units(b->qubo, part, at % BITS, at / BITS));
    }
}

static void both_storages_give_the_values_of_the_terms(void **state)
{
    (void)state;
    /* The more are added to a triangle, the fewer to a list. */
    for (size_t terms = 600; terms <= 6000; terms *= 10) {
        Case dense = make(STORAGE_DENSE, terms);
        Case sparse = make(STORAGE_SPARSE, terms);
        Case chosen = make(STORAGE_BY_DENSITY, terms);
        assert_true(qubo_is_dense(dense.problem->qubo) && !qubo_is_dense(sparse.problem->qubo));
        assert_int_equal(qubo_is_dense(chosen.problem->qubo), terms == 6000);
        check_values(dense.problem, terms);
        check_values(sparse.problem, terms);
        check_same(dense.problem, sparse.problem);
        case_free(&dense);
        case_free(&sparse);
        case_free(&chosen);
    }
}

static void a_weighted_row_is_the_weighted_sum_of_the_terms(void **state)
{
    (void)state;
    for (QuboStorage storage = STORAGE_DENSE; storage <= STORAGE_SPARSE; storage++) {
        Case made = make(storage, 600);
        const Qubo *qubo = made.problem->qubo;
        QuboFactors factors = qubo_factors(qubo, (Weighting){{1, 2, 4, 5}}, 3, 1);
        for (size_t bit = 0; bit < BITS; bit++) {
            uint32_t columns[BITS];
            double values[BITS];
            size_t count = qubo_weighted_row(qubo, &factors, bit, columns, values);
            for (size_t column = 0, at = 0; column < BITS; column++) {
                double sum = 0;
                for (size_t part = 0; part < PARTS; part++)
                    sum += (double)(part + 1) * problem_term(made.problem, part, bit, column);
                assert_near(at < count && columns[at] == column ? values[at++] : 0, sum, 1e-12);
            }
        }
        case_free(&made);
    }
}

static void the_annealer_takes_the_same_path_on_both(void **state)
{
    (void)state;
    Run *runs[2];
    for (size_t i = 0; i < 2; i++) {
        Case made = made_qubo_case(made_qubo((QuboRecipe){
            "1/4 2/5 f20", 3, .degree = 4, .storage = i ? STORAGE_SPARSE : STORAGE_DENSE}));
        Settings settings = case_settings(made.problem, METHOD_UNIFORM, 500);
        settings.moves = MOVES_FLIP;
        runs[i] = case_run(made.problem, &settings, 1);
        case_free(&made);
    }
    require(runs[0]->front.count > 3 && runs[0]->front.count == runs[1]->front.count);
    assert_memory_equal(runs[0]->front.points, runs[1]->front.points,
                        runs[0]->front.count * sizeof(Point));
    run_free(runs[0]);
    run_free(runs[1]);
}

static void a_million_bits_cost_only_their_terms(void **state)
{
    (void)state;
    Error error;
    Qubo *qubo = qubo_create((QuboShape){.bits = QUBO_MAX_BITS, .objectives = 1}, &error);
    require(qubo);
    qubo_add(qubo, QUBO_B, QUBO_MAX_BITS - 1, 70000, 2.5);
    qubo_add(qubo, QUBO_B, 70000, 70000, -1);
    Case made = made_qubo_case(qubo);
    unsigned char *bits = memory_array(bits_size(QUBO_MAX_BITS), 1);
    require(bits);
    bits_flip(bits, 70000);
    bits_flip(bits, QUBO_MAX_BITS - 1);
    Point point;
    require(problem_evaluate(made.problem, bits, 1, &point));
    assert_true(point_equals(point, (Point){{1.5, 0}}));
    assert_int_equal(qubo->parts[QUBO_B].terms, 2);
    free(bits);
    case_free(&made);
}

static Notes notes_on(double large, double small)
{
    Error error;
    Notes notes = {0};
    Qubo *qubo = qubo_create((QuboShape){3, 2, false, STORAGE_BY_DENSITY}, &error);
    require(qubo);
    qubo_add(qubo, QUBO_D, 0, 1, large);
    qubo_add(qubo, QUBO_D, 1, 2, small);
    require(qubo_seal(qubo, &error));
    qubo_note_rounding(qubo, &notes);
    qubo_free(qubo);
    return notes;
}

static void terms_that_rounding_spoils_are_reported(void **state)
{
    (void)state;
    Notes notes = notes_on(1e12, 1e-9);
    require(notes.count == 1);
    assert_contains(notes.items[0].text, "f2");
    assert_contains(notes.items[0].text, "1 became 0");
    notes_clear(&notes);
    assert_int_equal(notes_on(1e12, 1e-3).count, 0);
    assert_int_equal(notes_on(sqrt(2), 1.0 / 3).count, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_storages_give_the_values_of_the_terms),
        cmocka_unit_test(a_weighted_row_is_the_weighted_sum_of_the_terms),
        cmocka_unit_test(the_annealer_takes_the_same_path_on_both),
        cmocka_unit_test(a_million_bits_cost_only_their_terms),
        cmocka_unit_test(terms_that_rounding_spoils_are_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
