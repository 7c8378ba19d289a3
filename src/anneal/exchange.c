#include "anneal/exchange.h"

#include <math.h>
#include <string.h>

#include "anneal/basket.h"
#include "anneal/scatter.h"
#include "base/memory.h"
#include "model/portfolio.h"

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
    Basket basket;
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
    landscape->unit = grain_energy(exchange->spreads.grain.coarse, weighting, 1);
    exchange->risk = (float)(weighting.f1 * spreads_unit(&exchange->spreads) / landscape->unit);
    double per_lot = weighting.f2 / (double)landscape->problem->subject.total_lots;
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
    double fine = grain_energy(exchange->spreads.grain.fine, landscape->weighting, 1);
    return (Temperatures){hot, fmin(hot, fmax(0.02 * fine / landscape->unit, 1e-12))};
}

static Walk *create_walk(const Landscape *landscape, Arena *arena)
{
    const Exchange *exchange = (const Exchange *)landscape;
    ExchangeWalk *walk = arena_array(arena, 1, sizeof(ExchangeWalk));
    if (!walk)
        return NULL;
    walk->exchange = exchange;
    basket_init(&walk->basket, &exchange->spreads, landscape->kernel, arena);
    walk->start = arena_array(arena, landscape->problem->subject.max_holdings, sizeof(Holding));
    walk->fields = arena_array(arena, exchange->spreads.columns, sizeof(float));
    walk->deltas = arena_array(arena, landscape->max_candidates, sizeof(float));
    return &walk->walk;
}

static void refresh_fields(ExchangeWalk *walk)
{
    const Exchange *exchange = walk->exchange;
    memcpy(walk->fields, exchange->return_fields, exchange->spreads.columns * sizeof(float));
    basket_add_risk_fields(&walk->basket, exchange->risk, walk->fields);
    walk->moves_since_refresh = 0;
}

static void price(ExchangeWalk *walk)
{
    walk->walk.hash = walk->basket.hash;
    walk->walk.candidates =
        basket_price(&walk->basket, walk->fields, walk->exchange->risk, walk->deltas);
}

static void scatter(Walk *base, Random *random)
{
    ExchangeWalk *walk = (ExchangeWalk *)base;
    const Landscape *landscape = &walk->exchange->landscape;
    scatter_portfolio(&landscape->problem->encoding, random, walk->start);
    basket_load(&walk->basket, walk->start);
    base->objective =
        point_weighted(portfolio_objectives(landscape->problem, walk->start), landscape->weighting);
    refresh_fields(walk);
    price(walk);
}

static void apply(Walk *base, size_t candidate)
{
    ExchangeWalk *walk = (ExchangeWalk *)base;
    const Exchange *exchange = walk->exchange;
    Basket *basket = &walk->basket;
    Transfer transfer = basket_transfer(basket, candidate);
    basket_shift_fields(basket, transfer, exchange->risk, walk->fields);
    base->objective +=
        point_weighted(basket_change(basket, transfer), exchange->landscape.weighting);
    basket_apply(basket, transfer);
    if (++walk->moves_since_refresh == MOVES_BETWEEN_REFRESHES)
        refresh_fields(walk);
    price(walk);
}

static void read_solution(const Walk *base, void *solution)
{
    basket_read(&((const ExchangeWalk *)base)->basket, solution);
}

static const MoveSet exchange_moves = {weigh,   temperatures, create_walk,
                                       scatter, apply,        read_solution};

Landscape *exchange_create(Landscape base, Arena *arena)
{
    Exchange *exchange = arena_array(arena, 1, sizeof(Exchange));
    if (!exchange || !spreads_init(&exchange->spreads, base.problem, arena))
        return NULL;
    exchange->return_fields = arena_array(arena, exchange->spreads.columns, sizeof(float));
    base.moves = &exchange_moves;
    base.max_candidates = basket_max_candidates(&exchange->spreads);
    base.restart_steps = STEPS_PER_HELD_BIT * base.problem->subject.max_holdings *
                             base.problem->encoding.asset_bits +
                         LEAST_STEPS;
    exchange->landscape = base;
    return arena->failed ? NULL : &exchange->landscape;
}

const Spreads *exchange_spreads(const Landscape *landscape)
{
    return &((const Exchange *)landscape)->spreads;
}
