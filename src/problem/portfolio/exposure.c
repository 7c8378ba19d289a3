#include "problem/portfolio/exposure.h"

#include <math.h>

#include "base/text.h"

double exposure_of_asset(const ProblemSummary *summary, const Holding *holdings, size_t asset)
{
    for (size_t i = summary_held(summary, holdings); i-- > 0;)
        if (holdings[i].asset == asset)
            return summary_weight(summary, holdings[i]);
    return 0;
}

double exposure_of_group(const ProblemSummary *summary, const Holding *holdings, size_t column,
                         size_t group)
{
    const double *groups = summary->attributes->columns[column].values;
    size_t lots = 0;
    for (size_t i = summary_held(summary, holdings); i-- > 0;)
        lots += groups[holdings[i].asset] == (double)group ? holdings[i].lots : 0;
    return (double)lots / (double)summary->total_lots;
}

double exposure_score(const ProblemSummary *summary, const Holding *holdings, size_t column)
{
    const double *scores = summary->attributes->columns[column].values;
    double sum = 0;
    for (size_t i = summary_held(summary, holdings); i-- > 0;)
        sum += scores[holdings[i].asset] * holdings[i].lots;
    return sum / (double)summary->total_lots;
}

/* What is bought equals what is sold, and only a held asset can have been bought. */
double exposure_turnover(const ProblemSummary *summary, const Holding *holdings)
{
    double bought = 0;
    for (size_t i = summary_held(summary, holdings); i-- > 0;)
        bought += fmax(
            summary_weight(summary, holdings[i]) - summary->assets[holdings[i].asset].current, 0);
    return bought;
}

double exposure_of_limit(const ProblemSummary *summary, const Holding *holdings,
                         const StatedLimit *limit)
{
    switch (limit->kind) {
    case LIMIT_ASSET:
        return exposure_of_asset(summary, holdings, limit->index);
    case LIMIT_GROUP:
        return exposure_of_group(summary, holdings, limit->index, limit->group);
    case LIMIT_SCORE:
        return exposure_score(summary, holdings, limit->index);
    default:
        return exposure_turnover(summary, holdings);
    }
}

/* Between the held assets, since nearly any score could be broken by the worst asset of all. */
static double span_of_scores(const ProblemSummary *summary, const Holding *holdings, size_t column)
{
    const double *scores = summary->attributes->columns[column].values;
    double least = INFINITY;
    double most = -INFINITY;
    for (size_t i = summary_held(summary, holdings); i-- > 0;) {
        least = fmin(least, scores[holdings[i].asset]);
        most = fmax(most, scores[holdings[i].asset]);
    }
    return most - least;
}

bool exposure_binds(const ProblemSummary *summary, const Holding *holdings,
                    const StatedLimit *limit)
{
    bool score = limit->kind == LIMIT_SCORE;
    double value = exposure_of_limit(summary, holdings, limit);
    double step = (score ? span_of_scores(summary, holdings, limit->index) : 1) /
                  (double)summary->total_lots * (1 - 1e-6);
    return ((score || limit->low > 0) && value - step < limit->low) ||
           ((score || limit->high < 1) && value + step > limit->high);
}

bool exposure_reaches_max_weight(const ProblemSummary *summary, const Holding *holdings,
                                 double max_weight)
{
    for (size_t i = summary_held(summary, holdings); i-- > 0;) {
        StatedLimit limit = {.kind = LIMIT_ASSET, .index = holdings[i].asset, .high = max_weight};
        if (isnan(attributes_value(summary->attributes, ATTRIBUTE_MAX, limit.index)) &&
            exposure_binds(summary, holdings, &limit))
            return true;
    }
    return false;
}

void exposure_name(const ProblemSummary *summary, const StatedLimit *limit, char *text, size_t size)
{
    if (limit->kind == LIMIT_ASSET || limit->kind == LIMIT_TURNOVER) {
        text_format(text, size, "%s",
                    limit->kind == LIMIT_ASSET ? summary->assets[limit->index].name
                                               : LIMIT_KIND_NAMES[LIMIT_TURNOVER]);
        return;
    }
    const AttributeColumn *column = &summary->attributes->columns[limit->index];
    text_format(text, size, "%s", column->name);
    if (limit->kind == LIMIT_GROUP)
        text_append(text, size, "=%s", column->groups[limit->group]);
}

void exposure_weights(const ProblemSummary *summary, const Holding *holdings, double *weights)
{
    for (size_t asset = 0; asset < summary->asset_count; asset++)
        weights[asset] = holdings ? 0 : 1 / (double)summary->asset_count;
    for (size_t i = holdings ? summary_held(summary, holdings) : 0; i-- > 0;)
        weights[holdings[i].asset] = summary_weight(summary, holdings[i]);
}
