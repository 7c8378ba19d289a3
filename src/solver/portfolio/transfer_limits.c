#include "solver/portfolio/transfer_limits.h"

#include <math.h>

/* Of the lots in all: several times the rounding of single precision. */
#define LENIENCE 5e-7

#define NO_ROOM (-1.0F)

void transfer_limits_init(TransferLimits *bars, const Limits *limits, const Kernel *kernel,
                          size_t most_rows, Arena *arena)
{
    size_t columns = kernel_padded(limits->assets);
    *bars = (TransferLimits){
        .limits = limits,
        .kernel = kernel,
        .totals = arena_array(arena, limits->total_count, sizeof(int64_t)),
        .columns = columns,
        .groups = arena_array(arena, limits->grouping_count * columns, sizeof(float)),
        .sums = arena_array(arena, limits->sum_count, sizeof(TransferSum)),
        .room_of_total = arena_array(arena, limits->total_count, sizeof(float)),
        .first = arena_array(arena, columns, sizeof(float)),
        .second = arena_array(arena, columns, sizeof(float)),
        .group_rows = arena_array(arena, most_rows, sizeof(GroupRow)),
    };
    for (size_t i = 0; !arena->failed && i < limits->grouping_count; i++)
        for (size_t asset = 0; asset < limits->assets; asset++)
            bars->groups[i * columns + asset] = (float)limits->groupings[i].total_of[asset];
    for (size_t i = 0; !arena->failed && i < limits->sum_count; i++)
        bars->sums[i] =
            transfer_sum_make(&limits->sums[i], limits->assets, kernel, most_rows, arena);
}

/* The groups of a grouping that lie outside their bounds now: how many, and the first two. */
typedef struct {
    size_t count;
    size_t totals[2];
} BrokenGroups;

static BrokenGroups find_room(const TransferLimits *bars, const Grouping *grouping)
{
    const Limits *limits = bars->limits;
    BrokenGroups broken = {0, {0, 0}};
    bars->room_of_total[0] = (float)limits->total_lots;
    for (size_t total = grouping->first_total; total < grouping->first_total + grouping->count;
         total++) {
        bars->room_of_total[total] = (float)(limits->bounds[total].most - bars->totals[total]);
        if (total_excess(limits->bounds[total], bars->totals[total]) > 0 && broken.count++ < 2)
            broken.totals[broken.count - 1] = total;
    }
    return broken;
}

/* Once the lots have left the giver's group, receiving them can mend at most one group. */
static GroupRow group_row(const TransferLimits *bars, BrokenGroups broken, size_t own, int64_t lots)
{
    const TotalBounds *bounds = bars->limits->bounds;
    bool own_was_broken = total_excess(bounds[own], bars->totals[own]) > 0;
    bool own_is_broken = total_excess(bounds[own], bars->totals[own] - lots) > 0;
    size_t others = broken.count - own_was_broken;
    float enough = (float)lots;
    if (others == 0)
        return (GroupRow){(float)own, own_was_broken ? NO_ROOM : enough,
                          own_is_broken ? NO_ROOM : enough, enough};
    size_t other = broken.totals[broken.totals[0] == own];
    bool mends = others == 1 && !own_is_broken &&
                 total_excess(bounds[other], bars->totals[other] + lots) == 0;
    return (GroupRow){(float)other, mends ? enough : NO_ROOM, NO_ROOM, enough};
}

static float bar_grouping(const TransferLimits *bars, size_t index,
                          const PricedTransfers *transfers, float *deltas)
{
    const Grouping *grouping = &bars->limits->groupings[index];
    const uint32_t *total_of = grouping->total_of;
    BrokenGroups broken = find_room(bars, grouping);
    GroupBlock block = {bars->group_rows, transfers->row_count,
                        bars->groups + index * bars->columns, bars->second, transfers->columns};
    if (transfers->to_slots) {
        block.groups = bars->first;
        for (size_t slot = 0; slot < transfers->held; slot++) {
            size_t total = total_of[transfers->slots[slot].asset];
            bars->first[slot] = (float)total;
            bars->second[slot] = bars->room_of_total[total];
        }
    } else {
        for (size_t asset = 0; asset < bars->limits->assets; asset++)
            bars->second[asset] = bars->room_of_total[total_of[asset]];
    }
    for (size_t row = 0; row < transfers->row_count; row++)
        bars->group_rows[row] =
            group_row(bars, broken, total_of[transfers->slots[transfers->givers[row]].asset],
                      (int64_t)transfers->rows[row].lots);
    return bars->kernel->bar_by_group(&block, deltas);
}

static float bar_sum(const TransferLimits *bars, size_t index, const PricedTransfers *transfers,
                     float *deltas)
{
    size_t total = limits_total_of_sum(bars->limits, index);
    TotalBounds bounds = bars->limits->bounds[total];
    return transfer_sum_bar(&bars->sums[index], transfers, bounds.least - bars->totals[total],
                            bounds.most - bars->totals[total],
                            LENIENCE * (double)bars->limits->total_lots, deltas);
}

float transfer_limits_bar(const TransferLimits *bars, const PricedTransfers *transfers,
                          float *deltas)
{
    float least = INFINITY;
    for (size_t i = 0; i < bars->limits->grouping_count; i++)
        least = bar_grouping(bars, i, transfers, deltas);
    for (size_t i = 0; i < bars->limits->sum_count; i++)
        least = bar_sum(bars, i, transfers, deltas);
    return least;
}
