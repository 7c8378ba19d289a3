#include "anneal/neighbours.h"

#include <math.h>
#include <string.h>

#include "anneal/exchange.h"
#include "anneal/rebalance.h"
#include "anneal/repair.h"
#include "model/portfolio.h"

typedef struct {
    Neighbours neighbours;
    Basket basket;
    float *risk_fields;
    float *return_fields;
    uint32_t *scratch;
} Exchanges;

static void visit_portfolio(Neighbours *neighbours, const void *solution)
{
    Exchanges *exchanges = (Exchanges *)neighbours;
    Basket *basket = &exchanges->basket;
    basket_load(basket, solution);
    memset(exchanges->risk_fields, 0, basket->spreads->columns * sizeof(float));
    basket_add_risk_fields(basket, 1, exchanges->risk_fields);
    basket_price(basket, exchanges->return_fields, 0, neighbours->f2_changes);
    neighbours->count =
        basket_price(basket, exchanges->risk_fields, 1, neighbours->f1_changes).count;
}

static uint64_t hash_exchange(const Neighbours *neighbours, size_t candidate)
{
    const Basket *basket = &((const Exchanges *)neighbours)->basket;
    return basket_hash_after(basket, basket_transfer(basket, candidate));
}

static Point take_exchange(const Neighbours *neighbours, size_t candidate, void *solution)
{
    const Basket *basket = &((const Exchanges *)neighbours)->basket;
    basket_read_after(basket, basket_transfer(basket, candidate), solution);
    return portfolio_objectives(basket->spreads->problem, solution);
}

static uint64_t hash_portfolio(const Neighbours *neighbours, const void *solution)
{
    return basket_hash_of(&((const Exchanges *)neighbours)->basket, solution);
}

static Point jump_portfolio(Neighbours *neighbours, Weighting weighting, Random *random,
                            void *solution)
{
    Exchanges *exchanges = (Exchanges *)neighbours;
    Basket *basket = &exchanges->basket;
    size_t columns = basket->spreads->columns;
    float risk =
        (float)(weighting.f1 * neighbours->unit.f1 / point_weighted(neighbours->unit, weighting));
    Slope slope = {risk, exchanges->risk_fields, neighbours->f1_changes, exchanges->scratch};
    basket_load(basket, solution);
    memset(slope.fields, 0, columns * sizeof(float));
    basket->kernel->add_row(slope.fields, exchanges->return_fields, 1 - risk, columns);
    basket_add_risk_fields(basket, risk, slope.fields);
    for (size_t swaps = 1 + random_below(random, 3) / 2; swaps > 0; swaps--)
        rebalance_after_swap(basket, &slope, random);
    basket_read(basket, solution);
    return portfolio_objectives(basket->spreads->problem, solution);
}

static Neighbours *create_exchanges(const Landscape *landscape, Arena *arena)
{
    const Spreads *spreads = exchange_spreads(landscape);
    const Market *market = landscape->problem->market;
    Exchanges *exchanges = arena_array(arena, 1, sizeof(Exchanges));
    if (!exchanges)
        return NULL;
    double gain = spreads->grain.coarse.f2 > 0 ? spreads->grain.coarse.f2 : 1;
    Point unit = {spreads_unit(spreads), gain / (double)landscape->problem->subject.total_lots};
    exchanges->neighbours = (Neighbours){visit_portfolio, hash_exchange,  take_exchange,
                                         hash_portfolio,  jump_portfolio, .unit = unit};
    basket_init(&exchanges->basket, spreads, landscape->kernel, arena);
    exchanges->risk_fields = arena_array(arena, spreads->columns, sizeof(float));
    exchanges->return_fields = arena_array(arena, spreads->columns, sizeof(float));
    exchanges->scratch =
        arena_array(arena, landscape->max_candidates + KERNEL_PADDING, sizeof(uint32_t));
    for (size_t i = 0; exchanges->return_fields && i < market->count; i++)
        exchanges->return_fields[i] = (float)((market->means[0] - market->means[i]) / gain);
    return &exchanges->neighbours;
}

typedef struct {
    Neighbours neighbours;
    Fields fields;
    uint64_t hash;
} Flips;

static uint64_t hash_bits(const Neighbours *neighbours, const void *solution)
{
    uint64_t hash = 0;
    for (size_t bit = 0; bit < ((const Flips *)neighbours)->fields.qubo->bits; bit++)
        hash ^= bits_get(solution, bit) * landscape_key(bit);
    return hash;
}

static void visit_bits(Neighbours *neighbours, const void *solution)
{
    Flips *flips = (Flips *)neighbours;
    const Fields *fields = &flips->fields;
    fields_move_to(&flips->fields, solution);
    flips->hash = hash_bits(neighbours, solution);
    for (size_t bit = 0; bit < neighbours->count; bit++) {
        bool feasible = bit < fields->qubo->bits && fields_change(fields, QUBO_G, bit) == 0;
        neighbours->f1_changes[bit] =
            feasible ? (float)fields_change(fields, QUBO_B, bit) : INFINITY;
        neighbours->f2_changes[bit] = feasible ? (float)fields_change(fields, QUBO_D, bit) : 0;
    }
}

static uint64_t hash_flip(const Neighbours *neighbours, size_t bit)
{
    return ((const Flips *)neighbours)->hash ^ landscape_key(bit);
}

static Point take_flip(const Neighbours *neighbours, size_t bit, void *solution)
{
    const Fields *fields = &((const Flips *)neighbours)->fields;
    memcpy(solution, fields->bits, bits_size(fields->qubo->bits));
    bits_flip(solution, bit);
    return fields_point_after(fields, bit);
}

static Point jump_bits(Neighbours *neighbours, Weighting weighting, Random *random, void *solution)
{
    Fields *fields = &((Flips *)neighbours)->fields;
    fields_move_to(fields, solution);
    Point start = fields_point(fields);
    if (!repair_after_kick(fields, weighting, random))
        return start;
    memcpy(solution, fields->bits, bits_size(fields->qubo->bits));
    return fields_point(fields);
}

static Neighbours *create_flips(const Qubo *qubo, Arena *arena)
{
    Flips *flips = arena_array(arena, 1, sizeof(Flips));
    if (!flips)
        return NULL;
    Point unit = {qubo_value(qubo, QUBO_B, 1), qubo_value(qubo, QUBO_D, 1)};
    flips->neighbours = (Neighbours){visit_bits, hash_flip,    take_flip,
                                     hash_bits,  .unit = unit, .count = kernel_padded(qubo->bits)};
    flips->neighbours.jump = qubo_is_constrained(qubo) ? jump_bits : NULL;
    fields_init(&flips->fields, qubo, arena);
    return &flips->neighbours;
}

Neighbours *neighbours_create(const Landscape *landscape, Arena *arena)
{
    const Qubo *qubo = landscape->problem->qubo;
    Neighbours *neighbours = qubo ? create_flips(qubo, arena) : create_exchanges(landscape, arena);
    if (neighbours) {
        neighbours->f1_changes = arena_array(arena, landscape->max_candidates, sizeof(float));
        neighbours->f2_changes = arena_array(arena, landscape->max_candidates, sizeof(float));
    }
    return neighbours;
}
