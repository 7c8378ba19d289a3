#include "solver/portfolio/exchange_moves.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "problem/portfolio/portfolio_problem.h"
#include "problem/portfolio/random_portfolio.h"
#include "solver/portfolio/portfolio_state.h"

enum {
    MOVES_BETWEEN_REFRESHES = 256, /* rounding builds up in the fields */
    STEPS_PER_HELD_BIT = 3,        /* many short restarts beat a few long ones */
    LEAST_STEPS = 60,
};

typedef struct {
    Landscape landscape;
    Spreads spreads;
    float risk;
    float *return_fields;
} Exchange;

typedef struct {
    Walk walk;
    const Exchange *exchange;
    PortfolioState state;
    Holding *start;
    float *fields;
    float *deltas;
    size_t moves_since_refresh;
} ExchangeWalk;

static void weigh(Landscape *landscape)
{
    Exchange *exchange = (Exchange *)landscape;
    const Market *market = landscape->problem->market;
    Weighting weighting = landscape->weighting;
    landscape->unit = move_sizes_energy(exchange->spreads.sizes.coarse, weighting, 1);
    exchange->risk = (float)(weighting.f1 * spreads_unit(&exchange->spreads) / landscape->unit);
    double per_lot = weighting.f2 / (double)landscape->problem->summary.total_lots;
    /* Only differences count, and they are more precise without a common part. */
    for (size_t i = 0; i < market->count; i++)
        exchange->return_fields[i] =
            (float)((market->means[0] - market->means[i]) * per_lot / landscape->unit);
}

/* In units of a coarse move. Restarts take turns at several heats, because the best one depends on
 * how rugged the constraints make the landscape. All end too cold to move one lot uphill. */
static Temperatures temperatures(const Landscape *landscape, uint64_t restart)
{
    static const double heats[] = {0.1, 0.03, 0.3, 0.01};
    const Exchange *exchange = (const Exchange *)landscape;
    double hot = heats[restart % COUNT_OF(heats)];
    double fine = move_sizes_energy(exchange->spreads.sizes.fine, landscape->weighting, 1);
    return (Temperatures){hot, fmin(hot, fmax(0.02 * fine / landscape->unit, 1e-12))};
}

static Walk *create_walk(const Landscape *landscape, Arena *arena)
{
    const Exchange *exchange = (const Exchange *)landscape;
    ExchangeWalk *walk = arena_array(arena, 1, sizeof(ExchangeWalk));
    if (!walk)
        return NULL;
    walk->exchange = exchange;
    state_init(&walk->state, &exchange->spreads, landscape->kernel, arena);
    walk->start = arena_array(arena, landscape->problem->summary.max_holdings, sizeof(Holding));
    walk->fields = arena_array(arena, exchange->spreads.columns, sizeof(float));
    walk->deltas = arena_array(arena, landscape->max_candidates, sizeof(float));
    return &walk->walk;
}

static void refresh_fields(ExchangeWalk *walk)
{
    const Exchange *exchange = walk->exchange;
    memcpy(walk->fields, exchange->return_fields, exchange->spreads.columns * sizeof(float));
    state_add_risk_fields(&walk->state, exchange->risk, walk->fields);
    walk->moves_since_refresh = 0;
}

static void price(ExchangeWalk *walk)
{
    walk->walk.hash = walk->state.hash;
    walk->walk.candidates =
        state_price(&walk->state, TRANSFERS_ALL, walk->fields, walk->exchange->risk, walk->deltas);
}

static void start_at_random(Walk *base, Random *random)
{
    ExchangeWalk *walk = (ExchangeWalk *)base;
    const Landscape *landscape = &walk->exchange->landscape;
    random_portfolio(&walk->state.limits, random, walk->start, walk->state.bars.totals);
    state_load(&walk->state, walk->start);
    for (size_t k = 2; k < landscape->problem->summary.objective_count; k++)
        walk->state.further_weights.f[k] = landscape->weighting.f[k] / landscape->unit;
    base->objective =
        point_weighted(portfolio_objectives(landscape->problem, walk->start), landscape->weighting);
    refresh_fields(walk);
    price(walk);
}

static void apply(Walk *base, size_t candidate)
{
    ExchangeWalk *walk = (ExchangeWalk *)base;
    const Exchange *exchange = walk->exchange;
    PortfolioState *state = &walk->state;
    Transfer transfer = state_transfer(state, candidate);
    if (!state_admits(state, transfer))
        return;
    state_shift_fields(state, transfer, exchange->risk, walk->fields);
    base->objective += point_weighted(state_change(state, transfer), exchange->landscape.weighting);
    state_apply(state, transfer);
    if (++walk->moves_since_refresh == MOVES_BETWEEN_REFRESHES)
        refresh_fields(walk);
    price(walk);
}

static void read_solution(const Walk *base, void *solution)
{
    state_read(&((const ExchangeWalk *)base)->state, solution);
}

static const MoveSet exchange_moves = {weigh,           temperatures, create_walk,
                                       start_at_random, apply,        read_solution};

Landscape *exchange_landscape_create(Landscape base, Arena *arena)
{
    Exchange *exchange = arena_array(arena, 1, sizeof(Exchange));
    if (!exchange || !spreads_init(&exchange->spreads, base.problem, arena))
        return NULL;
    exchange->return_fields = arena_array(arena, exchange->spreads.columns, sizeof(float));
    base.moves = &exchange_moves;
    base.max_candidates = state_max_candidates(&exchange->spreads);
    base.restart_steps = STEPS_PER_HELD_BIT * base.problem->summary.max_holdings *
                             base.problem->encoding.asset_bits +
                         LEAST_STEPS;
    exchange->landscape = base;
    return arena->failed ? NULL : &exchange->landscape;
}
