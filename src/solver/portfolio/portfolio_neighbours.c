#include "solver/portfolio/portfolio_neighbours.h"

#include <string.h>

#include "problem/portfolio/portfolio_problem.h"
#include "solver/portfolio/swap_and_reweigh.h"

typedef struct {
    Neighbours neighbours;
    Spreads spreads; /* only those of the first are used */
    PortfolioState state;
    float *risk_fields;
    float *return_fields;
    uint32_t *scratch;
    Holding *spare;
} Exchanges;

static void visit_portfolio(Neighbours *neighbours, const void *solution)
{
    Exchanges *exchanges = (Exchanges *)neighbours;
    PortfolioState *state = &exchanges->state;
    state_load(state, solution);
    memset(exchanges->risk_fields, 0, state->spreads->columns * sizeof(float));
    state_add_risk_fields(state, 1, exchanges->risk_fields);
    state_price(state, TRANSFERS_UNLIMITED, exchanges->return_fields, 0, neighbours->changes[1]);
    neighbours->count =
        state_price(state, TRANSFERS_ALL, exchanges->risk_fields, 1, neighbours->changes[0]).count;
    for (size_t k = 2; k < neighbours->objectives; k++) {
        memset(neighbours->changes[k], 0, neighbours->count * sizeof(float));
        state_price_further(state, k, 1 / neighbours->unit.f[k], neighbours->changes[k]);
    }
}

static uint64_t hash_exchange(const Neighbours *neighbours, size_t candidate)
{
    const PortfolioState *state = &((const Exchanges *)neighbours)->state;
    return state_hash_after(state, state_transfer(state, candidate));
}

static Point take_exchange(const Neighbours *neighbours, size_t candidate, void *solution)
{
    const PortfolioState *state = &((const Exchanges *)neighbours)->state;
    Transfer transfer = state_transfer(state, candidate);
    /* A move that only rounding allowed leads back to where it began. */
    if (state_admits(state, transfer))
        state_read_after(state, transfer, solution);
    else
        state_read(state, solution);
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
    double unit = weighting.f1 * neighbours->unit.f1 + weighting.f2 * neighbours->unit.f2;
    float risk = (float)(weighting.f1 * neighbours->unit.f1 / unit);
    for (size_t k = 2; k < neighbours->objectives; k++)
        state->further_weights.f[k] = weighting.f[k] / unit;
    Gradient gradient = {risk, exchanges->risk_fields, neighbours->changes[0], exchanges->scratch,
                         exchanges->spare};
    state_load(state, solution);
    memset(gradient.fields, 0, columns * sizeof(float));
    state->kernel->add_row(gradient.fields, exchanges->return_fields, 1 - risk, columns);
    state_add_risk_fields(state, risk, gradient.fields);
    if (limits_have_totals(&state->limits) && random_below(random, 4) > 0) {
        rebalance_across_limits(state, &gradient, random, solution);
    } else {
        for (size_t swaps = 1 + random_below(random, 3) / 2; swaps > 0; swaps--)
            rebalance_after_swap(state, &gradient, random);
        state_read(state, solution);
    }
    state->further_weights = (Weighting){{0}};
    return portfolio_objectives(state->spreads->problem, solution);
}

Neighbours *portfolio_neighbours_create(const Problem *problem, const Kernel *kernel,
                                        const Neighbours *first, Arena *arena)
{
    Exchanges *exchanges = arena_array(arena, 1, sizeof(Exchanges));
    if (!exchanges || (!first && !spreads_init(&exchanges->spreads, problem, arena)))
        return NULL;
    const Spreads *spreads = first ? &((const Exchanges *)first)->spreads : &exchanges->spreads;
    const Market *market = problem->market;
    double gain = spreads->sizes.coarse.f2 > 0 ? spreads->sizes.coarse.f2 : 1;
    Point unit = {{spreads_unit(spreads), gain / (double)problem->summary.total_lots}};
    for (size_t k = 2; k < problem->summary.objective_count; k++)
        unit.f[k] = spreads->sizes.coarse.f[k] > 0 ? spreads->sizes.coarse.f[k] : 1;
    exchanges->neighbours = (Neighbours){visit_portfolio,
                                         hash_exchange,
                                         take_exchange,
                                         hash_portfolio,
                                         jump_portfolio,
                                         .unit = unit,
                                         .most = state_max_candidates(spreads)};
    state_init(&exchanges->state, spreads, kernel, arena);
    exchanges->risk_fields = arena_array(arena, spreads->columns, sizeof(float));
    exchanges->return_fields = arena_array(arena, spreads->columns, sizeof(float));
    exchanges->spare = arena_array(arena, problem->summary.max_holdings, sizeof(Holding));
    exchanges->scratch =
        arena_array(arena, exchanges->neighbours.most + KERNEL_PADDING, sizeof(uint32_t));
    for (size_t i = 0; exchanges->return_fields && i < market->count; i++)
        exchanges->return_fields[i] = (float)((market->means[0] - market->means[i]) / gain);
    return &exchanges->neighbours;
}
