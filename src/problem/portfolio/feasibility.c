#include "problem/portfolio/feasibility.h"

#include <string.h>

static int64_t change_total(const Limits *limits, int64_t *totals, size_t total, int64_t change)
{
    int64_t before = total_excess(limits->bounds[total], totals[total]);
    totals[total] += change;
    return total_excess(limits->bounds[total], totals[total]) - before;
}

double limits_change_totals(const Limits *limits, int64_t *totals, size_t asset, size_t before,
                            size_t after)
{
    double rise = 0;
    for (size_t i = 0; i < limits->grouping_count; i++)
        rise += (double)change_total(limits, totals, limits->groupings[i].total_of[asset],
                                     (int64_t)after - (int64_t)before);
    for (size_t i = 0; i < limits->sum_count; i++) {
        const WeightedSum *sum = &limits->sums[i];
        int64_t change =
            weighted_sum_term(sum, asset, after) - weighted_sum_term(sum, asset, before);
        rise += (double)change_total(limits, totals, limits_total_of_sum(limits, i), change) /
                (double)sum->steepest;
    }
    return rise;
}

double limits_violation(const Limits *limits, const int64_t *totals)
{
    double violation = 0;
    for (size_t total = 1; total < limits->total_count - limits->sum_count; total++)
        violation += (double)total_excess(limits->bounds[total], totals[total]);
    for (size_t i = 0; i < limits->sum_count; i++) {
        const WeightedSum *sum = &limits->sums[i];
        violation += (double)total_excess(limits->bounds[limits_total_of_sum(limits, i)],
                                          totals[limits_total_of_sum(limits, i)]) /
                     (double)sum->steepest;
    }
    return violation;
}

double limits_find_totals(const Limits *limits, const Holding *holdings, int64_t *totals)
{
    memset(totals, 0, limits->total_count * sizeof *totals);
    for (size_t i = 0; i < limits->hold.most && holdings[i].lots > 0; i++)
        limits_change_totals(limits, totals, holdings[i].asset, 0, holdings[i].lots);
    return limits_violation(limits, totals);
}

int64_t limits_group_total(const Limits *limits, const Grouping *grouping, size_t total,
                           const Holding *holdings)
{
    int64_t lots = 0;
    for (size_t i = 0; i < limits->hold.most; i++)
        lots += grouping->total_of[holdings[i].asset] == total ? holdings[i].lots : 0;
    return lots;
}

bool limits_admit_sums(const Limits *limits, const Holding *holdings)
{
    for (size_t i = 0; i < limits->sum_count; i++) {
        int64_t total = weighted_sum_of(&limits->sums[i], holdings, limits->hold.most);
        if (total_excess(limits->bounds[limits_total_of_sum(limits, i)], total) > 0)
            return false;
    }
    return true;
}

static bool admit_groups(const Limits *limits, const Holding *holdings)
{
    for (size_t i = 0; i < limits->grouping_count; i++) {
        const Grouping *grouping = &limits->groupings[i];
        for (size_t total = grouping->first_total; total < grouping->first_total + grouping->count;
             total++)
            if (total_excess(limits->bounds[total],
                             limits_group_total(limits, grouping, total, holdings)) > 0)
                return false;
    }
    return true;
}

bool limits_admit(const Limits *limits, const Holding *holdings)
{
    size_t held = 0;
    size_t lots = 0;
    size_t required = 0;
    for (; held < limits->hold.most && holdings[held].lots > 0; held++) {
        Holding holding = holdings[held];
        Range range = limits->asset_lots[holding.asset];
        if (holding.lots < range.least || holding.lots > range.most)
            return false;
        lots += holding.lots;
        required += limits->required[holding.asset];
    }
    return limits_admit_count(limits, held) && lots == limits->total_lots &&
           required == limits->required_count && admit_groups(limits, holdings) &&
           limits_admit_sums(limits, holdings);
}
