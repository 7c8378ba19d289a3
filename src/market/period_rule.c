#include "market/period_rule.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

enum { MOST_RULES = 3, FEWEST_PAIRS = 6 };

/* In standard errors: a rule's own correlation, and its lead over the convention's. */
static const double CLEAR_CORRELATION = 3;
static const double CLEAR_LEAD = 1.5;

/* The sum of a group's returns in each of the reference's periods, and how many were summed. */
typedef struct {
    int64_t first;
    size_t count;
    double *sums, *counts;
} GroupReturns;

/* Fisher's transform of a correlation, whose standard error is 1 / sqrt(pairs - 3). */
typedef struct {
    double z, pairs;
} Agreement;

PeriodRule period_rule_own(Period period, Timestamp phase)
{
    bool weeks = period.months == 0 && period.length > CALENDAR_DAY;
    return (PeriodRule){.shift = weeks ? period.length / 2 - phase : 0};
}

/* A figure dated at the start of a period is, by custom, the close at its end. */
static size_t list_finer_rules(const PeriodDates *grid, PeriodRule rules[MOST_RULES])
{
    bool starts = 6 * grid->phase < grid->period.length;
    bool weekend =
        grid->period.months == 0 && grid->period.length - grid->phase <= 2 * CALENDAR_DAY;
    rules[0] = (PeriodRule){.at_date = !starts};
    rules[1] = (PeriodRule){.at_date = starts};
    rules[2] = (PeriodRule){.lag = -1};
    return weekend ? 3 : 2;
}

/* The same calendar period comes first, but a Sunday goes with the Monday after it. */
static size_t list_rules(const PeriodDates *grid, const DatingGroup *group,
                         PeriodRule rules[MOST_RULES])
{
    if (group->finer)
        return list_finer_rules(grid, rules);
    Timestamp ahead = group->phase - grid->phase;
    bool adjacent =
        grid->period.months == 0 && grid->period.length - llabs(ahead) <= 2 * CALENDAR_DAY;
    rules[0] = rules[1] = period_rule_own(grid->period, group->phase);
    rules[!adjacent].lag = ahead > 0 ? 1 : -1;
    return 2;
}

static bool add_returns(GroupReturns *returns, const PeriodDates *grid, PeriodRule rule,
                        const Series *series, bool prices)
{
    Observation *items = memory_array(series->count, sizeof(Observation));
    if (!items)
        return false;
    size_t count = resample(grid, rule, series, prices, items);
    for (size_t t = prices; t < count; t++) {
        size_t place = (size_t)(items[t].time - returns->first);
        if (place >= returns->count || (prices && items[t - 1].time + 1 != items[t].time))
            continue;
        double change = prices ? items[t].value / items[t - 1].value - 1 : items[t].value;
        returns->sums[place] += fmin(change, 1);
        returns->counts[place]++;
    }
    free(items);
    return true;
}

/* The caller frees `sums`, even after a failure. */
static bool sum_returns(GroupReturns *returns, const PeriodDates *grid, PeriodRule rule,
                        const DatingGroup *group, bool prices)
{
    const Series *dates = grid->dates;
    returns->first = dates->items[0].time;
    returns->count = (size_t)(dates->items[dates->count - 1].time - returns->first) + 1;
    returns->sums = memory_array(2 * returns->count, sizeof(double));
    if (!returns->sums)
        return false;
    returns->counts = returns->sums + returns->count;
    for (size_t i = 0; i < size_min(group->members.count, PERIOD_RULE_SAMPLE); i++)
        if (!add_returns(returns, grid, rule, group->sample[i], prices))
            return false;
    return true;
}

static Agreement agreement_of(const GroupReturns *a, const GroupReturns *b)
{
    double pairs = 0;
    double sums[2] = {0, 0};
    double squares[2] = {0, 0};
    double products = 0;
    for (size_t t = 0; t < a->count; t++) {
        if (a->counts[t] == 0 || b->counts[t] == 0)
            continue;
        const double means[2] = {a->sums[t] / a->counts[t], b->sums[t] / b->counts[t]};
        for (size_t k = 0; k < 2; k++) {
            sums[k] += means[k];
            squares[k] += means[k] * means[k];
        }
        products += means[0] * means[1];
        pairs++;
    }
    double scale =
        (pairs * squares[0] - sums[0] * sums[0]) * (pairs * squares[1] - sums[1] * sums[1]);
    if (pairs < FEWEST_PAIRS || !(scale > 0))
        return (Agreement){0, FEWEST_PAIRS};
    double correlation = fabs(pairs * products - sums[0] * sums[1]) / sqrt(scale);
    return (Agreement){atanh(fmin(correlation, 0.999999)), pairs};
}

static size_t best_rule(const Agreement *agreements, size_t count)
{
    size_t best = 0;
    for (size_t i = 1; i < count; i++) {
        double error = 1 / sqrt(agreements[i].pairs - 3);
        if (agreements[i].z > agreements[best].z && agreements[i].z > CLEAR_CORRELATION * error &&
            agreements[i].z - agreements[0].z > CLEAR_LEAD * M_SQRT2 * error)
            best = i;
    }
    return best;
}

bool period_rule_find(const PeriodDates *grid, const DatingGroup *reference,
                      const DatingGroup *group, bool prices, PeriodRule *rule, bool *by_returns)
{
    PeriodRule rules[MOST_RULES];
    Agreement agreements[MOST_RULES];
    size_t count = list_rules(grid, group, rules);
    GroupReturns target;
    bool summed = sum_returns(&target, grid, period_rule_own(grid->period, reference->phase),
                              reference, prices);
    for (size_t i = 0; summed && i < count; i++) {
        GroupReturns own;
        summed = sum_returns(&own, grid, rules[i], group, prices);
        if (summed)
            agreements[i] = agreement_of(&target, &own);
        free(own.sums);
    }
    free(target.sums);
    size_t best = summed ? best_rule(agreements, count) : 0;
    *rule = rules[best];
    *by_returns = best > 0;
    return summed;
}
