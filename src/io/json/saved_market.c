#include "io/json/saved_market.h"

#include <math.h>

#include "io/json/json_points.h"

static void write_assets(JsonWriter *out, const char *key, const Asset *assets, size_t count)
{
    json_put_open(out, key, '[');
    for (const Asset *asset = assets; asset < assets + count; asset++) {
        json_put_open_flat(out, NULL, '{');
        json_put_text(out, "name", asset->name);
        json_put_number(out, "mean", asset->mean);
        json_put_number(out, "deviation", asset->deviation);
        if (asset->price > 0)
            json_put_number(out, "price", asset->price);
        if (asset->current > 0)
            json_put_number(out, "current", asset->current);
        json_put_close(out, '}');
    }
    json_put_close(out, ']');
}

static void write_dates(JsonWriter *out, const ProblemSummary *summary)
{
    json_put_open_flat(out, "dates", '{');
    json_put_text(out, "period", summary->period_name);
    json_put_number(out, "first", (double)summary->first_date);
    json_put_number(out, "last", (double)summary->last_date);
    json_put_close(out, '}');
}

static void write_attributes(JsonWriter *out, const Attributes *attributes)
{
    json_put_open(out, "attributes", '[');
    for (size_t i = 0; i < attributes->column_count; i++) {
        const AttributeColumn *column = &attributes->columns[i];
        json_put_open_flat(out, NULL, '{');
        json_put_text(out, "name", column->name);
        json_put_open(out, "values", '[');
        for (size_t row = 0; row < attributes->rows; row++) {
            if (column->groups && !isnan(column->values[row]))
                json_put_text(out, NULL, column->groups[(size_t)column->values[row]]);
            else
                json_put_number(out, NULL, column->values[row]);
        }
        json_put_close(out, ']');
        json_put_close(out, '}');
    }
    json_put_close(out, ']');
}

static void write_limits(JsonWriter *out, const StatedLimits *limits)
{
    json_put_open(out, "limits", '[');
    for (const StatedLimit *limit = limits->items; limit < limits->items + limits->count; limit++) {
        json_put_open_flat(out, NULL, '{');
        json_put_text(out, "kind", LIMIT_KIND_NAMES[limit->kind]);
        if (limit->kind != LIMIT_TURNOVER)
            json_put_whole(out, limit->kind == LIMIT_ASSET ? "asset" : "column", limit->index + 1);
        if (limit->kind == LIMIT_GROUP)
            json_put_whole(out, "group", limit->group + 1);
        if (isfinite(limit->low))
            json_put_number(out, "low", limit->low);
        if (isfinite(limit->high))
            json_put_number(out, "high", limit->high);
        json_put_flag(out, "from_attributes", limit->from_attributes);
        json_put_close(out, '}');
    }
    json_put_close(out, ']');
}

static void write_further(JsonWriter *out, const ProblemSummary *summary)
{
    json_put_open(out, "further_objectives", '[');
    for (size_t k = 2; k < summary->objective_count; k++) {
        json_put_open_flat(out, NULL, '{');
        json_put_text(out, "kind", FURTHER_KIND_NAMES[summary->further[k].kind]);
        if (summary->further[k].kind == OBJECTIVE_SCORE)
            json_put_whole(out, "column", summary->further[k].column + 1);
        json_put_flag(out, "negated", summary->maximised[k]);
        json_put_close(out, '}');
    }
    json_put_close(out, ']');
}

static void write_test(JsonWriter *out, const TestPeriod *test)
{
    json_put_open(out, "test", '{');
    json_put_open_flat(out, "dates", '[');
    for (size_t i = 0; i <= test->periods; i++)
        json_put_number(out, NULL, (double)test->dates[i]);
    json_put_close(out, ']');
    if (test->benchmark)
        json_put_numbers(out, "benchmark", test->benchmark, test->periods);
    json_put_open(out, "returns", '[');
    for (size_t asset = 0; asset < test->assets; asset++)
        json_put_numbers(out, NULL, test_period_row(test, asset), test->periods);
    json_put_close(out, ']');
    json_put_close(out, '}');
}

static void write_mark(JsonWriter *out, const char *key, MarkedPortfolio mark, size_t objectives)
{
    if (mark.known)
        json_put_vector(out, key, mark.point.f, objectives);
}

void saved_market_write(JsonWriter *out, const ProblemSummary *summary)
{
    json_put_whole(out, "total_lots", summary->total_lots);
    json_put_whole(out, "max_holdings", summary->max_holdings);
    json_put_number(out, "periods_per_year", summary->periods_per_year);
    if (summary->period_name[0] != '\0')
        write_dates(out, summary);
    if (summary->benchmark)
        json_put_text(out, "benchmark", summary->benchmark);
    write_mark(out, "equal_weights", summary->equal_weights, summary->objective_count);
    write_mark(out, "current", summary->current, summary->objective_count);
    write_assets(out, "assets", summary->assets, summary->asset_count);
    if (summary->sold_count > 0)
        write_assets(out, "sold", summary->sold, summary->sold_count);
    if (summary->attributes)
        write_attributes(out, summary->attributes);
    if (summary->objective_count > 2)
        write_further(out, summary);
    if (summary->limits.count > 0)
        write_limits(out, &summary->limits);
    if (summary->test.periods > 0)
        write_test(out, &summary->test);
}
