#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "problem/portfolio/portfolio_problem.h"
#include "support/case.h"
#include "support/support.h"

/* Each has 16 bits or fewer. */
static const struct {
    size_t assets;
    Constraints constraints;
} tiny[] = {
    {4, {{2, 2}, 0.125, 1, 0.125, ""}},
    {4, {{2, 4}, 0.2, 0.5, 0.1, ""}},
    {3, {{1, 3}, 0, 1, 0.2, ""}},
    {5, {{4, 4}, 0.25, 0.25, 0.05, ""}},
};

static bool is_feasible(const Problem *problem, const uint32_t *state, Holding *holdings)
{
    const Encoding *encoding = &problem->encoding;
    size_t lots[8] = {0};
    bool selected[8] = {false};
    size_t count = encoding->limits.hold.least;
    for (size_t bit = 0; bit < encoding->bits; bit++) {
        BitMeaning meaning = encoding_meaning(encoding, bit);
        size_t worth = bits_get(state, bit) ? meaning.worth : 0;
        *(meaning.role == BIT_SLACK ? &count : &lots[meaning.asset]) += worth;
        selected[meaning.asset] |= meaning.role == BIT_SELECTION && worth > 0;
    }
    size_t total = 0;
    size_t held = 0;
    for (size_t asset = 0; asset < encoding->assets; asset++) {
        if (lots[asset] > 0 && !selected[asset])
            return false;
        total += lots[asset];
        if (lots[asset] > 0)
            holdings[held++] = (Holding){(uint16_t)asset, (uint16_t)lots[asset]};
    }
    return total == encoding->limits.total_lots && held == count;
}

static void check_feasible_state(const Problem *problem, const uint32_t *bits,
                                 const Holding *holdings)
{
    Point expected = case_objectives(problem, holdings);
    assert_near(case_value(problem, QUBO_B, bits), expected.f1, 1e-16);
    assert_near(case_value(problem, QUBO_D, bits), expected.f2, 1e-16);
    assert_near(portfolio_objectives(problem, holdings).f1, expected.f1, 1e-16);
    assert_near(portfolio_objectives(problem, holdings).f2, expected.f2, 1e-15);
    uint32_t encoded = 0;
    Holding again[8] = {{0}};
    problem_encode(problem, holdings, &encoded);
    assert_true(problem_decode(problem, &encoded, again));
    assert_memory_equal(again, holdings, sizeof again);
}

static void the_matrices_give_variance_return_and_feasibility_on_every_state(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(tiny); i++) {
        Case made = case_market(tiny[i].assets, i, tiny[i].constraints);
        size_t feasible = 0;
        for (uint32_t bits = 0; bits < 1U << made.problem->summary.bits; bits++) {
            Holding holdings[8] = {{0}};
            Holding decoded[8] = {{0}};
            double violation = case_value(made.problem, QUBO_G, &bits);
            bool expected = is_feasible(made.problem, &bits, holdings);
            assert_true(expected ? violation == 0 : violation >= 1);
            assert_int_equal(problem_decode(made.problem, &bits, decoded), expected);
            if (!expected)
                continue;
            feasible++;
            assert_memory_equal(decoded, holdings, sizeof decoded);
            check_feasible_state(made.problem, &bits, holdings);
        }
        assert_true(feasible >= 5);
        case_free(&made);
    }
}

static double weighted_term(const Problem *problem, Weighting weighting, size_t i, size_t j)
{
    Point terms = {{problem_term(problem, QUBO_B, size_min(i, j), size_max(i, j)),
                    problem_term(problem, QUBO_D, size_min(i, j), size_max(i, j))}};
    return point_weighted(terms, weighting);
}

static double largest_flip(const Problem *problem, Weighting weighting)
{
    double largest = 0;
    for (size_t i = 0; i < problem->summary.bits; i++) {
        double up = weighted_term(problem, weighting, i, i);
        double down = -up;
        for (size_t j = 0; j < problem->summary.bits; j++) {
            up += j == i ? 0 : fmax(weighted_term(problem, weighting, i, j), 0);
            down -= j == i ? 0 : fmin(weighted_term(problem, weighting, i, j), 0);
        }
        largest = fmax(largest, fmax(up, down));
    }
    return largest;
}

static void check_ground_state(const Problem *problem, Weighting weighting)
{
    double penalty = problem_momc(problem, weighting);
    assert_near(penalty, largest_flip(problem, weighting), 1e-12 * penalty);
    double lowest[2] = {INFINITY, INFINITY};
    for (uint32_t bits = 0; bits < 1U << problem->summary.bits; bits++) {
        double violation = case_value(problem, QUBO_G, &bits);
        Point point = {{case_value(problem, QUBO_B, &bits), case_value(problem, QUBO_D, &bits)}};
        double *slot = &lowest[violation > 0];
        *slot = fmin(*slot, point_weighted(point, weighting) + penalty * violation);
    }
    assert_true(lowest[0] < lowest[1]);
}

static void with_momc_the_ground_state_is_feasible(void **state)
{
    (void)state;
    const Weighting weightings[] = {{{1, 0}}, {{0, 1}}, {{3, 0.5}}};
    for (size_t i = 0; i <= COUNT_OF(tiny); i++) {
        Case made = i < COUNT_OF(tiny) ? case_market(tiny[i].assets, i, tiny[i].constraints)
                                       : case_qubo(10, 1, false, 4);
        for (size_t w = 0; w < COUNT_OF(weightings); w++)
            check_ground_state(made.problem, weightings[w]);
        case_free(&made);
    }
}

static void check_term_summaries(const Problem *problem)
{
    double positive[QUBO_PARTS] = {0};
    for (QuboPart part = QUBO_B; part < QUBO_PARTS; part++) {
        Box seen = points_bounds(NULL, 0);
        for (size_t i = 0; i < problem->summary.bits; i++) {
            for (size_t j = i; j < problem->summary.bits; j++) {
                seen = box_including(seen, (Point){{problem_term(problem, part, i, j), 0}});
                positive[part] += fmax(problem_term(problem, part, i, j), 0);
            }
        }
        double least;
        double most;
        problem_term_range(problem, part, &least, &most);
        assert_near(least, seen.low.f1, 0);
        assert_near(most, seen.high.f1, 0);
    }
    assert_near(problem->summary.paper_reference.f1, positive[QUBO_B], 1e-12);
    assert_near(problem->summary.paper_reference.f2, positive[QUBO_D], 1e-12);
}

static void ranges_and_the_papers_reference_match_the_terms(void **state)
{
    (void)state;
    Case cases[] = {case_market(12, 1, (Constraints){{3, 7}, 0.02, 0.6, 0.01, ""}),
                    case_qubo(20, 2, true, 5)};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        check_term_summaries(cases[i].problem);
        case_free(&cases[i]);
    }
}

static void the_default_encoding_has_the_papers_sizes(void **state)
{
    (void)state;
    const size_t sizes[][2] = {{31, 248}, {85, 680}, {89, 712}, {98, 784}};
    const size_t worth[] = {1, 1, 2, 4, 8, 16, 32, 27};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        Case made = case_market(sizes[i][0], i, settings_default().constraints);
        assert_int_equal(made.problem->summary.bits, sizes[i][1]);
        assert_memory_equal(made.problem->encoding.worth, worth, sizeof worth);
        case_free(&made);
    }
}

static void port1_to_port4_have_the_papers_sizes(void **state)
{
    (void)state;
    const size_t bits[] = {248, 680, 712, 784};
    for (size_t i = 0; i < COUNT_OF(bits); i++) {
        char name[32];
        text_format(name, sizeof name, "orlib/port%zu.txt", i + 1);
        Case made = case_file(support_data(name).text);
        assert_int_equal(made.problem->summary.bits, bits[i]);
        case_free(&made);
    }
}

static Problem *pose_again(const Case *made, Constraints constraints, const char *excluded,
                           Error *error)
{
    return problem_create(made->instance, &constraints, excluded, NULL, error);
}

static void returns_that_tie_on_paper_tie_exactly(void **state)
{
    (void)state;
    Constraints constraints = {{2, 2}, 0.01, 1, 0.01, ""};
    Case made = case_market(4, 1, constraints);
    const double means[] = {0.001, 0.007, 0.003, 0.005};
    memcpy(made.instance->market->means, means, sizeof means);
    Error error;
    Problem *problem = pose_again(&made, constraints, "", &error);
    require(problem);
    for (uint16_t lots = 34; lots <= 66; lots++) {
        uint16_t inner = (uint16_t)(3 * lots - 100);
        Holding wide[] = {{0, (uint16_t)(100 - lots)}, {1, lots}};
        Holding narrow[] = {{2, (uint16_t)(100 - inner)}, {3, inner}};
        assert_near(portfolio_objectives(problem, wide).f2,
                    portfolio_objectives(problem, narrow).f2, 0);
    }
    problem_free(problem);
    case_free(&made);
}

static void excluded_assets_leave_the_problem(void **state)
{
    (void)state;
    Constraints constraints = {{2, 2}, 0.01, 1, 0.01, ""};
    Case made = case_market(5, 1, constraints);
    Market *market = made.instance->market;
    market->names[3][0] = ',';
    Error error;
    char names[32];
    assert_true(market_list(market, (bool[]){false, true, false, true, false}, names, sizeof names,
                            &error));
    assert_string_equal(names, "S2,\\,4");
    Problem *problem = pose_again(&made, constraints, names, &error);
    require(problem);
    assert_int_equal(problem->summary.asset_count, 3);
    assert_string_equal(problem->summary.assets[2].name, "S5");
    assert_near(market_row(problem->market, 1)[2], market_row(market, 2)[4], 0);
    assert_int_not_equal(problem->summary.fingerprint, made.problem->summary.fingerprint);
    assert_null(pose_again(&made, constraints, "S1, S9", &error));
    assert_contains(error.message, "no asset named 'S9'");
    assert_false(market_list(market, (bool[]){true, true, true, true, true}, names, 8, &error));
    problem_free(problem);
    case_free(&made);
}

static bool resolve(const Constraints *constraints, size_t assets, Limits *limits, Notes *notes,
                    Error *error)
{
    return constraints_resolve_lots(constraints, limits, notes, error) &&
           constraints_resolve_hold(constraints, assets, limits, notes, error);
}

static void impossible_constraints_are_refused_with_the_arithmetic(void **state)
{
    (void)state;
    static const struct {
        Constraints constraints;
        const char *message;
    } cases[] = {
        {{{10, 10}, 0.15, 1, 0.01, ""}, "10 assets at 15% or more need 150%"},
        {{{2, 4}, 0.01, 0.2, 0.01, ""}, "4 assets at 20% or less can make up only 80%"},
        {{{40, 40}, 0.01, 1, 0.01, ""}, "cannot hold 40 assets: the market has only 31"},
        {{{2, 3}, 0.35, 0.45, 0.01, ""},
         "2 at 45% or less can make up only 90%, and 3 at 35% or more need 105%"},
        {{{5, 5}, 0.01, 1, 0.03, ""}, "lots of 3% cannot add up to 100%: 33 of them make 99%"},
        {{{5, 5}, 0.3, 0.2, 0.01, ""}, "minimum weight of 30% is above the maximum of 20%"},
        {{{5, 5}, 0.21, 0.24, 0.05, ""}, "no whole number of lots of 5% lies between 21% and 24%"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Limits limits;
        Error error;
        assert_false(resolve(&cases[i].constraints, 31, &limits, NULL, &error));
        assert_contains(error.message, cases[i].message);
    }
}

static void bounds_are_rounded_inward_with_a_notice(void **state)
{
    (void)state;
    Limits limits;
    Notes notes = {0};
    Error error;
    assert_true(resolve(&(Constraints){{0, 0}, 0.07, 0.33, 0.05, ""}, 6, &limits, &notes, &error));
    const Limits expected = {.hold = {4, 6}, .lots = {2, 6}, .total_lots = 20};
    assert_memory_equal(&limits, &expected, sizeof limits);
    require(notes.count == 3);
    assert_contains(notes.items[0].text, "rounded up to 10%");
    assert_contains(notes.items[1].text, "rounded down to 30%");
    assert_contains(notes.items[2].text, "1..6");
    notes_clear(&notes);
}

static Qubo *sealed_pair(double b0, double b1, double g0, double g1, Error *error)
{
    Qubo *qubo = qubo_create((QuboShape){2, 2, true, STORAGE_BY_DENSITY}, error);
    require(qubo);
    qubo_add(qubo, QUBO_B, 0, 0, b0);
    qubo_add(qubo, QUBO_B, 1, 0, b1);
    qubo_add(qubo, QUBO_G, 0, 0, g0);
    qubo_add(qubo, QUBO_G, 0, 1, g1);
    if (qubo_seal(qubo, error))
        return qubo;
    qubo_free(qubo);
    return NULL;
}

static void a_qubo_keeps_decimals_exact_and_derives_gamma(void **state)
{
    (void)state;
    Error error;
    Qubo *qubo = sealed_pair(0.1, 0.2, 6, -15, &error);
    require(qubo);
    const int64_t *units = qubo->parts[QUBO_B].units;
    assert_near(qubo_value(qubo, QUBO_B, units[0] + units[1]), 0.3, 0);
    assert_near(qubo->least_violation, 3, 0);
    qubo_free(qubo);

    assert_null(sealed_pair(1, 1, 1.0 / 3, 1, &error));
    assert_contains(error.message, "scale them to whole numbers");
    assert_null(sealed_pair(1e200, 1, 1, 1, &error));
    assert_null(qubo_create((QuboShape){QUBO_MAX_BITS + 1, 2, false, STORAGE_BY_DENSITY}, &error));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_matrices_give_variance_return_and_feasibility_on_every_state),
        cmocka_unit_test(with_momc_the_ground_state_is_feasible),
        cmocka_unit_test(ranges_and_the_papers_reference_match_the_terms),
        cmocka_unit_test(the_default_encoding_has_the_papers_sizes),
        cmocka_unit_test(port1_to_port4_have_the_papers_sizes),
        cmocka_unit_test(returns_that_tie_on_paper_tie_exactly),
        cmocka_unit_test(excluded_assets_leave_the_problem),
        cmocka_unit_test(impossible_constraints_are_refused_with_the_arithmetic),
        cmocka_unit_test(bounds_are_rounded_inward_with_a_notice),
        cmocka_unit_test(a_qubo_keeps_decimals_exact_and_derives_gamma),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
