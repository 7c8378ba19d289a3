#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "problem/qubo/constraint_groups.h"
#include "support/made_qubos.h"
#include "support/support.h"

static bool satisfies(const BitGroup *group, const void *state)
{
    size_t ones = 0;
    for (size_t i = 0; i < group->size; i++)
        ones += bits_get(state, group->bits[i]);
    uint32_t columns = 0;
    for (size_t row = 0; group->kind == GROUP_PERMUTATION && row < group->ones; row++)
        columns |= 1U << group_column(group, state, row);
    return group->kind == GROUP_FREE ||
           (ones == group->ones && (group->kind == GROUP_COUNT || columns + 1 == 1U << ones));
}

/* Over every state, G is 0 where the groups are satisfied and above 0 elsewhere. */
static void assert_exact(const Problem *problem)
{
    const ConstraintGroups *groups = problem->qubo->groups;
    for (uint32_t number = 0; number < 1U << problem->qubo->bits; number++) {
        unsigned char state[] = {number & 255, number >> 8};
        bool satisfied = true;
        for (size_t i = 0; i < groups->count; i++)
            satisfied &= satisfies(&groups->groups[i], state);
        double violation = case_value(problem, QUBO_G, state);
        assert_true(satisfied ? violation == 0 : violation > 0);
    }
}

static void the_usual_constraints_are_found_in_any_order_scale_and_storage(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"p2", "a permutation of 2"},
        {"p3", "a permutation of 3"},
        {"p12", "a permutation of 12"},
        {"1/4", "a one-hot group of 4 bits"},
        {"1/3 1/2 1/4 f1", "3 one-hot groups of 2 to 4 bits, 1 free bit"},
        {"4/9", "exactly 4 of 9 bits"},
        {"2/4 3/5", "2 groups of 4 to 5 bits with a fixed count"},
        {"1/1 0/2 3/3 f2", "6 fixed bits, 2 free bits"},
        {"f2 p3 2/5 p4 1/3",
         "2 permutations of 3 to 4, a one-hot group of 3 bits, exactly 2 of 5 bits, 2 free bits"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (uint64_t seed = 0; seed < 6; seed++) {
            QuboStorage storage = seed % 2 ? STORAGE_SPARSE : STORAGE_DENSE;
            Case made = made_qubo_case(
                made_qubo((QuboRecipe){cases[i][0], seed, seed > 1, .storage = storage}));
            require(made.problem->qubo->groups);
            char text[160];
            constraint_groups_describe(made.problem->qubo->groups, text, sizeof text);
            assert_string_equal(text, cases[i][1]);
            if (made.problem->qubo->bits <= 10)
                assert_exact(made.problem);
            case_free(&made);
        }
    }
}

static void a_permutation_in_the_usual_order_keeps_its_rows(void **state)
{
    (void)state;
    Case made = made_qubo_case(made_qubo((QuboRecipe){.groups = "p5"}));
    for (size_t i = 0; i < 25; i++)
        assert_int_equal(made.problem->qubo->groups->groups[0].bits[i], i);
    case_free(&made);
}

static void assert_unrecognised(Qubo *qubo)
{
    Case made = made_qubo_case(qubo);
    assert_null(made.problem->qubo->groups);
    case_free(&made);
}

static void one_wrong_term_anywhere_is_noticed(void **state)
{
    (void)state;
    static const struct {
        const char *groups;
        size_t bits;
    } cases[] = {{"1/3 1/4", 7}, {"3/6", 6}, {"p3", 9}, {"p4", 16}};
    for (size_t n = 0; n < COUNT_OF(cases); n++) {
        size_t bits = cases[n].bits;
        for (size_t at = 0; at <= 2 * bits * bits; at++) {
            Qubo *qubo = made_qubo((QuboRecipe){.groups = cases[n].groups});
            if (at == 2 * bits * bits)
                qubo->parts[QUBO_G].constant += 1;
            else
                qubo_add(qubo, QUBO_G, at / 2 / bits, at / 2 % bits, at % 2 ? 0.001 : -2);
            assert_unrecognised(qubo);
        }
    }
}

static Qubo *like_terms(double constant, double linear, double coupling)
{
    Error error;
    Qubo *qubo = qubo_create((QuboShape){4, 2, true, STORAGE_BY_DENSITY}, &error);
    require(qubo);
    for (size_t i = 0; i < 4; i++)
        for (size_t j = i; j < 4; j++)
            qubo_add(qubo, QUBO_G, i, j, i == j ? linear : coupling);
    qubo->parts[QUBO_G].constant = constant;
    return qubo;
}

static void what_only_resembles_one_hot_is_not_taken_for_it(void **state)
{
    (void)state;
    assert_unrecognised(like_terms(0, 0, 2));   /* at most one */
    assert_unrecognised(like_terms(1, -1, 1));  /* one or two */
    assert_unrecognised(like_terms(0, -1, 2));  /* 0 for none or two, and below 0 for one */
    assert_unrecognised(like_terms(-1, 1, -2)); /* the sign is wrong */
    assert_unrecognised(like_terms(0, 3, -2));  /* none or all */

    Qubo *overlapping = made_qubo((QuboRecipe){.groups = "1/3 1/3"});
    qubo_add(overlapping, QUBO_G, 0, 0, -1);
    qubo_add(overlapping, QUBO_G, 3, 3, -1);
    qubo_add(overlapping, QUBO_G, 0, 3, 2);
    overlapping->parts[QUBO_G].constant += 1;
    assert_unrecognised(overlapping);
}

/* A grid of 3 x 3, with its constant set to make a permutation come out at 0. */
static Qubo *random_grid(Random *random)
{
    Error error;
    Qubo *qubo = qubo_create((QuboShape){9, 2, true, STORAGE_BY_DENSITY}, &error);
    require(qubo);
    for (size_t line = 0; line < 6; line++) {
        double linear = -(double)random_below(random, 3);
        double coupling = 1 + (double)random_below(random, 4);
        size_t first = line < 3 ? 3 * line : line - 3;
        size_t stride = line < 3 ? 1 : 3;
        for (size_t i = 0; i < 3; i++)
            for (size_t j = i; j < 3; j++)
                qubo_add(qubo, QUBO_G, first + i * stride, first + j * stride,
                         i == j ? linear : coupling);
        qubo->parts[QUBO_G].constant -= linear;
    }
    return qubo;
}

static void whatever_is_recognised_is_exact(void **state)
{
    (void)state;
    enum { TRIALS = 400 };
    Random random = {1};
    size_t recognised = 0;
    for (size_t trial = 0; trial < TRIALS; trial++) {
        double constant = (double)random_below(&random, 7);
        double linear = 1 - (double)random_below(&random, 6);
        double coupling = (double)random_below(&random, 5) - 1;
        Case made = made_qubo_case(trial % 2 ? random_grid(&random)
                                             : like_terms(constant, linear, coupling));
        if (made.problem->qubo->groups) {
            assert_exact(made.problem);
            recognised++;
        }
        case_free(&made);
    }
    assert_in_range(recognised, 20, TRIALS / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_usual_constraints_are_found_in_any_order_scale_and_storage),
        cmocka_unit_test(a_permutation_in_the_usual_order_keeps_its_rows),
        cmocka_unit_test(one_wrong_term_anywhere_is_noticed),
        cmocka_unit_test(what_only_resembles_one_hot_is_not_taken_for_it),
        cmocka_unit_test(whatever_is_recognised_is_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
