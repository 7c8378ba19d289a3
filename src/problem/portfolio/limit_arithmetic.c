#include "problem/portfolio/limit_arithmetic.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "problem/portfolio/general_bounds.h"

/* The lots that a group's assets must have, and can have, by their own bounds. */
static Range capacity_of(const Limits *limits, const Grouping *grouping, size_t total)
{
    Range capacity = {0, 0};
    for (size_t asset = 0; asset < limits->assets; asset++) {
        if (grouping->total_of[asset] != total)
            continue;
        capacity.least += limits->required[asset] ? limits->asset_lots[asset].least : 0;
        capacity.most += limits->asset_lots[asset].most;
    }
    return capacity;
}

/* Narrows `lots` from the group's capacity to what its limits leave of that. */
static bool check_group(const Limits *limits, const AttributeColumn *column, size_t group,
                        TotalBounds bounds, Range *lots, Error *error)
{
    Range own = {(size_t)bounds.least, (size_t)bounds.most};
    if (own.least > own.most)
        return error_set(
            error, "%s=%s cannot be at %g%% or more and at %g%% or less, in lots of %g%%",
            column->name, column->groups[group], constraints_percent(limits, own.least),
            constraints_percent(limits, own.most), constraints_percent(limits, 1));
    if (own.least > lots->most)
        return error_set(error, "%s=%s cannot reach %g%%: its assets can make up only %g%%",
                         column->name, column->groups[group],
                         constraints_percent(limits, own.least),
                         constraints_percent(limits, lots->most));
    if (own.most < lots->least)
        return error_set(error,
                         "%s=%s cannot stay within %g%%: its assets that must be held need %g%%",
                         column->name, column->groups[group], constraints_percent(limits, own.most),
                         constraints_percent(limits, lots->least));
    *lots = (Range){size_max(lots->least, own.least), size_min(lots->most, own.most)};
    return true;
}

/* What the groups of one grouping add up to. */
typedef struct {
    Range lots;
    size_t needed;  /* groups that must be held */
    size_t largest; /* of the groups' upper ends */
} GroupSums;

static bool check_sums_of_groups(const Limits *limits, const AttributeColumn *column,
                                 GroupSums sums, Range ungrouped, Error *error)
{
    size_t count = column->group_count;
    if (sums.lots.most + ungrouped.most < limits->total_lots)
        return error_set(error, "the %zu groups of %s at %g%% or less make only %g%%%s", count,
                         column->name, constraints_percent(limits, sums.largest),
                         constraints_percent(limits, sums.lots.most + ungrouped.most),
                         ungrouped.most > 0 ? ", with the assets in no group" : "");
    if (sums.lots.least + ungrouped.least > limits->total_lots)
        return error_set(error, "the %zu groups of %s at their least weights need %g%%",
                         sums.needed, column->name,
                         constraints_percent(limits, sums.lots.least + ungrouped.least));
    if (sums.needed > limits->hold.most)
        return error_set(error,
                         "%zu groups of %s must be held, but a portfolio holds at most %zu assets",
                         sums.needed, column->name, limits->hold.most);
    if (ungrouped.most == 0 && sums.largest * limits->hold.most < limits->total_lots)
        return error_set(error, "%zu assets in groups of %s at %g%% or less make only %g%%",
                         limits->hold.most, column->name, constraints_percent(limits, sums.largest),
                         constraints_percent(limits, sums.largest * limits->hold.most));
    return true;
}

static bool check_grouping(const Limits *limits, const Grouping *grouping,
                           const AttributeColumn *column, Error *error)
{
    GroupSums sums = {{0, 0}, 0, 0};
    for (size_t group = 0; group < grouping->count; group++) {
        size_t total = grouping->first_total + group;
        Range lots = capacity_of(limits, grouping, total);
        if (!check_group(limits, column, group, limits->bounds[total], &lots, error))
            return false;
        sums.lots = (Range){sums.lots.least + lots.least, sums.lots.most + lots.most};
        sums.needed += lots.least > 0;
        sums.largest = size_max(sums.largest, lots.most);
    }
    return check_sums_of_groups(limits, column, sums, capacity_of(limits, grouping, 0), error);
}

typedef struct {
    double value;
    size_t lots;
} Offer;

static int by_falling_value(const void *left, const void *right)
{
    double a = ((const Offer *)left)->value;
    double b = ((const Offer *)right)->value;
    return (a < b) - (a > b);
}

/* Of the score times `sign`, by filling the best assets first, whatever their number. */
static double highest_score(const Limits *limits, const double *scores, double sign, Offer *offers)
{
    double sum = 0;
    size_t left = limits->total_lots;
    for (size_t asset = 0; asset < limits->assets; asset++) {
        size_t least = limits->required[asset] ? limits->asset_lots[asset].least : 0;
        offers[asset] = (Offer){sign * scores[asset], limits->asset_lots[asset].most - least};
        sum += offers[asset].value * (double)least;
        left -= least;
    }
    qsort(offers, limits->assets, sizeof(Offer), by_falling_value);
    for (size_t i = 0; i < limits->assets; i++) {
        size_t lots = size_min(offers[i].lots, left);
        sum += offers[i].value * (double)lots;
        left -= lots;
    }
    return sum / (double)limits->total_lots;
}

static bool check_score(const Limits *limits, const AttributeColumn *column,
                        const StatedLimit *limit, Offer *offers, Error *error)
{
    double highest = highest_score(limits, column->values, 1, offers);
    double lowest = -highest_score(limits, column->values, -1, offers);
    double rounding = 1e-9 * fmax(fabs(highest), fabs(lowest));
    if (limit->low > highest + rounding)
        return error_set(
            error, "%s cannot reach %g: the best assets at their greatest weights give only %g",
            column->name, limit->low, highest);
    if (limit->high < lowest - rounding)
        return error_set(
            error, "%s cannot stay within %g: the lowest assets at their greatest weights give %g",
            column->name, limit->high, lowest);
    return true;
}

/* All is sold but what can stay of the largest holdings of today. */
static bool check_turnover(const Limits *limits, const ProblemSummary *summary,
                           const StatedLimit *limit, Offer *offers, Error *error)
{
    for (size_t asset = 0; asset < limits->assets; asset++)
        offers[asset].value =
            fmin(summary->assets[asset].current,
                 (double)limits->asset_lots[asset].most / (double)limits->total_lots);
    qsort(offers, limits->assets, sizeof(Offer), by_falling_value);
    double kept = 0;
    for (size_t i = 0; i < limits->hold.most; i++)
        kept += offers[i].value;
    if (limit->high < 1 - kept - 1e-9)
        return error_set(error,
                         "turnover cannot stay within %g%%: %zu holdings within their bounds keep "
                         "at most %.4g%% of today's portfolio, so it is at least %.4g%%",
                         100 * limit->high, limits->hold.most, 100 * kept, 100 * (1 - kept));
    return true;
}

bool limit_arithmetic_check(const Limits *limits, const ProblemSummary *summary, Error *error)
{
    for (size_t i = 0; i < limits->grouping_count; i++)
        if (!check_grouping(limits, &limits->groupings[i],
                            &summary->attributes->columns[limits->groupings[i].column], error))
            return false;
    Offer *offers = memory_array(limits->assets, sizeof(Offer));
    bool possible = offers || error_no_memory(error);
    for (size_t i = 0; possible && i < summary->limits.count; i++) {
        const StatedLimit *limit = &summary->limits.items[i];
        if (limit->kind == LIMIT_SCORE)
            possible = check_score(limits, &summary->attributes->columns[limit->index], limit,
                                   offers, error);
        if (limit->kind == LIMIT_TURNOVER)
            possible = check_turnover(limits, summary, limit, offers, error);
    }
    free(offers);
    return possible;
}
