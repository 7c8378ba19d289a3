#include "support/case.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "io/load.h"
#include "search/search.h"
#include "support/support.h"

static Case pose(Instance *instance, Constraints constraints)
{
    Error error;
    require(instance);
    Case made = {instance, problem_create(instance, &constraints, "", NULL, &error)};
    require(made.problem);
    return made;
}

Case case_market(size_t assets, uint64_t seed, Constraints constraints)
{
    enum { FACTORS = 3 };
    Error error;
    Random random = {seed};
    Instance *instance = memory_array(1, sizeof(Instance));
    Market *market = market_create(assets, &error);
    double(*loadings)[FACTORS] = memory_array(assets, sizeof *loadings);
    require(instance && market && loadings);
    for (size_t i = 0; i < assets; i++) {
        require(asprintf(&market->names[i], "S%zu", i + 1) > 0);
        market->means[i] = 0.002 + 0.004 * random_normal(&random);
        market->covariance[i * assets + i] = 0.001 * random_uniform(&random);
        for (size_t factor = 0; factor < FACTORS; factor++)
            loadings[i][factor] = 0.01 + 0.02 * random_normal(&random);
    }
    for (size_t at = 0; at < assets * assets; at++)
        for (size_t factor = 0; factor < FACTORS; factor++)
            market->covariance[at] += loadings[at / assets][factor] * loadings[at % assets][factor];
    free(loadings);
    instance->market = market;
    return pose(instance, constraints);
}

Case case_qubo(size_t bits, uint64_t seed, bool maximised, size_t ones)
{
    Error error;
    Random random = {seed};
    Instance *instance = memory_array(1, sizeof(Instance));
    Qubo *qubo = qubo_create(bits, ones > 0, &error);
    require(instance && qubo);
    for (size_t i = 0; i < bits; i++) {
        for (size_t j = i; j < bits; j++) {
            qubo_add(qubo, QUBO_B, i, j, (double)random_below(&random, 201) - 100);
            qubo_add(qubo, QUBO_D, i, j, (double)random_below(&random, 201) - 100);
            if (ones > 0)
                qubo_add(qubo, QUBO_G, i, j, i == j ? 1 - 2 * (double)ones : 2);
        }
    }
    qubo->parts[QUBO_G].constant = (double)(ones * ones);
    qubo->maximised[0] = qubo->maximised[1] = maximised;
    require(qubo_seal(qubo, &error));
    instance->qubo = qubo;
    return pose(instance, settings_default().constraints);
}

Case case_file(const char *path)
{
    Error error;
    ReadOptions options = {0};
    return pose(load_instance(path, &options, NULL, &error), settings_default().constraints);
}

void case_free(Case *made)
{
    problem_free(made->problem);
    instance_free(made->instance);
}

double case_value(const Problem *problem, QuboPart part, const void *bits)
{
    double value = problem_constant(problem, part);
    for (size_t i = 0; i < problem->summary.bits; i++)
        for (size_t j = i; bits_get(bits, i) && j < problem->summary.bits; j++)
            value += bits_get(bits, j) ? problem_term(problem, part, i, j) : 0;
    return value;
}

Point case_objectives(const Problem *problem, const Holding *holdings)
{
    const ProblemSummary *summary = &problem->summary;
    Point point = {0, 0};
    for (size_t i = 0; i < summary->max_holdings; i++) {
        double weight = summary_weight(summary, holdings[i]);
        point.f2 -= weight * problem->market->means[holdings[i].asset];
        for (size_t j = 0; j < summary->max_holdings; j++)
            point.f1 += weight * summary_weight(summary, holdings[j]) *
                        market_row(problem->market, holdings[i].asset)[holdings[j].asset];
    }
    return point;
}

typedef struct {
    const Problem *problem;
    Holding holdings[32];
    Nondominated front;
} Census;

static void list_portfolios(Census *census, size_t first_asset, size_t held, size_t lots_left)
{
    const Limits *limits = &census->problem->encoding.limits;
    if (lots_left == 0 && held >= limits->hold.least)
        require(nondominated_insert(&census->front,
                                    case_objectives(census->problem, census->holdings), NULL, 0));
    for (size_t asset = first_asset;
         held < limits->hold.most && asset < census->problem->market->count; asset++) {
        for (size_t lots = limits->lots.least; lots <= size_min(limits->lots.most, lots_left);
             lots++) {
            census->holdings[held] = (Holding){(uint16_t)asset, (uint16_t)lots};
            list_portfolios(census, asset + 1, held + 1, lots_left - lots);
        }
        census->holdings[held] = (Holding){0, 0};
    }
}

/* In Gray code order, so that each state differs from the last by one bit. */
static void list_states(Census *census)
{
    const Qubo *qubo = census->problem->qubo;
    int64_t values[QUBO_PARTS] = {qubo->parts[0].offset, qubo->parts[1].offset,
                                  qubo->parts[2].offset};
    int64_t units[QUBO_PARTS][32][32] = {{{0}}};
    require(qubo->bits < 32);
    for (size_t part = 0; part < QUBO_PARTS && qubo_has(qubo, part); part++)
        for (size_t at = 0; at < qubo->bits * qubo->bits; at++)
            units[part][at / qubo->bits][at % qubo->bits] =
                qubo_units(qubo, part, at / qubo->bits, at % qubo->bits);
    uint32_t state = 0;
    for (uint32_t step = 1;; step++) {
        Point point = {qubo_value(qubo, QUBO_B, values[QUBO_B]),
                       qubo_value(qubo, QUBO_D, values[QUBO_D])};
        require(values[QUBO_G] != 0 || nondominated_insert(&census->front, point, NULL, 0));
        size_t bit = (size_t)__builtin_ctz(step);
        if (bit == qubo->bits)
            return;
        uint32_t both = state | 1U << bit;
        for (size_t part = 0; part < QUBO_PARTS && qubo_has(qubo, part); part++) {
            int64_t gain = 0;
            for (uint32_t left = both; left != 0; left &= left - 1)
                gain += units[part][bit][__builtin_ctz(left)];
            values[part] += both == state ? -gain : gain;
        }
        state ^= 1U << bit;
    }
}

Point *case_true_front(const Problem *problem, size_t *count)
{
    Census census = {.problem = problem};
    require(problem->summary.max_holdings <= COUNT_OF(census.holdings));
    if (problem->qubo)
        list_states(&census);
    else
        list_portfolios(&census, 0, 0, problem->summary.total_lots);
    *count = census.front.count;
    Point *front = memory_copy(census.front.points, *count, sizeof(Point));
    nondominated_clear(&census.front);
    require(front);
    return front;
}

Settings case_settings(const Problem *problem, Method method, uint64_t steps)
{
    Settings settings = settings_default();
    settings.method = method;
    settings.steps = steps;
    settings.threads = 1;
    settings.fill_seconds = 1000;
    settings_settle_for(&settings, &problem->summary);
    return settings;
}

Run *case_run(const Problem *problem, const Settings *settings, uint64_t seed)
{
    Run *run = NULL;
    Error error;
    require(search_run(problem, settings, seed, NULL, &run, &error) && run);
    return run;
}
