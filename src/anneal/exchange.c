#include "anneal/exchange.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "anneal/basket.h"
#include "anneal/scatter.h"
#include "model/portfolio.h"

/* Rounding builds up in the fields, so they are made afresh after this many moves. */
enum { MOVES_BETWEEN_REFRESHES = 256 };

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

static double knob(const char *name, double value)
{
    const char *t = getenv(name);
    return t ? atof(t) : value;
}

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

static Temperatures temperatures(const Landscape *landscape, uint64_t restart)
{
    const Exchange *exchange = (const Exchange *)landscape;
    (void)restart;
    double fine = grain_energy(exchange->spreads.grain.fine, landscape->weighting, 1);
    static double hot, cold;
    if (!hot) {
        hot = knob("HOT", 0.3);
        cold = knob("COLD", 0.1);
    }
    return (Temperatures){hot, fmin(hot, cold * fine / landscape->unit)};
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
    const Spreads *spreads = &exchange->spreads;
    Basket *basket = &walk->basket;
    Transfer transfer = basket_transfer(basket, candidate);
    basket->kernel->add_difference(walk->fields,
                                   spreads_row(spreads, basket->slots[transfer.giver].asset),
                                   spreads_row(spreads, transfer.receiver),
                                   exchange->risk * (float)transfer.lots, spreads->columns);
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
    base.restart_steps = (uint64_t)knob("LEN", 50) * base.problem->subject.max_holdings;
    exchange->landscape = base;
    return arena->failed ? NULL : &exchange->landscape;
}

const Spreads *exchange_spreads(const Landscape *landscape)
{
    return &((const Exchange *)landscape)->spreads;
}
