#include "problem/portfolio/total_bounds.h"

#include <math.h>

#include "problem/portfolio/general_bounds.h"

#define FAR_BEYOND_ANY_TOTAL 2e18

static bool is_sum(const StatedLimit *limit)
{
    return limit->kind == LIMIT_SCORE || limit->kind == LIMIT_TURNOVER;
}

/* The first limit of the list that is on the same grouping, score or turnover. */
static const StatedLimit *first_alike(const StatedLimits *stated, const StatedLimit *limit)
{
    const StatedLimit *first = stated->items;
    while (first->kind != limit->kind || first->index != limit->index)
        first++;
    return first;
}

size_t total_bounds_total_of(const Limits *limits, const ProblemSummary *summary,
                             const StatedLimit *limit)
{
    if (limit->kind == LIMIT_GROUP) {
        const Grouping *grouping = limits->groupings;
        while (grouping->column != limit->index)
            grouping++;
        return grouping->first_total + limit->group;
    }
    size_t sum = 0;
    for (const StatedLimit *other = summary->limits.items;
         other < first_alike(&summary->limits, limit); other++)
        sum += is_sum(other) && first_alike(&summary->limits, other) == other;
    return limits_total_of_sum(limits, sum);
}

static void narrow(TotalBounds *bounds, int64_t least, int64_t most)
{
    bounds->least = least > bounds->least ? least : bounds->least;
    bounds->most = most < bounds->most ? most : bounds->most;
}

static void add_grouping(Limits *limits, const ProblemSummary *summary, size_t index, Arena *arena)
{
    const AttributeColumn *column = &summary->attributes->columns[index];
    Grouping grouping = {index, limits->total_count, column->group_count,
                         arena_array(arena, limits->assets, sizeof(uint32_t))};
    for (size_t asset = 0; grouping.total_of && asset < limits->assets; asset++)
        if (!isnan(column->values[asset]))
            grouping.total_of[asset] =
                (uint32_t)(grouping.first_total + (size_t)column->values[asset]);
    for (size_t group = 0; group < grouping.count; group++)
        limits->bounds[limits->total_count++] = (TotalBounds){0, (int64_t)limits->total_lots};
    limits->groupings[limits->grouping_count++] = grouping;
}

static void add_sum(Limits *limits, const ProblemSummary *summary, const StatedLimit *limit,
                    Arena *arena)
{
    const double *scores =
        limit->kind == LIMIT_SCORE ? summary->attributes->columns[limit->index].values : NULL;
    limits->bounds[limits->total_count++] = (TotalBounds){0, (int64_t)FAR_BEYOND_ANY_TOTAL};
    limits->sums[limits->sum_count++] =
        weighted_sum_make(summary, scores, 1, limits->total_lots, arena);
}

static int64_t total_at(const Limits *limits, const WeightedSum *sum, double value)
{
    double reach = FAR_BEYOND_ANY_TOTAL / (double)limits->total_lots;
    return (llrint(fmin(fmax(value * sum->units, -reach), reach)) - sum->origin) *
           (int64_t)limits->total_lots;
}

static void apply(Limits *limits, const ProblemSummary *summary, const StatedLimit *limit)
{
    size_t total = total_bounds_total_of(limits, summary, limit);
    TotalBounds *bounds = &limits->bounds[total];
    if (limit->kind == LIMIT_GROUP) {
        Range lots = constraints_lots_within(limits, limit->low, limit->high);
        narrow(bounds, (int64_t)lots.least, (int64_t)lots.most);
        return;
    }
    /* A figure such as a third is rounded, and must not put a portfolio on the boundary outside. */
    int64_t rounding =
        (int64_t)(limits->total_lots * (limit->kind == LIMIT_TURNOVER ? limits->hold.most : 1));
    const WeightedSum *sum = &limits->sums[total - limits_total_of_sum(limits, 0)];
    narrow(bounds, total_at(limits, sum, limit->low) - rounding,
           total_at(limits, sum, limit->high) + rounding);
}

bool total_bounds_resolve(Limits *limits, const ProblemSummary *summary, Arena *arena, Error *error)
{
    const StatedLimits *stated = &summary->limits;
    /* Every limit but one on a single asset needs attributes. */
    const Attributes *attributes = summary->attributes;
    size_t columns = attributes ? attributes->column_count : 0;
    size_t most_totals = 2 + columns;
    for (size_t i = 0; i < columns; i++)
        most_totals += attributes->columns[i].group_count;
    limits->bounds = arena_array(arena, most_totals, sizeof(TotalBounds));
    limits->groupings = arena_array(arena, columns, sizeof(Grouping));
    limits->sums = arena_array(arena, columns + 1, sizeof(WeightedSum));
    if (arena->failed)
        return error_no_memory(error);
    limits->bounds[limits->total_count++] = (TotalBounds){0, (int64_t)FAR_BEYOND_ANY_TOTAL};
    if (!attributes)
        return true;
    for (size_t i = 0; i < stated->count; i++)
        if (stated->items[i].kind == LIMIT_GROUP &&
            first_alike(stated, &stated->items[i]) == &stated->items[i])
            add_grouping(limits, summary, stated->items[i].index, arena);
    for (size_t i = 0; i < stated->count; i++)
        if (is_sum(&stated->items[i]) &&
            first_alike(stated, &stated->items[i]) == &stated->items[i])
            add_sum(limits, summary, &stated->items[i], arena);
    for (size_t i = 0; !arena->failed && i < stated->count; i++)
        if (stated->items[i].kind != LIMIT_ASSET)
            apply(limits, summary, &stated->items[i]);
    return !arena->failed || error_no_memory(error);
}
