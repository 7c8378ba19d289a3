#include "problem/summary.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

const char *const FURTHER_KIND_NAMES[] = {"score", "turnover", "holdings", NULL};

static bool copy_assets(Asset **copy, const Asset *assets, size_t count)
{
    *copy = memory_array(count, sizeof(Asset));
    for (size_t i = 0; *copy && i < count; i++) {
        (*copy)[i] = assets[i];
        if (!((*copy)[i].name = strdup(assets[i].name)))
            return false;
    }
    return *copy != NULL;
}

bool summary_copy(ProblemSummary *copy, const ProblemSummary *summary)
{
    const StatedLimits *limits = &summary->limits;
    *copy = *summary;
    copy->name = strdup(summary->name ? summary->name : "");
    copy->benchmark = summary->benchmark ? strdup(summary->benchmark) : NULL;
    copy->attributes =
        summary->attributes ? attributes_copy(summary->attributes, NULL, &(Error){0}) : NULL;
    copy->limits = (StatedLimits){memory_copy(limits->items, limits->count, sizeof(StatedLimit)),
                                  limits->count, limits->count};
    bool copied = copy->name && copy->limits.items && (copy->benchmark || !summary->benchmark) &&
                  (copy->attributes || !summary->attributes);
    copied &= copy_assets(&copy->assets, summary->assets, summary->asset_count);
    copied &= copy_assets(&copy->sold, summary->sold, summary->sold_count);
    copied &= test_period_copy(&copy->test, &summary->test);
    if (!copied)
        summary_clear(copy);
    return copied;
}

static void free_assets(Asset *assets, size_t count)
{
    for (size_t i = 0; assets && i < count; i++)
        free(assets[i].name);
    free(assets);
}

void summary_clear(ProblemSummary *summary)
{
    free_assets(summary->assets, summary->asset_count);
    free_assets(summary->sold, summary->sold_count);
    test_period_clear(&summary->test);
    attributes_free(summary->attributes);
    free(summary->limits.items);
    free(summary->benchmark);
    free(summary->name);
    *summary = (ProblemSummary){0};
}

bool summary_has_current(const ProblemSummary *summary)
{
    return summary->current.known || summary->sold_count > 0;
}

/* An asset that both have shows whether the market is one. */
bool summary_has_same_data(const ProblemSummary *a, const ProblemSummary *b)
{
    if (a->fingerprint == 0 || b->fingerprint == 0 || a->fingerprint == b->fingerprint)
        return true;
    size_t shared = 0;
    for (size_t i = 0, j = 0; i < a->asset_count; i++) {
        size_t at = j;
        while (at < b->asset_count && strcmp(a->assets[i].name, b->assets[at].name) != 0)
            at++;
        if (at == b->asset_count)
            continue;
        if (a->assets[i].mean != b->assets[at].mean ||
            a->assets[i].deviation != b->assets[at].deviation)
            return false;
        shared++;
        j = at + 1;
    }
    return shared > 0;
}

const char *summary_objective_name(const ProblemSummary *summary, size_t objective)
{
    static const char *const numbered[MOST_OBJECTIVES] = {"f1", "f2", "f3", "f4",
                                                          "f5", "f6", "f7", "f8"};
    if (summary->kind != PROBLEM_PORTFOLIO)
        return numbered[objective];
    FurtherObjective further = summary->further[objective];
    if (objective < 2)
        return objective == 0 ? "risk" : "return";
    return further.kind == OBJECTIVE_SCORE ? summary->attributes->columns[further.column].name
                                           : FURTHER_KIND_NAMES[further.kind];
}

double summary_objective_value(const ProblemSummary *summary, const Point *point, size_t objective)
{
    bool negated =
        summary->maximised[objective] || (summary->kind == PROBLEM_PORTFOLIO && objective == 1);
    return negated ? -point->f[objective] : point->f[objective];
}

size_t summary_solution_size(const ProblemSummary *summary)
{
    if (summary->kind == PROBLEM_PORTFOLIO)
        return summary->max_holdings * sizeof(Holding);
    return summary->kind == PROBLEM_QUBO ? bits_size(summary->bits) : 0;
}

size_t summary_held(const ProblemSummary *summary, const Holding *holdings)
{
    size_t held = 0;
    while (held < summary->max_holdings && holdings[held].lots > 0)
        held++;
    return held;
}

void holdings_sort(Holding *holdings, size_t held)
{
    for (size_t slot = 1; slot < held; slot++) {
        Holding holding = holdings[slot];
        size_t at = slot;
        for (; at > 0 && holdings[at - 1].asset > holding.asset; at--)
            holdings[at] = holdings[at - 1];
        holdings[at] = holding;
    }
}
