/* Random mixes of limits on tiny markets, against an enumeration that knows only the user's words.
 */
#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "support/case.h"
#include "support/support.h"

enum { MOST_ASSETS = 9, GROUPS = 3, MARKETS = 240 };

/* Weights are in percent, and current holdings in money, so that all is whole. */
typedef struct {
    int low, high;
} Ends;

typedef struct {
    size_t assets;
    int lot, least, most;
    Ends hold;
    Ends own[MOST_ASSETS];        /* from the attributes; -1 for an empty cell */
    Ends stated[MOST_ASSETS];     /* by --limit */
    int group_of[2][MOST_ASSETS]; /* -1 for none */
    Ends groups[2][GROUPS];
    int score[MOST_ASSETS], money[MOST_ASSETS];
    Ends score_ends, turnover_ends;
    Constraints constraints;
    const char *further; /* a letter for each objective beyond risk and return; see FURTHER */
} Mix;

static const char *const FURTHER[] = {['E'] = "max:esg",
                                      ['e'] = "min:esg",
                                      ['t'] = "turnover",
                                      ['h'] = "holdings",
                                      ['c'] = "min:carbon"};

static int draw(Random *random, int least, int most)
{
    return least + (int)random_below(random, (size_t)(most - least) + 1);
}

static bool within(Ends ends, int value, int scale)
{
    return value >= ends.low * scale && value <= ends.high * scale;
}

static bool keeps_asset_bounds(const Mix *mix, const int *weights)
{
    int held = 0;
    for (size_t i = 0; i < mix->assets; i++) {
        Ends own = {mix->own[i].low > 0 ? mix->own[i].low
                    : weights[i] > 0    ? mix->least
                                        : 0,
                    mix->own[i].high >= 0 ? mix->own[i].high : mix->most};
        if (!within(own, weights[i], 1) || !within(mix->stated[i], weights[i], 1))
            return false;
        held += weights[i] > 0;
    }
    return within(mix->hold, held, 1);
}

static bool is_feasible(const Mix *mix, const int *weights)
{
    int totals[2][GROUPS + 1] = {{0}};
    int money = 0;
    int score = 0;
    int changes = 0;
    for (size_t i = 0; i < mix->assets; i++)
        money += mix->money[i];
    for (size_t i = 0; i < mix->assets; i++) {
        totals[0][mix->group_of[0][i] + 1] += weights[i];
        totals[1][mix->group_of[1][i] + 1] += weights[i];
        score += weights[i] * mix->score[i];
        changes += abs(weights[i] * money - 100 * mix->money[i]);
    }
    for (size_t at = 0; at < 2 * (size_t)GROUPS; at++)
        if (!within(mix->groups[at / GROUPS][at % GROUPS], totals[at / GROUPS][at % GROUPS + 1], 1))
            return false;
    return keeps_asset_bounds(mix, weights) && within(mix->score_ends, score, 100) &&
           within(mix->turnover_ends, changes, 2 * money);
}

static void state_limit(Mix *mix, Random *random, const char *what, const char *unit, Ends typical,
                        Ends *ends)
{
    char *text = mix->constraints.limits;
    int form = draw(random, 0, 5);
    int low = draw(random, typical.low, (typical.low + typical.high) / 2);
    int high = form == 0 ? low + draw(random, 0, 10) : draw(random, low, typical.high);
    text_append(text, OPTION_VALUE_SIZE, "%s%s:", *text ? "," : "", what);
    if (form <= 2)
        text_append(text, OPTION_VALUE_SIZE, "%d%s", ends->low = low, unit);
    text_append(text, OPTION_VALUE_SIZE, "..");
    if (form != 2)
        text_append(text, OPTION_VALUE_SIZE, "%d%s", ends->high = high, unit);
}

static void draw_limits(Mix *mix, Random *random, bool with_sums)
{
    char name[32];
    for (size_t i = 0; i < mix->assets; i++) {
        text_format(name, sizeof name, "S%zu", i + 1);
        if (draw(random, 0, 11) == 0)
            state_limit(mix, random, name, "%", (Ends){0, 60}, &mix->stated[i]);
    }
    for (size_t at = 0; at < 2 * (size_t)GROUPS; at++) {
        text_format(name, sizeof name, "%s=g%zu", at < GROUPS ? "sector" : "region", at % GROUPS);
        if (draw(random, 0, 3) == 0)
            state_limit(mix, random, name, "%", (Ends){0, 80},
                        &mix->groups[at / GROUPS][at % GROUPS]);
    }
    if (with_sums && draw(random, 0, 1) == 0)
        state_limit(mix, random, "esg", "", (Ends){10, 70}, &mix->score_ends);
    if (with_sums && draw(random, 0, 1) == 0)
        state_limit(mix, random, "turnover", "%", (Ends){10, 80}, &mix->turnover_ends);
}

static Mix draw_mix(uint64_t seed, size_t assets, int lot, bool with_sums)
{
    Random random = {seed};
    Mix mix = {assets, lot, lot * draw(&random, 1, lot < 20 ? 2 : 1),
               draw(&random, 0, 1) ? 100 : 80, .hold.low = draw(&random, 2, 3)};
    mix.hold.high = mix.hold.low + draw(&random, 0, 2);
    mix.constraints = (Constraints){{(size_t)mix.hold.low, (size_t)mix.hold.high},
                                    mix.least / 100.0,
                                    mix.most / 100.0,
                                    lot / 100.0,
                                    ""};
    mix.further = "";
    mix.score_ends = (Ends){-100, 100};
    mix.turnover_ends = (Ends){0, 100};
    for (size_t at = 0; at < 2 * (size_t)GROUPS; at++)
        mix.groups[at / GROUPS][at % GROUPS] = (Ends){0, 100};
    for (size_t i = 0; i < assets; i++) {
        mix.own[i].low = draw(&random, 0, 14) == 0 ? draw(&random, 0, 25) : -1;
        mix.own[i].high = draw(&random, 0, 7) == 0 ? draw(&random, 0, 100) : -1;
        mix.stated[i] = (Ends){0, 100};
        mix.group_of[0][i] = (int)(i % GROUPS);
        mix.group_of[1][i] = i < GROUPS ? (int)(GROUPS - 1 - i) : draw(&random, -1, GROUPS - 1);
        mix.score[i] = draw(&random, -20, 99);
        mix.money[i] = i == 1 || draw(&random, 0, 1) ? draw(&random, 1, 30) : 0;
    }
    draw_limits(&mix, &random, with_sums);
    return mix;
}

static int carbon_of(size_t asset)
{
    return (int)(asset * 37 % 11);
}

static void give_attributes(const Mix *mix, Instance *instance)
{
    static const char *const names[] = {"sector", "region",  "min",   "max",
                                        "esg",    "current", "carbon"};
    Error error;
    Attributes *table = attributes_create(mix->assets, &error);
    require(table);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        require(attributes_add_column(table, names[i], &error));
    for (size_t i = 0; i < mix->assets; i++) {
        table->assets[i] = strdup(instance->market->names[i]);
        for (size_t column = 0; column < 2; column++) {
            char group[] = {'g', (char)('0' + mix->group_of[column][i]), '\0'};
            require(mix->group_of[column][i] < 0 ||
                    attributes_set_group(&table->columns[column], i, group, &error));
        }
        table->columns[2].values[i] = mix->own[i].low < 0 ? NAN : mix->own[i].low / 100.0;
        table->columns[3].values[i] = mix->own[i].high < 0 ? NAN : mix->own[i].high / 100.0;
        table->columns[4].values[i] = mix->score[i];
        table->columns[5].values[i] = mix->money[i];
        table->columns[6].values[i] = carbon_of(i) / 10.0;
    }
    instance->attributes = attributes_match(table, instance->market, NULL, &error);
    require(instance->attributes);
    attributes_free(table);
    char objectives[128] = "risk,return";
    for (const char *letter = mix->further; *letter; letter++)
        text_append(objectives, sizeof objectives, ",%s", FURTHER[(size_t)*letter]);
    instance->objectives = strdup(objectives);
}

typedef struct {
    const Mix *mix;
    const Market *market;
    int weights[MOST_ASSETS];
    size_t feasible;
    Nondominated front;
} Enumeration;

static double further_objective(const Mix *mix, char letter, const int *weights)
{
    int money = 0;
    for (size_t i = 0; i < mix->assets; i++)
        money += mix->money[i];
    int sum = 0;
    for (size_t i = 0; i < mix->assets; i++)
        sum += letter == 'h'   ? weights[i] > 0
               : letter == 't' ? abs(weights[i] * money - 100 * mix->money[i])
                               : weights[i] * (letter == 'c' ? carbon_of(i) : mix->score[i]);
    return sum / (letter == 'h'   ? 1.0
                  : letter == 't' ? 200.0 * money
                  : letter == 'c' ? 1000.0
                  : letter == 'e' ? 100.0
                                  : -100.0);
}

static void enumerate(Enumeration *all, size_t asset, int left, int held)
{
    const Mix *mix = all->mix;
    if (left == 0 && is_feasible(mix, all->weights)) {
        Point point = {{0, 0}};
        for (size_t i = 0; i < mix->assets; i++) {
            point.f2 -= all->weights[i] / 100.0 * all->market->means[i];
            for (size_t j = 0; j < mix->assets; j++)
                point.f1 += all->weights[i] * all->weights[j] / 1e4 * market_row(all->market, i)[j];
        }
        for (size_t k = 0; mix->further[k]; k++)
            point.f[2 + k] = further_objective(mix, mix->further[k], all->weights);
        all->feasible++;
        require(nondominated_insert(&all->front, point, NULL, 0));
    }
    for (; left > 0 && held < mix->hold.high && asset < mix->assets; asset++) {
        for (all->weights[asset] = mix->lot; all->weights[asset] <= left;
             all->weights[asset] += mix->lot)
            enumerate(all, asset + 1, left - all->weights[asset], held + 1);
        all->weights[asset] = 0;
    }
}

/* The problem is NULL if it was refused, which must be so exactly when nothing is feasible. */
static Case make_case(const Mix *mix, uint64_t seed, Enumeration *all)
{
    Case made = case_market(mix->assets, seed, (Constraints){{1, 1}, 0, 1, 1, ""});
    problem_free(made.problem);
    give_attributes(mix, made.instance);
    *all = (Enumeration){.mix = mix, .market = made.instance->market};
    enumerate(all, 0, 100, 0);
    Error error = {0};
    made.problem = problem_create(made.instance, &mix->constraints, "", NULL, &error);
    if ((made.problem != NULL) != (all->feasible > 0))
        fail_msg("seed %d, %s: %zu feasible; %s", (int)seed, mix->constraints.limits, all->feasible,
                 error.message);
    return made;
}

static void assert_front_is(const Run *run, const Enumeration *all, uint64_t seed)
{
    if (run->front.count != all->front.count)
        fail_msg("seed %d, %s: %zu points, not %zu", (int)seed, all->mix->constraints.limits,
                 run->front.count, all->front.count);
    require(run->front.count == all->front.count);
    for (size_t i = 0; i < all->front.count; i++) {
        assert_near(run->front.points[i].f1, all->front.points[i].f1, 1e-14);
        assert_near(run->front.points[i].f2, all->front.points[i].f2, 1e-14);
        for (size_t k = 2; k < MOST_OBJECTIVES; k++)
            assert_near(run->front.points[i].f[k], all->front.points[i].f[k], 1e-10);
    }
}

static void the_filled_front_equals_enumeration_and_only_the_impossible_is_refused(void **state)
{
    (void)state;
    const char *more = getenv("PARETOP_TEST_MARKETS");
    size_t wanted = more ? strtoul(more, NULL, 10) : MARKETS;
    size_t searched = 0;
    uint64_t seed = 0;
    for (; searched < wanted; seed++) {
        Mix mix = draw_mix(seed, 6 + seed % 4, seed % 3 == 0 ? 5 : 10, true);
        Enumeration all;
        Case made = make_case(&mix, seed, &all);
        if (made.problem) {
            Settings settings = case_settings(made.problem, METHOD_ITERATIVE, 200);
            settings.lambdas = 3;
            settings.fill = true;
            Run *run = case_run(made.problem, &settings, seed);
            assert_front_is(run, &all, seed);
            run_free(run);
            searched++;
        }
        nondominated_clear(&all.front);
        case_free(&made);
    }
    assert_true(seed > searched + 20);
}

static void further_objectives_have_their_enumerated_fronts(void **state)
{
    (void)state;
    static const char *const lists[] = {"E", "e", "t", "h", "Et", "hc", "cth", "Ecth"};
    for (uint64_t seed = 0, searched = 0; searched < 3 * COUNT_OF(lists); seed++) {
        Mix mix = draw_mix(seed, 6 + seed % 3, 10, seed % 2 == 0);
        mix.further = lists[searched % COUNT_OF(lists)];
        Enumeration all;
        Case made = make_case(&mix, seed, &all);
        if (made.problem && all.feasible > 100) {
            Settings settings = case_settings(made.problem, METHOD_ITERATIVE, 200);
            settings.top = 1;
            settings.fill = true;
            Run *run = case_run(made.problem, &settings, seed);
            assert_front_is(run, &all, seed);
            run_free(run);
            searched++;
        }
        nondominated_clear(&all.front);
        case_free(&made);
    }
}

/* Only the best solution of each lambda is kept, so the moves must have been priced rightly. */
static void the_annealer_finds_the_optimum_of_each_lambda(void **state)
{
    (void)state;
    for (uint64_t seed = 0, searched = 0; searched < 12; seed++) {
        bool flips = searched % 2 == 1;
        Mix mix = draw_mix(seed, flips ? 5 : 9, flips ? 20 : 5, !flips);
        mix.further = flips ? "Eh" : "Eth";
        Enumeration all;
        Case made = make_case(&mix, seed, &all);
        if (made.problem && all.feasible > 30) {
            Settings settings = case_settings(made.problem, METHOD_RANDOM, flips ? 20000 : 3000);
            settings.top = 1;
            settings.moves = flips ? MOVES_FLIP : MOVES_EXCHANGE;
            Run *run = case_run(made.problem, &settings, seed);
            for (const Iteration *at = run->iterations; at < run->iterations + run->iteration_count;
                 at++)
                for (size_t i = 0; i < all.front.count; i++)
                    require(point_weighted(at->best, at->choice.weighting) <=
                            point_weighted(all.front.points[i], at->choice.weighting) + 1e-8);
            run_free(run);
            searched++;
        }
        nondominated_clear(&all.front);
        case_free(&made);
    }
}

/* Walks all states in Gray code order, with G from its terms alone. */
static void check_every_state(const Mix *mix, const Problem *problem, size_t feasible)
{
    size_t bits = problem->summary.bits;
    double terms[32][32];
    for (size_t at = 0; at < bits * bits; at++)
        terms[at / bits][at % bits] = problem_term(problem, QUBO_G, size_min(at / bits, at % bits),
                                                   size_max(at / bits, at % bits));
    double value = problem_constant(problem, QUBO_G);
    uint32_t set = 0;
    Nondominated seen = {0};
    for (uint32_t step = 1; step < 1U << bits; step++) {
        size_t bit = (size_t)__builtin_ctz(step);
        for (uint32_t left = set | 1U << bit; left != 0; left &= left - 1)
            value += (set >> bit & 1 ? -1 : 1) * terms[bit][__builtin_ctz(left)];
        set ^= 1U << bit;
        require(value == 0 || value >= 1);
        if (value > 2)
            continue;
        unsigned char packed[] = {set & 255, set >> 8 & 255, set >> 16 & 255};
        Holding holdings[MOST_ASSETS] = {{0}};
        require(problem_decode(problem, packed, holdings) == (value == 0));
        int weights[MOST_ASSETS] = {0};
        double number = 0;
        for (size_t i = 0; value == 0 && i < summary_held(&problem->summary, holdings); i++) {
            weights[holdings[i].asset] = holdings[i].lots * mix->lot;
            number += holdings[i].lots * pow(10, holdings[i].asset);
        }
        require(value > 0 || (is_feasible(mix, weights) &&
                              nondominated_insert(&seen, (Point){{number, -number}}, NULL, 0)));
    }
    assert_int_equal(seen.count, feasible);
    nondominated_clear(&seen);
}

static void g_is_zero_exactly_on_the_feasible_states(void **state)
{
    (void)state;
    for (uint64_t seed = 0, checked = 0; checked < 40; seed++) {
        Mix mix = draw_mix(seed, 4, seed % 2 ? 20 : 25, false);
        Enumeration all;
        Case made = make_case(&mix, seed, &all);
        if (made.problem && made.problem->encoding.equation_count > 0 &&
            made.problem->summary.bits <= 19) {
            check_every_state(&mix, made.problem, all.feasible);
            checked++;
        }
        nondominated_clear(&all.front);
        case_free(&made);
    }
}

static void flips_keep_asset_and_group_limits_and_reach_the_front(void **state)
{
    (void)state;
    for (uint64_t seed = 0, checked = 0; checked < 12; seed++) {
        Mix mix = draw_mix(seed, 5, 20, false);
        Enumeration all;
        Case made = make_case(&mix, seed, &all);
        if (made.problem && made.problem->encoding.equation_count > 0) {
            Settings settings = case_settings(made.problem, METHOD_UNIFORM, 20000);
            settings.lambdas = 3;
            settings.moves = MOVES_FLIP;
            Run *run = case_run(made.problem, &settings, seed);
            assert_front_is(run, &all, seed);
            run_free(run);
            checked++;
        }
        nondominated_clear(&all.front);
        case_free(&made);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_filled_front_equals_enumeration_and_only_the_impossible_is_refused),
        cmocka_unit_test(further_objectives_have_their_enumerated_fronts),
        cmocka_unit_test(the_annealer_finds_the_optimum_of_each_lambda),
        cmocka_unit_test(g_is_zero_exactly_on_the_feasible_states),
        cmocka_unit_test(flips_keep_asset_and_group_limits_and_reach_the_front),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
