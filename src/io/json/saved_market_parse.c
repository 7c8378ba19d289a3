#include "io/json/saved_market.h"

#include <float.h>
#include <math.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/json/json_points.h"
#include "io/json/saved_faults.h"
#include "problem/portfolio/general_bounds.h"

/* Beyond any date, and any figure that could be summed without overflow. */
#define MOST_SECONDS 1e12
#define MOST_FIGURE 1e100

static bool get_optional(const json_t *object, const char *key, double least, double most,
                         double *value, Error *error)
{
    return !json_object_get(object, key) || json_get_number(object, key, least, most, value, error);
}

static bool read_assets(const json_t *problem, const char *key, Asset **assets, size_t *count,
                        Error *error)
{
    const json_t *items;
    if (!json_get_array(problem, key, &items, error))
        return false;
    size_t size = json_array_size(items);
    if (size == 0 || size > MARKET_MAX_ASSETS)
        return error_set(error, "there are %zu assets, not 1 to %d", size, MARKET_MAX_ASSETS);
    if (!(*assets = memory_array(size, sizeof(Asset))))
        return error_no_memory(error);
    *count = size;
    for (size_t i = 0; i < size; i++) {
        const json_t *item = json_array_get(items, i);
        Asset *asset = &(*assets)[i];
        if (!json_get_copy(item, "name", &asset->name, error) ||
            !json_get_number(item, "mean", -DBL_MAX, DBL_MAX, &asset->mean, error) ||
            !json_get_number(item, "deviation", 0, DBL_MAX, &asset->deviation, error) ||
            !get_optional(item, "price", 1 / MOST_FIGURE, MOST_FIGURE, &asset->price, error) ||
            !get_optional(item, "current", 0, 1, &asset->current, error))
            return fails_at("asset", i, error);
    }
    return true;
}

static bool read_dates(const json_t *dates, ProblemSummary *summary, Error *error)
{
    const char *period;
    double first;
    double last;
    if (!json_get_text(dates, "period", &period, error) ||
        !json_get_number(dates, "first", -MOST_SECONDS, MOST_SECONDS, &first, error) ||
        !json_get_number(dates, "last", first, MOST_SECONDS, &last, error))
        return false;
    text_format(summary->period_name, sizeof summary->period_name, "%s", period);
    summary->first_date = (Timestamp)first;
    summary->last_date = (Timestamp)last;
    return true;
}

static bool read_column(const json_t *item, Attributes *attributes, Error *error)
{
    const char *name;
    const json_t *values;
    if (!json_get_text(item, "name", &name, error) ||
        !json_get_array(item, "values", &values, error))
        return false;
    AttributeColumn *column = attributes_add_column(attributes, name, error);
    if (!column)
        return false;
    if (json_array_size(values) != attributes->rows)
        return error_set(error, "\"values\" has not one for each asset");
    bool has_numbers = false;
    for (size_t row = 0; row < attributes->rows; row++) {
        const json_t *value = json_array_get(values, row);
        has_numbers |= json_is_number(value);
        if (json_is_number(value))
            column->values[row] = json_number_value(value);
        if (json_is_string(value) &&
            !attributes_set_group(column, row, json_string_value(value), error))
            return false;
    }
    return !has_numbers || !column->groups || error_set(error, "it has both numbers and text");
}

static bool read_attributes(const json_t *columns, ProblemSummary *summary, Error *error)
{
    Attributes *attributes = summary->attributes = attributes_create(summary->asset_count, error);
    for (size_t row = 0; attributes && row < attributes->rows; row++)
        if (!(attributes->assets[row] = strdup(summary->assets[row].name)))
            return error_no_memory(error);
    for (size_t i = 0; attributes && i < json_array_size(columns); i++)
        if (!read_column(json_array_get(columns, i), attributes, error))
            return fails_at("column", i, error);
    return attributes != NULL;
}

static bool read_index(const json_t *item, const char *key, size_t count, size_t *index,
                       Error *error)
{
    if (!json_get_size(item, key, 1, count, index, error))
        return false;
    --*index;
    return true;
}

static bool read_limit(const json_t *item, const ProblemSummary *summary, StatedLimit *limit,
                       Error *error)
{
    unsigned kind;
    *limit = (StatedLimit){.low = -INFINITY, .high = INFINITY};
    if (!json_get_choice(item, "kind", LIMIT_KIND_NAMES, &kind, error) ||
        !get_optional(item, "low", -DBL_MAX, DBL_MAX, &limit->low, error) ||
        !get_optional(item, "high", -DBL_MAX, DBL_MAX, &limit->high, error) ||
        !json_get_flag(item, "from_attributes", &limit->from_attributes, error))
        return false;
    limit->kind = (LimitKind)kind;
    if (kind == LIMIT_ASSET || kind == LIMIT_TURNOVER)
        return kind == LIMIT_TURNOVER ||
               read_index(item, "asset", summary->asset_count, &limit->index, error);
    if (!summary->attributes)
        return error_set(error, "there are no attributes for it to be on");
    return read_index(item, "column", summary->attributes->column_count, &limit->index, error) &&
           (kind == LIMIT_SCORE ||
            read_index(item, "group", summary->attributes->columns[limit->index].group_count,
                       &limit->group, error));
}

static bool read_limits(const json_t *items, ProblemSummary *summary, Error *error)
{
    StatedLimits *limits = &summary->limits;
    if (!memory_reserve(&limits->items, &limits->capacity, json_array_size(items),
                        sizeof(StatedLimit)))
        return error_no_memory(error);
    for (; limits->count < json_array_size(items); limits->count++)
        if (!read_limit(json_array_get(items, limits->count), summary,
                        &limits->items[limits->count], error))
            return fails_at("limit", limits->count, error);
    return true;
}

static bool read_further(const json_t *problem, ProblemSummary *summary, Error *error)
{
    size_t columns = summary->attributes ? summary->attributes->column_count : 0;
    for (size_t k = 2; k < summary->objective_count; k++) {
        const json_t *item = json_array_get(json_object_get(problem, "further_objectives"), k - 2);
        unsigned kind;
        if (!json_get_choice(item, "kind", FURTHER_KIND_NAMES, &kind, error) ||
            !json_get_flag(item, "negated", &summary->maximised[k], error) ||
            (kind == OBJECTIVE_SCORE &&
             !read_index(item, "column", columns, &summary->further[k].column, error)))
            return false;
        summary->further[k].kind = (FurtherKind)kind;
    }
    return true;
}

static bool are_numbers(const json_t *array, size_t count, double most)
{
    for (size_t i = 0; i < json_array_size(array); i++)
        if (!json_is_number(json_array_get(array, i)) ||
            fabs(json_number_value(json_array_get(array, i))) > most)
            return false;
    return json_array_size(array) == count;
}

static void copy_numbers(const json_t *array, double *values)
{
    for (size_t i = 0; i < json_array_size(array); i++)
        values[i] = json_number_value(json_array_get(array, i));
}

static bool read_test(const json_t *object, ProblemSummary *summary, Error *error)
{
    const json_t *dates = json_object_get(object, "dates");
    const json_t *rows = json_object_get(object, "returns");
    const json_t *benchmark = json_object_get(object, "benchmark");
    size_t periods = size_max(json_array_size(dates), 2) - 1;
    bool whole = are_numbers(dates, periods + 1, MOST_SECONDS) &&
                 json_array_size(rows) == summary->asset_count &&
                 (!benchmark || are_numbers(benchmark, periods, MOST_FIGURE));
    for (size_t asset = 0; whole && asset < summary->asset_count; asset++)
        whole = are_numbers(json_array_get(rows, asset), periods, MOST_FIGURE);
    if (!whole)
        return error_set(error, "it has not one return for each asset and period");
    TestPeriod *test = &summary->test;
    if (!test_period_create(test, summary->asset_count, periods, benchmark != NULL))
        return error_no_memory(error);
    for (size_t i = 0; i <= periods; i++)
        test->dates[i] = (Timestamp)json_number_value(json_array_get(dates, i));
    for (size_t asset = 0; asset < summary->asset_count; asset++)
        copy_numbers(json_array_get(rows, asset), test_period_row(test, asset));
    copy_numbers(benchmark, test->benchmark);
    return true;
}

static bool read_mark(const json_t *problem, const char *key, size_t objectives,
                      MarkedPortfolio *mark, Error *error)
{
    mark->known = json_object_get(problem, key) != NULL;
    return !mark->known || json_get_vector(problem, key, objectives, mark->point.f, error);
}

static bool read_optional_parts(const json_t *problem, ProblemSummary *summary, Error *error)
{
    static const struct {
        const char *key;
        bool (*get)(const json_t *object, const char *key, const json_t **member, Error *error);
        bool (*read)(const json_t *part, ProblemSummary *summary, Error *error);
    } parts[] = {
        {"dates", json_get_object, read_dates},
        {"attributes", json_get_array, read_attributes},
        {"limits", json_get_array, read_limits},
        {"test", json_get_object, read_test},
    };
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        const json_t *part;
        if (!json_object_get(problem, parts[i].key))
            continue;
        if (!parts[i].get(problem, parts[i].key, &part, error))
            return false;
        if (!parts[i].read(part, summary, error))
            return fails_in(parts[i].key, error);
    }
    return (!json_object_get(problem, "benchmark") ||
            json_get_copy(problem, "benchmark", &summary->benchmark, error)) &&
           (!json_object_get(problem, "sold") ||
            read_assets(problem, "sold", &summary->sold, &summary->sold_count, error)) &&
           read_mark(problem, "equal_weights", summary->objective_count, &summary->equal_weights,
                     error) &&
           read_mark(problem, "current", summary->objective_count, &summary->current, error);
}

bool saved_market_read(const json_t *problem, ProblemSummary *summary, Error *error)
{
    summary->has_exchange_moves = true;
    return read_assets(problem, "assets", &summary->assets, &summary->asset_count, error) &&
           json_get_size(problem, "total_lots", 1, CONSTRAINTS_MAX_LOTS, &summary->total_lots,
                         error) &&
           json_get_size(problem, "max_holdings", 1, summary->asset_count, &summary->max_holdings,
                         error) &&
           json_get_number(problem, "periods_per_year", 0, DBL_MAX, &summary->periods_per_year,
                           error) &&
           read_optional_parts(problem, summary, error) &&
           (read_further(problem, summary, error) || fails_in("further_objectives", error));
}
