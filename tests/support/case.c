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

Case case_qubo_of(size_t objectives, size_t bits, uint64_t seed, bool maximised, size_t ones)
{
    Error error;
    Random random = {seed};
    Instance *instance = memory_array(1, sizeof(Instance));
    Qubo *qubo = qubo_create((QuboShape){bits, objectives, .constrained = ones > 0}, &error);
    require(instance && qubo);
    for (size_t i = 0; i < bits; i++) {
        for (size_t j = i; j < bits; j++) {
            for (size_t k = 0; k < objectives; k++)
                qubo_add(qubo, qubo_objective(k), i, j, (double)random_below(&random, 201) - 100);
            if (ones > 0)
                qubo_add(qubo, QUBO_G, i, j, i == j ? 1 - 2 * (double)ones : 2);
        }
    }
    qubo->parts[QUBO_G].constant = (double)(ones * ones);
    for (size_t k = 0; k < objectives; k++)
        qubo->maximised[k] = maximised;
    require(qubo_seal(qubo, &error));
    instance->qubo = qubo;
    return pose(instance, settings_default().constraints);
}

Case case_qubo(size_t bits, uint64_t seed, bool maximised, size_t ones)
{
    return case_qubo_of(2, bits, seed, maximised, ones);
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
    Point point = {{0}};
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
    Point *front; /* in no order */
    size_t count;
    size_t capacity;
} Enumeration;

/* A point that attains one is moved towards the start, since it will likely attain the next too. */
static void offer(Enumeration *enumeration, Point point)
{
    Point *front = enumeration->front;
    size_t kept = 0;
    for (size_t i = 0; i < enumeration->count; i++) {
        if (point_attains(front[i], point)) {
            Point useful = front[i];
            front[i] = front[i / 2];
            front[i / 2] = useful;
            return;
        }
    }
    for (size_t i = 0; i < enumeration->count; i++)
        if (!point_attains(point, front[i]))
            front[kept++] = front[i];
    require(memory_reserve(&enumeration->front, &enumeration->capacity, kept + 1, sizeof(Point)));
    enumeration->front[kept] = point;
    enumeration->count = kept + 1;
}

static void list_portfolios(Enumeration *enumeration, size_t first_asset, size_t held,
                            size_t lots_left)
{
    const Limits *limits = &enumeration->problem->encoding.limits;
    if (lots_left == 0 && held >= limits->hold.least)
        offer(enumeration, case_objectives(enumeration->problem, enumeration->holdings));
    for (size_t asset = first_asset;
         held < limits->hold.most && asset < enumeration->problem->market->count; asset++) {
        for (size_t lots = limits->lots.least; lots <= size_min(limits->lots.most, lots_left);
             lots++) {
            enumeration->holdings[held] = (Holding){(uint16_t)asset, (uint16_t)lots};
            list_portfolios(enumeration, asset + 1, held + 1, lots_left - lots);
        }
        enumeration->holdings[held] = (Holding){0, 0};
    }
}

/* In Gray code order, so that each state differs from the last by one bit. */
static void list_states(Enumeration *enumeration)
{
    const Qubo *qubo = enumeration->problem->qubo;
    size_t parts = size_max(qubo_objective(qubo->objective_count - 1) + 1,
                            qubo_is_constrained(qubo) ? QUBO_PARTS : 0);
    int64_t values[QUBO_MAX_PARTS] = {0};
    int64_t units[QUBO_MAX_PARTS][32][32] = {{{0}}};
    require(qubo->bits < 32);
    for (size_t part = 0; part < parts; part++) {
        values[part] = qubo->parts[part].offset;
        for (size_t at = 0; qubo_has(qubo, part) && at < qubo->bits * qubo->bits; at++)
            units[part][at / qubo->bits][at % qubo->bits] =
                qubo_units(qubo, part, at / qubo->bits, at % qubo->bits);
    }
    uint32_t state = 0;
    for (uint32_t step = 1;; step++) {
        Point point = {{0}};
        for (size_t k = 0; k < qubo->objective_count; k++)
            point.f[k] = qubo_value(qubo, qubo_objective(k), values[qubo_objective(k)]);
        if (values[QUBO_G] == 0)
            offer(enumeration, point);
        size_t bit = (size_t)__builtin_ctz(step);
        if (bit == qubo->bits)
            return;
        uint32_t both = state | 1U << bit;
        for (size_t part = 0; part < parts; part++) {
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
    Enumeration enumeration = {.problem = problem};
    require(problem->summary.max_holdings <= COUNT_OF(enumeration.holdings));
    if (problem->qubo)
        list_states(&enumeration);
    else
        list_portfolios(&enumeration, 0, 0, problem->summary.total_lots);
    *count = enumeration.count;
    Point *front = memory_copy(enumeration.front, *count, sizeof(Point));
    free(enumeration.front);
    require(front);
    qsort(front, *count, sizeof(Point), point_compare);
    return front;
}

Settings case_settings(const Problem *problem, Method method, uint64_t steps)
{
    Settings settings = settings_default();
    settings.method = method;
    settings.steps = steps;
    settings.threads = 1;
    settings.fill_seconds = 1000;
    settings_settle(&settings, &problem->summary);
    return settings;
}

Run *case_run(const Problem *problem, const Settings *settings, uint64_t seed)
{
    Run *run = NULL;
    Error error;
    require(search_run(problem, settings, seed, NULL, &run, &error) && run);
    return run;
}
