#include "anneal/basket.h"

#include <math.h>
#include <string.h>

#include "anneal/landscape.h"
#include "base/memory.h"

/* Times the infinite spread that bars a slot from giving to itself, a risk of 0 would be NaN. */
#define LEAST_RISK 1e-20F

static bool is_range(const Limits *limits)
{
    return limits->hold.least < limits->hold.most;
}

static size_t max_outward_rows(const Encoding *encoding)
{
    return encoding->limits.hold.most * (is_range(&encoding->limits) ? 2 : 1);
}

/* An asset has one bit for each size of transfer, and one more, which leaves room for a drop. */
static size_t max_inward_rows(const Encoding *encoding)
{
    const Limits *limits = &encoding->limits;
    return size_min(limits->hold.most * encoding->asset_bits, limits->total_lots);
}

size_t basket_max_candidates(const Spreads *spreads)
{
    const Encoding *encoding = &spreads->problem->encoding;
    return max_outward_rows(encoding) * spreads->columns +
           max_inward_rows(encoding) * kernel_padded(encoding->limits.hold.most);
}

void basket_init(Basket *basket, const Spreads *spreads, const Kernel *kernel, Arena *arena)
{
    const Encoding *encoding = &spreads->problem->encoding;
    size_t slots = encoding->limits.hold.most;
    size_t columns = kernel_padded(slots);
    size_t rows = max_outward_rows(encoding) + max_inward_rows(encoding);
    *basket = (Basket){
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
    for (size_t asset = 0; basket->asset_room && asset < encoding->assets; asset++)
        basket->asset_room[asset] = INFINITY;
}

static void set_lots(Basket *basket, size_t slot, size_t lots)
{
    basket->slots[slot].lots = (uint16_t)lots;
    basket->slot_room[slot] = (float)(int)(basket->limits.lots.most - lots);
}

static void seat(Basket *basket, size_t slot, size_t asset, size_t lots)
{
    const float *row = spreads_row(basket->spreads, asset);
    size_t columns = basket->slot_columns;
    basket->slots[slot].asset = (uint16_t)asset;
    set_lots(basket, slot, lots);
    basket->asset_room[asset] = 0;
    for (size_t other = 0; other < basket->held; other++)
        basket->slot_spreads[slot * columns + other] =
            basket->slot_spreads[other * columns + slot] = row[basket->slots[other].asset];
    basket->slot_spreads[slot * columns + slot] = INFINITY;
}

void basket_load(Basket *basket, const Holding *holdings)
{
    for (size_t slot = 0; slot < basket->held; slot++) {
        basket->asset_room[basket->slots[slot].asset] = INFINITY;
        basket->slot_room[slot] = 0;
    }
    basket->held = 0;
    basket->hash = basket_hash_of(basket, holdings);
    for (size_t slot = 0; slot < basket->limits.hold.most && holdings[slot].lots > 0; slot++)
        seat(basket, basket->held++, holdings[slot].asset, holdings[slot].lots);
}

void basket_read(const Basket *basket, Holding *holdings)
{
    for (size_t slot = 0; slot < basket->held; slot++) {
        size_t at = slot;
        for (; at > 0 && holdings[at - 1].asset > basket->slots[slot].asset; at--)
            holdings[at] = holdings[at - 1];
        holdings[at] = basket->slots[slot];
    }
    memset(holdings + basket->held, 0, (basket->limits.hold.most - basket->held) * sizeof(Holding));
}

/* Twice a covariance is the two variances minus the spread. The held assets' own variances add
 * the same to every field, so they are left out. */
void basket_add_risk_fields(const Basket *basket, float risk, float *fields)
{
    const Spreads *spreads = basket->spreads;
    basket->kernel->add_row(fields, spreads->variances, risk * (float)basket->limits.total_lots,
                            spreads->columns);
    for (size_t slot = 0; slot < basket->held; slot++)
        basket->kernel->add_row(fields, spreads_row(spreads, basket->slots[slot].asset),
                                -risk * (float)basket->slots[slot].lots, spreads->columns);
}

static size_t add_row(Basket *basket, size_t row, size_t slot, const float *spreads, size_t lots)
{
    basket->rows[row] = (TransferRow){spreads, (float)(int)lots, basket->slot_fields[slot]};
    basket->givers[row] = (uint16_t)slot;
    return row + 1;
}

static size_t list_outward(Basket *basket)
{
    size_t least = basket->limits.lots.least;
    bool may_grow = basket->held < basket->limits.hold.most;
    size_t row = 0;
    for (size_t slot = 0; slot < basket->held; slot++) {
        Holding holding = basket->slots[slot];
        const float *spreads = spreads_row(basket->spreads, holding.asset);
        row = add_row(basket, row, slot, spreads, holding.lots);
        if (may_grow && holding.lots >= 2 * least)
            row = add_row(basket, row, slot, spreads, least);
    }
    return row;
}

static size_t list_inward(Basket *basket, size_t row)
{
    bool may_shrink = basket->held > basket->limits.hold.least;
    for (size_t slot = 0; slot < basket->held; slot++) {
        const float *spreads = basket->slot_spreads + slot * basket->slot_columns;
        size_t spare = basket->slots[slot].lots - basket->limits.lots.least;
        for (size_t lots = 1; lots <= spare; lots *= 2)
            row = add_row(basket, row, slot, spreads, lots);
        if (may_shrink)
            row = add_row(basket, row, slot, spreads, basket->slots[slot].lots);
    }
    return row;
}

static Candidates price(Basket *basket, bool outward_too, const float *fields, float risk,
                        float *deltas)
{
    for (size_t slot = 0; slot < basket->held; slot++)
        basket->slot_fields[slot] = fields[basket->slots[slot].asset];
    risk = risk > LEAST_RISK ? risk : LEAST_RISK;

    size_t outward_rows = basket->outward_rows = outward_too ? list_outward(basket) : 0;
    Transfers outward = {
        basket->rows, outward_rows, fields, basket->asset_room, basket->spreads->columns, risk};
    size_t outward_count = outward_rows * outward.columns;
    float least_outward = basket->kernel->price_transfers(&outward, deltas);

    size_t inward_rows = list_inward(basket, outward_rows) - outward_rows;
    Transfers inward = {basket->rows + outward_rows, inward_rows,          basket->slot_fields,
                        basket->slot_room,           basket->slot_columns, risk};
    float least_inward = basket->kernel->price_transfers(&inward, deltas + outward_count);
    return (Candidates){deltas, outward_count + inward_rows * inward.columns,
                        least_outward < least_inward ? least_outward : least_inward};
}

Candidates basket_price(Basket *basket, const float *fields, float risk, float *deltas)
{
    return price(basket, true, fields, risk, deltas);
}

Candidates basket_price_inward(Basket *basket, const float *fields, float risk, float *deltas)
{
    return price(basket, false, fields, risk, deltas);
}

void basket_shift_fields(const Basket *basket, Transfer transfer, float risk, float *fields)
{
    const Spreads *spreads = basket->spreads;
    basket->kernel->add_difference(
        fields, spreads_row(spreads, basket->slots[transfer.giver].asset),
        spreads_row(spreads, transfer.receiver), risk * (float)transfer.lots, spreads->columns);
}

Transfer basket_transfer(const Basket *basket, size_t candidate)
{
    size_t outward_count = basket->outward_rows * basket->spreads->columns;
    bool inward = candidate >= outward_count;
    size_t columns = inward ? basket->slot_columns : basket->spreads->columns;
    size_t place = inward ? candidate - outward_count : candidate;
    size_t row = place / columns + (inward ? basket->outward_rows : 0);
    size_t column = place % columns;
    return (Transfer){basket->givers[row], inward ? basket->slots[column].asset : column,
                      inward ? column : basket->held, (size_t)(int)basket->rows[row].lots};
}

Point basket_change(const Basket *basket, Transfer transfer)
{
    const Market *market = basket->spreads->problem->market;
    size_t giver = basket->slots[transfer.giver].asset;
    const double *from = market_row(market, giver);
    const double *to = market_row(market, transfer.receiver);
    double slope = 0;
    for (size_t slot = 0; slot < basket->held; slot++) {
        Holding holding = basket->slots[slot];
        slope += holding.lots * (to[holding.asset] - from[holding.asset]);
    }
    double lot = 1 / (double)basket->limits.total_lots;
    double weight = (double)transfer.lots * lot;
    return (Point){
        weight * (2 * slope * lot + weight * market_spread(market, giver, transfer.receiver)),
        weight * (market->means[giver] - market->means[transfer.receiver]),
    };
}

uint64_t basket_hash_of(const Basket *basket, const Holding *holdings)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < basket->limits.hold.most; i++)
        hash += holdings[i].lots * landscape_key(holdings[i].asset);
    return hash;
}

uint64_t basket_hash_after(const Basket *basket, Transfer transfer)
{
    uint64_t giver_key = landscape_key(basket->slots[transfer.giver].asset);
    return basket->hash + transfer.lots * (landscape_key(transfer.receiver) - giver_key);
}

void basket_read_after(const Basket *basket, Transfer transfer, Holding *holdings)
{
    const Holding *end = holdings + basket->limits.hold.most;
    Holding newcomer = {(uint16_t)transfer.receiver, (uint16_t)transfer.lots};
    bool waiting = transfer.receiver_slot == basket->held;
    for (size_t slot = 0; slot < basket->held; slot++) {
        Holding holding = basket->slots[slot];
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

static void vacate(Basket *basket, size_t slot)
{
    Holding last = basket->slots[--basket->held];
    basket->slot_room[basket->held] = 0;
    if (slot < basket->held)
        seat(basket, slot, last.asset, last.lots);
}

void basket_apply(Basket *basket, Transfer transfer)
{
    basket->hash = basket_hash_after(basket, transfer);
    size_t left = basket->slots[transfer.giver].lots - transfer.lots;
    set_lots(basket, transfer.giver, left);
    if (left == 0)
        basket->asset_room[basket->slots[transfer.giver].asset] = INFINITY;

    size_t slot = transfer.receiver_slot;
    if (slot == basket->held) {
        seat(basket, left == 0 ? transfer.giver : basket->held++, transfer.receiver, transfer.lots);
        return;
    }
    set_lots(basket, slot, basket->slots[slot].lots + transfer.lots);
    if (left == 0)
        vacate(basket, transfer.giver);
}
