#include "solver/neighbours.h"

#include <math.h>
#include <string.h>

#include "problem/portfolio/portfolio_problem.h"
#include "solver/portfolio/exchange_moves.h"
#include "solver/portfolio/rebalance.h"
#include "solver/qubo/constraint_repair.h"

typedef struct {
    Neighbours neighbours;
    PortfolioState state;
    float *risk_fields;
    float *return_fields;
    uint32_t *scratch;
} Exchanges;

static void visit_portfolio(Neighbours *neighbours, const void *solution)
{
    Exchanges *exchanges = (Exchanges *)neighbours;
    PortfolioState *state = &exchanges->state;
    state_load(state, solution);
    memset(exchanges->risk_fields, 0, state->spreads->columns * sizeof(float));
    state_add_risk_fields(state, 1, exchanges->risk_fields);
    state_price(state, exchanges->return_fields, 0, neighbours->f2_changes);
    neighbours->count = state_price(state, exchanges->risk_fields, 1, neighbours->f1_changes).count;
}

static uint64_t hash_exchange(const Neighbours *neighbours, size_t candidate)
{
    const PortfolioState *state = &((const Exchanges *)neighbours)->state;
    return state_hash_after(state, state_transfer(state, candidate));
}

static Point take_exchange(const Neighbours *neighbours, size_t candidate, void *solution)
{
    const PortfolioState *state = &((const Exchanges *)neighbours)->state;
    state_read_after(state, state_transfer(state, candidate), solution);
    return portfolio_objectives(state->spreads->problem, solution);
}

static uint64_t hash_portfolio(const Neighbours *neighbours, const void *solution)
{
    return state_hash_of(&((const Exchanges *)neighbours)->state, solution);
}

static Point jump_portfolio(Neighbours *neighbours, Weighting weighting, Random *random,
                            void *solution)
{
    Exchanges *exchanges = (Exchanges *)neighbours;
    PortfolioState *state = &exchanges->state;
    size_t columns = state->spreads->columns;
    float risk =
        (float)(weighting.f1 * neighbours->unit.f1 / point_weighted(neighbours->unit, weighting));
    Gradient slope = {risk, exchanges->risk_fields, neighbours->f1_changes, exchanges->scratch};
    state_load(state, solution);
    memset(slope.fields, 0, columns * sizeof(float));
    state->kernel->add_row(slope.fields, exchanges->return_fields, 1 - risk, columns);
    state_add_risk_fields(state, risk, slope.fields);
    for (size_t swaps = 1 + random_below(random, 3) / 2; swaps > 0; swaps--)
        rebalance_after_swap(state, &slope, random);
    state_read(state, solution);
    return portfolio_objectives(state->spreads->problem, solution);
}

static Neighbours *create_exchanges(const Landscape *landscape, Arena *arena)
{
    const Spreads *spreads = exchange_spreads(landscape);
    const Market *market = landscape->problem->market;
    Exchanges *exchanges = arena_array(arena, 1, sizeof(Exchanges));
    if (!exchanges)
        return NULL;
    double gain = spreads->sizes.coarse.f2 > 0 ? spreads->sizes.coarse.f2 : 1;
    Point unit = {spreads_unit(spreads), gain / (double)landscape->problem->summary.total_lots};
    exchanges->neighbours = (Neighbours){visit_portfolio, hash_exchange,  take_exchange,
                                         hash_portfolio,  jump_portfolio, .unit = unit};
    state_init(&exchanges->state, spreads, landscape->kernel, arena);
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
    LocalFields fields;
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
    const LocalFields *fields = &flips->fields;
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
    const LocalFields *fields = &((const Flips *)neighbours)->fields;
    memcpy(solution, fields->bits, bits_size(fields->qubo->bits));
    bits_flip(solution, bit);
    return fields_point_after(fields, bit);
}

static Point jump_bits(Neighbours *neighbours, Weighting weighting, Random *random, void *solution)
{
    LocalFields *fields = &((Flips *)neighbours)->fields;
    fields_move_to(fields, solution);
    Point start = fields_point(fields);
    if (!constraint_repair_after_kick(fields, weighting, random))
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
