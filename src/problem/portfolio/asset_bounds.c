#include "problem/portfolio/asset_bounds.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"

/* Those from the attributes come first in the list, and replace what any other only narrows. */
static void apply(Limits *limits, const StatedLimit *limit)
{
    Range *range = &limits->asset_lots[limit->index];
    Range own = constraints_lots_within(limits, limit->low, limit->high);
    limits->required[limit->index] |= own.least > 0;
    if (own.least > 0)
        range->least = limit->from_attributes ? own.least : size_max(range->least, own.least);
    if (isfinite(limit->high))
        range->most = limit->from_attributes ? own.most : size_min(range->most, own.most);
}

static bool sort_assets(Limits *limits, const ProblemSummary *summary, Error *error)
{
    for (size_t asset = 0; asset < limits->assets; asset++) {
        Range *range = &limits->asset_lots[asset];
        if (limits->required[asset] && range->least > range->most)
            return error_set(
                error, "%s must be held at %g%% or more, but at %g%% or less, in lots of %g%%",
                summary->assets[asset].name, constraints_percent(limits, range->least),
                constraints_percent(limits, range->most), constraints_percent(limits, 1));
        if (range->least > range->most)
            range->most = 0;
        else if (limits->required[asset])
            limits->required_count++;
        else
            limits->optional[limits->optional_count++] = (uint16_t)asset;
        limits->lots = (Range){size_min(limits->lots.least, range->least),
                               size_max(limits->lots.most, range->most)};
    }
    size_t holdable = limits->required_count + limits->optional_count;
    return holdable > 0 || limits->assets == 0 ||
           error_set(error, "the limits leave no asset to hold");
}

static int by_falling_size(const void *left, const void *right)
{
    size_t a = *(const size_t *)left;
    size_t b = *(const size_t *)right;
    return (a < b) - (a > b);
}

/* For each count from that of the required assets up: the least and the most lots in all. */
static Range *list_capacities(const Limits *limits, Arena *arena)
{
    size_t *largest = arena_array(arena, limits->optional_count, sizeof(size_t));
    Range *capacities = arena_array(arena, limits->optional_count + 1, sizeof(Range));
    if (arena->failed)
        return NULL;
    for (size_t asset = 0; asset < limits->assets; asset++) {
        capacities[0].least += limits->required[asset] ? limits->asset_lots[asset].least : 0;
        capacities[0].most += limits->required[asset] ? limits->asset_lots[asset].most : 0;
    }
    for (size_t i = 0; i < limits->optional_count; i++)
        largest[i] = limits->asset_lots[limits->optional[i]].most;
    qsort(largest, limits->optional_count, sizeof(size_t), by_falling_size);
    for (size_t i = 0; i < limits->optional_count; i++)
        capacities[i + 1] =
            (Range){capacities[i].least + limits->entry_lots, capacities[i].most + largest[i]};
    return capacities;
}

static bool narrow_hold(Limits *limits, const Range *capacities, Error *error)
{
    size_t required = limits->required_count;
    size_t holdable = required + limits->optional_count;
    Range hold = {size_max(limits->hold.least, required), size_min(limits->hold.most, holdable)};
    if (required > limits->hold.most)
        return error_set(error, "%zu assets must be held, but a portfolio holds at most %zu",
                         required, limits->hold.most);
    if (holdable < limits->hold.least)
        return error_set(error, "cannot hold %zu assets: the limits allow only %zu",
                         limits->hold.least, holdable);
    while (hold.most > hold.least && capacities[hold.most - required].least > limits->total_lots)
        hold.most--;
    while (hold.least < hold.most && capacities[hold.least - required].most < limits->total_lots)
        hold.least++;
    Range capacity = capacities[hold.least - required];
    if (capacity.least > limits->total_lots)
        return error_set(
            error, "%zu assets at their least weights need %g%%, with the %zu that must be held",
            hold.least, constraints_percent(limits, capacity.least), required);
    if (capacity.most < limits->total_lots)
        return error_set(error, "%zu asset%s within %s bounds can make up only %g%%", hold.least,
                         text_plural(hold.least), hold.least == 1 ? "its" : "their",
                         constraints_percent(limits, capacity.most));
    limits->hold = hold;
    return true;
}

bool asset_bounds_resolve(Limits *limits, const Constraints *constraints,
                          const ProblemSummary *summary, Arena *arena, Notes *notes, Error *error)
{
    if (!constraints_resolve_lots(constraints, limits, notes, error))
        return false;
    limits->assets = summary->asset_count;
    limits->entry_lots = limits->lots.least;
    limits->asset_lots = arena_array(arena, limits->assets, sizeof(Range));
    limits->required = arena_array(arena, limits->assets, sizeof(bool));
    limits->optional = arena_array(arena, limits->assets, sizeof(uint16_t));
    if (arena->failed)
        return error_no_memory(error);
    for (size_t asset = 0; asset < limits->assets; asset++)
        limits->asset_lots[asset] = limits->lots;
    for (size_t i = 0; i < summary->limits.count; i++)
        if (summary->limits.items[i].kind == LIMIT_ASSET)
            apply(limits, &summary->limits.items[i]);
    if (!sort_assets(limits, summary, error) ||
        !constraints_resolve_hold(constraints, limits->assets, limits, notes, error))
        return false;
    const Range *capacities = list_capacities(limits, arena);
    if (!capacities)
        return error_no_memory(error);
    if (!narrow_hold(limits, capacities, error))
        return false;
    /* No asset can be larger than the others leave room for. */
    for (size_t asset = 0; asset < limits->assets; asset++)
        limits->asset_lots[asset].most =
            size_min(limits->asset_lots[asset].most, limits->lots.most);
    return true;
}
