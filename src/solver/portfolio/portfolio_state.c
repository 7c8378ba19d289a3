#include "solver/portfolio/portfolio_state.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"

/* Times the infinite spread that bars a slot from giving to itself, a risk of 0 would be NaN. */
#define LEAST_RISK 1e-20F

static size_t max_outward_rows(const Encoding *encoding)
{
    Range hold = encoding->limits.hold;
    return hold.most * (hold.least < hold.most ? 2 : 1);
}

/* An asset has one bit for each size of transfer, and one more, which leaves room for a drop. */
static size_t max_inward_rows(const Encoding *encoding)
{
    const Limits *limits = &encoding->limits;
    return size_min(limits->hold.most * encoding->asset_bits, limits->total_lots);
}

size_t state_max_candidates(const Spreads *spreads)
{
    const Encoding *encoding = &spreads->problem->encoding;
    return max_outward_rows(encoding) * spreads->columns +
           max_inward_rows(encoding) * kernel_padded(encoding->limits.hold.most);
}

static void set_unheld(PortfolioState *state, size_t asset)
{
    state->asset_room[asset] =
        (float)(int)limits_room(&state->limits, (Holding){(uint16_t)asset, 0});
}

void state_init(PortfolioState *state, const Spreads *spreads, const Kernel *kernel, Arena *arena)
{
    const Encoding *encoding = &spreads->problem->encoding;
    size_t slots = encoding->limits.hold.most;
    size_t columns = kernel_padded(slots);
    size_t rows = max_outward_rows(encoding) + max_inward_rows(encoding);
    *state = (PortfolioState){
        .spreads = spreads,
        .kernel = kernel,
        .limits = encoding->limits,
        .slots = arena_array(arena, slots, sizeof(Holding)),
        .slot_columns = columns,
        .slot_spreads = arena_array(arena, slots * columns, sizeof(float)),
        .slot_fields = arena_array(arena, columns, sizeof(float)),
        .slot_room = arena_array(arena, columns, sizeof(float)),
        .asset_room = arena_array(arena, spreads->columns, sizeof(float)),
        .rows = arena_array(arena, rows, sizeof(TransferRow)),
        .givers = arena_array(arena, rows, sizeof(uint16_t)),
    };
    transfer_limits_init(&state->bars, &encoding->limits, kernel, rows, arena);
    for (size_t k = 2; k < spreads->problem->summary.objective_count; k++)
        state->further[k] = transfer_sum_make(&spreads->problem->further[k].sum, encoding->assets,
                                              kernel, rows, arena);
    for (size_t asset = 0; state->asset_room && asset < encoding->assets; asset++)
        set_unheld(state, asset);
}

static void set_lots(PortfolioState *state, size_t slot, size_t lots)
{
    state->slots[slot].lots = (uint16_t)lots;
    state->slot_room[slot] = (float)(int)limits_room(&state->limits, state->slots[slot]);
}

static void fill_slot(PortfolioState *state, size_t slot, size_t asset, size_t lots)
{
    const float *row = spreads_row(state->spreads, asset);
    size_t columns = state->slot_columns;
    state->slots[slot].asset = (uint16_t)asset;
    set_lots(state, slot, lots);
    state->asset_room[asset] = 0;
    for (size_t other = 0; other < state->held; other++)
        state->slot_spreads[slot * columns + other] = state->slot_spreads[other * columns + slot] =
            row[state->slots[other].asset];
    state->slot_spreads[slot * columns + slot] = INFINITY;
}

void state_load(PortfolioState *state, const Holding *holdings)
{
    for (size_t slot = 0; slot < state->held; slot++) {
        set_unheld(state, state->slots[slot].asset);
        state->slot_room[slot] = 0;
    }
    state->held = 0;
    if (limits_have_totals(&state->limits))
        limits_find_totals(&state->limits, holdings, state->bars.totals);
    state->hash = state_hash_of(state, holdings);
    for (size_t slot = 0; slot < state->limits.hold.most && holdings[slot].lots > 0; slot++)
        fill_slot(state, state->held++, holdings[slot].asset, holdings[slot].lots);
}

void state_read(const PortfolioState *state, Holding *holdings)
{
    memcpy(holdings, state->slots, state->held * sizeof(Holding));
    holdings_sort(holdings, state->held);
    memset(holdings + state->held, 0, (state->limits.hold.most - state->held) * sizeof(Holding));
}

/* Twice a covariance is the two variances minus the spread. The held assets' own variances add
 * the same to every field, so they are left out. */
void state_add_risk_fields(const PortfolioState *state, float risk, float *fields)
{
    const Spreads *spreads = state->spreads;
    state->kernel->add_row(fields, spreads->variances, risk * (float)state->limits.total_lots,
                           spreads->columns);
    for (size_t slot = 0; slot < state->held; slot++)
        state->kernel->add_row(fields, spreads_row(spreads, state->slots[slot].asset),
                               -risk * (float)state->slots[slot].lots, spreads->columns);
}

static size_t add_row(PortfolioState *state, size_t row, size_t slot, const float *spreads,
                      size_t lots)
{
    state->rows[row] = (TransferRow){spreads, (float)(int)lots, state->slot_fields[slot]};
    state->givers[row] = (uint16_t)slot;
    return row + 1;
}

static size_t list_outward(PortfolioState *state)
{
    size_t least = state->limits.entry_lots;
    bool may_grow = limits_admit_count(&state->limits, state->held + 1);
    size_t row = 0;
    for (size_t slot = 0; slot < state->held; slot++) {
        Holding holding = state->slots[slot];
        const float *spreads = spreads_row(state->spreads, holding.asset);
        if (!state->limits.required[holding.asset])
            row = add_row(state, row, slot, spreads, holding.lots);
        if (may_grow && limits_spare(&state->limits, holding) >= least)
            row = add_row(state, row, slot, spreads, least);
    }
    return row;
}

static size_t list_inward(PortfolioState *state, size_t row)
{
    bool may_shrink = limits_admit_count(&state->limits, state->held - 1);
    for (size_t slot = 0; slot < state->held; slot++) {
        const float *spreads = state->slot_spreads + slot * state->slot_columns;
        size_t spare = limits_spare(&state->limits, state->slots[slot]);
        for (size_t lots = 1; lots <= spare; lots *= 2)
            row = add_row(state, row, slot, spreads, lots);
        if (may_shrink && !state->limits.required[state->slots[slot].asset])
            row = add_row(state, row, slot, spreads, state->slots[slot].lots);
    }
    return row;
}

/* Of the last pricing. */
static PricedTransfers priced(const PortfolioState *state, bool to_slots)
{
    size_t first = to_slots ? state->outward_rows : 0;
    return (PricedTransfers){state->slots,
                             state->held,
                             to_slots,
                             state->rows + first,
                             state->givers + first,
                             to_slots ? state->inward_rows : state->outward_rows,
                             to_slots ? state->slot_columns : state->spreads->columns};
}

/* Adds the further objectives to the moves of one kind, and bars those that break a limit. */
static float refine(const PortfolioState *state, TransferScope scope, bool to_slots, float least,
                    float *deltas)
{
    const Problem *problem = state->spreads->problem;
    PricedTransfers transfers = priced(state, to_slots);
    for (size_t k = 2; k < problem->summary.objective_count; k++)
        if (state->further_weights.f[k] > 0)
            least = transfer_sum_add(&state->further[k], &transfers, &problem->further[k],
                                     state->further_weights.f[k], deltas);
    bool limited = limits_have_totals(&state->limits) && scope != TRANSFERS_UNLIMITED &&
                   transfers.row_count > 0;
    return limited ? transfer_limits_bar(&state->bars, &transfers, deltas) : least;
}

void state_price_further(const PortfolioState *state, size_t objective, double weight,
                         float *deltas)
{
    const FurtherTerms *terms = &state->spreads->problem->further[objective];
    PricedTransfers outward = priced(state, false);
    PricedTransfers inward = priced(state, true);
    transfer_sum_add(&state->further[objective], &outward, terms, weight, deltas);
    transfer_sum_add(&state->further[objective], &inward, terms, weight,
                     deltas + outward.row_count * outward.columns);
}

Candidates state_price(PortfolioState *state, TransferScope scope, const float *fields, float risk,
                       float *deltas)
{
    for (size_t slot = 0; slot < state->held; slot++)
        state->slot_fields[slot] = fields[state->slots[slot].asset];
    risk = risk > LEAST_RISK ? risk : LEAST_RISK;

    size_t outward_rows = state->outward_rows =
        scope != TRANSFERS_BETWEEN_HELD ? list_outward(state) : 0;
    TransferBlock outward = {
        state->rows, outward_rows, fields, state->asset_room, state->spreads->columns, risk};
    size_t outward_count = outward_rows * outward.columns;
    float least_outward = state->kernel->price_transfers(&outward, deltas);

    size_t inward_rows = state->inward_rows = list_inward(state, outward_rows) - outward_rows;
    TransferBlock inward = {state->rows + outward_rows, inward_rows,         state->slot_fields,
                            state->slot_room,           state->slot_columns, risk};
    float least_inward = state->kernel->price_transfers(&inward, deltas + outward_count);
    if (limits_have_totals(&state->limits) ||
        state->spreads->problem->summary.objective_count > 2) {
        least_outward = refine(state, scope, false, least_outward, deltas);
        least_inward = refine(state, scope, true, least_inward, deltas + outward_count);
    }
    return (Candidates){deltas, outward_count + inward_rows * inward.columns,
                        least_outward < least_inward ? least_outward : least_inward};
}

void state_shift_fields(const PortfolioState *state, Transfer transfer, float risk, float *fields)
{
    const Spreads *spreads = state->spreads;
    state->kernel->add_difference(fields, spreads_row(spreads, state->slots[transfer.giver].asset),
                                  spreads_row(spreads, transfer.receiver),
                                  risk * (float)transfer.lots, spreads->columns);
}

Transfer state_transfer(const PortfolioState *state, size_t candidate)
{
    size_t outward_count = state->outward_rows * state->spreads->columns;
    bool inward = candidate >= outward_count;
    size_t columns = inward ? state->slot_columns : state->spreads->columns;
    size_t place = inward ? candidate - outward_count : candidate;
    size_t row = place / columns + (inward ? state->outward_rows : 0);
    size_t column = place % columns;
    return (Transfer){state->givers[row], inward ? state->slots[column].asset : column,
                      inward ? column : state->held, (size_t)(int)state->rows[row].lots};
}

static Holding receiver_of(const PortfolioState *state, Transfer transfer)
{
    return transfer.receiver_slot < state->held ? state->slots[transfer.receiver_slot]
                                                : (Holding){(uint16_t)transfer.receiver, 0};
}

bool state_admits(const PortfolioState *state, Transfer transfer)
{
    for (size_t i = 0; i < state->limits.sum_count; i++) {
        const WeightedSum *sum = &state->limits.sums[i];
        Holding from = state->slots[transfer.giver];
        Holding to = receiver_of(state, transfer);
        size_t total = limits_total_of_sum(&state->limits, i);
        int64_t change = weighted_sum_change(sum, from, from.lots - transfer.lots) +
                         weighted_sum_change(sum, to, to.lots + transfer.lots);
        if (total_excess(state->limits.bounds[total], state->bars.totals[total] + change) > 0)
            return false;
    }
    return true;
}

Point state_change(const PortfolioState *state, Transfer transfer)
{
    const Market *market = state->spreads->problem->market;
    size_t giver = state->slots[transfer.giver].asset;
    const double *from = market_row(market, giver);
    const double *to = market_row(market, transfer.receiver);
    double slope = 0;
    for (size_t slot = 0; slot < state->held; slot++) {
        Holding holding = state->slots[slot];
        slope += holding.lots * (to[holding.asset] - from[holding.asset]);
    }
    double lot = 1 / (double)state->limits.total_lots;
    double weight = (double)transfer.lots * lot;
    Point change = {{
        weight * (2 * slope * lot + weight * market_spread(market, giver, transfer.receiver)),
        weight * (market->means[giver] - market->means[transfer.receiver]),
    }};
    const Problem *problem = state->spreads->problem;
    for (size_t k = 2; k < problem->summary.objective_count; k++)
        change.f[k] = further_terms_change(&problem->further[k], state->slots[transfer.giver],
                                           receiver_of(state, transfer), transfer.lots);
    return change;
}

uint64_t state_hash_of(const PortfolioState *state, const Holding *holdings)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < state->limits.hold.most; i++)
        hash += holdings[i].lots * problem_hash_key(holdings[i].asset);
    return hash;
}

uint64_t state_hash_after(const PortfolioState *state, Transfer transfer)
{
    uint64_t giver_key = problem_hash_key(state->slots[transfer.giver].asset);
    return state->hash + transfer.lots * (problem_hash_key(transfer.receiver) - giver_key);
}

void state_read_after(const PortfolioState *state, Transfer transfer, Holding *holdings)
{
    const Holding *end = holdings + state->limits.hold.most;
    Holding newcomer = {(uint16_t)transfer.receiver, (uint16_t)transfer.lots};
    bool waiting = transfer.receiver_slot == state->held;
    for (size_t slot = 0; slot < state->held; slot++) {
        Holding holding = state->slots[slot];
        if (waiting && newcomer.asset < holding.asset) {
            *holdings++ = newcomer;
            waiting = false;
        }
        if (slot == transfer.giver)
            holding.lots = (uint16_t)(holding.lots - transfer.lots);
        if (slot == transfer.receiver_slot)
            holding.lots = (uint16_t)(holding.lots + transfer.lots);
        if (holding.lots > 0)
            *holdings++ = holding;
    }
    if (waiting)
        *holdings++ = newcomer;
    while (holdings < end)
        *holdings++ = (Holding){0, 0};
}

static void empty_slot(PortfolioState *state, size_t slot)
{
    Holding last = state->slots[--state->held];
    state->slot_room[state->held] = 0;
    if (slot < state->held)
        fill_slot(state, slot, last.asset, last.lots);
}

static void follow_totals(const PortfolioState *state, Transfer transfer)
{
    Holding from = state->slots[transfer.giver];
    Holding to = receiver_of(state, transfer);
    limits_change_totals(&state->limits, state->bars.totals, from.asset, from.lots,
                         from.lots - transfer.lots);
    limits_change_totals(&state->limits, state->bars.totals, to.asset, to.lots,
                         to.lots + transfer.lots);
}

void state_apply(PortfolioState *state, Transfer transfer)
{
    if (limits_have_totals(&state->limits))
        follow_totals(state, transfer);
    state->hash = state_hash_after(state, transfer);
    size_t left = state->slots[transfer.giver].lots - transfer.lots;
    set_lots(state, transfer.giver, left);
    if (left == 0)
        set_unheld(state, state->slots[transfer.giver].asset);

    size_t slot = transfer.receiver_slot;
    if (slot == state->held) {
        fill_slot(state, left == 0 ? transfer.giver : state->held++, transfer.receiver,
                  transfer.lots);
        return;
    }
    set_lots(state, slot, state->slots[slot].lots + transfer.lots);
    if (left == 0)
        empty_slot(state, transfer.giver);
}
