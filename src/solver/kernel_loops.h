/* The loops that all kernels share, included once by each. The including file defines:
 *
 *   Lanes, LANES    a type that holds LANES floats and has the arithmetic operators
 *   TARGET          the attribute that enables its instructions
 *   broadcast, load, store, lesser, greater, least_lane, if_room, look_up
 */
#ifndef PARETOP_SOLVER_KERNEL_LOOPS_H
#define PARETOP_SOLVER_KERNEL_LOOPS_H

#include <math.h>

#include "solver/kernel.h"

TARGET static float price_transfers(const TransferBlock *transfers, float *deltas)
{
    const float *fields = transfers->fields;
    const float *room = transfers->room;
    size_t columns = transfers->columns;
    Lanes least = broadcast(INFINITY);
    const TransferRow *end = transfers->rows + transfers->row_count;
    float risk = transfers->risk;
    for (const TransferRow *row = transfers->rows; row < end; row++, deltas += columns) {
        const float *spreads = row->spreads;
        Lanes lots = broadcast(row->lots);
        Lanes giver = broadcast(row->field);
        Lanes curvature = broadcast(risk) * lots * lots;
        Lanes row_least = broadcast(INFINITY);
        for (size_t j = 0; j < columns; j += LANES) {
            Lanes delta = lots * (load(fields + j) - giver) + curvature * load(spreads + j);
            delta = if_room(load(room + j), lots, delta);
            store(deltas + j, delta);
            row_least = lesser(row_least, delta);
        }
        least = lesser(least, row_least);
    }
    return least_lane(least);
}

TARGET static float price_digit(const Digit *digit, float *deltas)
{
    const Digit d = *digit;
    Lanes least = broadcast(INFINITY);
    for (size_t j = 0; j < d.columns; j += LANES) {
        Lanes sign = load(d.signs + j);
        Lanes lots = sign * d.worth;
        /* G's part is summed apart from the objective's: it is whole, and so exact. */
        Lanes violation = lots * d.excess + sign * (load(d.links + j) + d.link_shift) + d.fixed;
        Lanes objective = lots * load(d.fields + j) + d.worth * d.worth * load(d.curvatures + j);
        Lanes delta = objective + d.penalty * violation;
        store(deltas + j, delta);
        least = lesser(least, delta);
    }
    return least_lane(least);
}

TARGET static float couple(float *deltas, const float *couplings, const float *signs, float sign,
                           size_t count)
{
    Lanes least = broadcast(INFINITY);
    for (size_t j = 0; j < count; j += LANES) {
        Lanes delta = load(deltas + j) + sign * load(signs + j) * load(couplings + j);
        store(deltas + j, delta);
        least = lesser(least, delta);
    }
    return least_lane(least);
}

TARGET static float bar_by_group(const GroupBlock *block, float *deltas)
{
    const GroupBlock b = *block;
    Lanes least = broadcast(INFINITY);
    for (size_t i = 0; i < b.row_count; i++, deltas += b.columns) {
        const GroupRow row = b.rows[i];
        for (size_t j = 0; j < b.columns; j += LANES) {
            /* Groups are whole numbers, so this is 0 for the row's own group and 1 for others. */
            Lanes apart = load(b.groups + j) - row.group;
            apart = lesser(apart * apart, broadcast(1));
            Lanes room =
                row.group_room +
                apart * (lesser(load(b.room + j), broadcast(row.most_room)) - row.group_room);
            Lanes delta = if_room(room, broadcast(row.lots), load(deltas + j));
            store(deltas + j, delta);
            least = lesser(least, delta);
        }
    }
    return least_lane(least);
}

TARGET static inline Lanes gain_of(const SumBlock *block, float lots, size_t j)
{
    return load(block->slopes + j) * greater(lots - load(block->thresholds + j), broadcast(0));
}

TARGET static float bar_by_sum(const SumBlock *block, float *deltas)
{
    const SumBlock b = *block;
    Lanes least = broadcast(INFINITY);
    for (size_t i = 0; i < b.row_count; i++, deltas += b.columns) {
        const SumRow row = b.rows[i];
        for (size_t j = 0; j < b.columns; j += LANES) {
            Lanes gain = gain_of(&b, row.lots, j);
            Lanes delta = if_room(gain, broadcast(row.least), load(deltas + j));
            delta = if_room(broadcast(row.most), gain, delta);
            store(deltas + j, delta);
            least = lesser(least, delta);
        }
    }
    return least_lane(least);
}

TARGET static float add_sum(const SumBlock *block, float *deltas)
{
    const SumBlock b = *block;
    Lanes least = broadcast(INFINITY);
    for (size_t i = 0; i < b.row_count; i++, deltas += b.columns) {
        const SumRow row = b.rows[i];
        for (size_t j = 0; j < b.columns; j += LANES) {
            Lanes delta = load(deltas + j) + (row.base + b.scale * gain_of(&b, row.lots, j));
            store(deltas + j, delta);
            least = lesser(least, delta);
        }
    }
    return least_lane(least);
}

TARGET static void add_row(float *values, const float *row, float scale, size_t count)
{
    for (size_t j = 0; j < count; j += LANES)
        store(values + j, load(values + j) + scale * load(row + j));
}

TARGET static void add_difference(float *values, const float *plus, const float *minus, float scale,
                                  size_t count)
{
    for (size_t j = 0; j < count; j += LANES)
        store(values + j, load(values + j) + scale * (load(plus + j) - load(minus + j)));
}

TARGET static void subtract_staircase(float *y, const float *x, const Staircase *staircase,
                                      size_t count)
{
    const Staircase c = *staircase;
    for (size_t j = 0; j < count; j += LANES) {
        Lanes bin = load(x + j) * c.bins_per_x + c.bin_at_zero;
        bin = lesser(greater(bin, broadcast(0)), broadcast(c.last_bin));
        store(y + j, load(y + j) - look_up(c.heights, bin));
    }
}

#define KERNEL_LOOPS                                                                  \
    price_transfers, price_digit, couple, bar_by_group, bar_by_sum, add_sum, add_row, \
        add_difference, subtract_staircase

#endif
