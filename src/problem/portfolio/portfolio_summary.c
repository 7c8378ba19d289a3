#include "problem/portfolio/portfolio_summary.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/text.h"

static bool list_assets(ProblemSummary *summary, const Market *whole, const Attributes *attributes,
                        const bool *excluded)
{
    const AttributeColumn *current = attributes_find(attributes, ATTRIBUTE_CURRENT);
    size_t unmatched = attributes ? attributes->unmatched_count : 0;
    summary->assets = memory_array(whole->count, sizeof(Asset));
    summary->sold = memory_array((excluded ? whole->count : 0) + unmatched, sizeof(Asset));
    if (!summary->assets || !summary->sold)
        return false;
    for (size_t i = 0; i < whole->count; i++) {
        double held = current ? fmax(current->values[i], 0) : 0;
        bool left_out = excluded && excluded[i];
        if (left_out && held == 0)
            continue;
        Asset *asset = left_out ? &summary->sold[summary->sold_count++]
                                : &summary->assets[summary->asset_count++];
        *asset = (Asset){strdup(whole->names[i]), whole->means[i], market_deviation(whole, i), held,
                         fmax(whole->last_prices[i], 0)};
        if (!asset->name)
            return false;
    }
    for (size_t i = 0; i < unmatched; i++) {
        const UnmatchedHolding *holding = &attributes->unmatched[i];
        Asset *asset = &summary->sold[summary->sold_count++];
        *asset =
            (Asset){strdup(holding->name), .current = holding->weight, .price = holding->price};
        if (!asset->name)
            return false;
    }
    return true;
}

/* The benchmark has no excess and no tracking error, but any other holding without data leaves the
 * risk and return of the whole unknown. */
static bool has_data_of_today(const Market *market, const Attributes *attributes)
{
    for (size_t i = 0; i < attributes->unmatched_count; i++)
        if (!market->benchmark || strcasecmp(market->benchmark, attributes->unmatched[i].name) != 0)
            return false;
    return true;
}

/* NULL weights are equal ones. */
static MarkedPortfolio mark(const Market *market, const double *weights)
{
    MarkedPortfolio marked = {.known = false};
    double equal = 1 / (double)market->count;
    for (size_t i = 0; i < market->count; i++) {
        double weight = weights ? weights[i] : equal;
        if (!(weight > 0))
            continue;
        const double *row = market_row(market, i);
        double covariance = 0;
        for (size_t j = 0; j < i; j++)
            covariance += row[j] * (weights ? fmax(weights[j], 0) : equal);
        marked.known = true;
        marked.point.f1 += weight * (2 * covariance + weight * row[i]);
        marked.point.f2 -= weight * market->means[i];
    }
    marked.point.f1 = fmax(marked.point.f1, 0);
    return marked;
}

bool portfolio_summary_describe(ProblemSummary *summary, const Market *whole,
                                const Attributes *attributes, const Market *market,
                                const bool *excluded, Error *error)
{
    const AttributeColumn *current = attributes_find(attributes, ATTRIBUTE_CURRENT);
    summary->kind = PROBLEM_PORTFOLIO;
    summary->has_exchange_moves = true;
    summary->periods_per_year = market->periods_per_year;
    text_format(summary->period_name, sizeof summary->period_name, "%s",
                market->period_name ? market->period_name : "");
    summary->first_date = market->first_date;
    summary->last_date = market->last_date;
    summary->equal_weights = mark(market, NULL);
    if (current && has_data_of_today(whole, attributes))
        summary->current = mark(whole, current->values);
    if (!list_assets(summary, whole, attributes, excluded) ||
        !test_period_copy(&summary->test, &market->test) ||
        (market->benchmark && !(summary->benchmark = strdup(market->benchmark))))
        return error_no_memory(error);
    return !attributes ||
           (summary->attributes = attributes_copy(attributes, excluded, error)) != NULL;
}
