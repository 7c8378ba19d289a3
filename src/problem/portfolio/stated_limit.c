#include "problem/portfolio/stated_limit.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "market/nearest_name.h"

enum { NAME_SIZE = 512 };

const char *const LIMIT_KIND_NAMES[] = {"asset", "group", "score", "turnover", NULL};

static void copy_trimmed(char *text, size_t size, const char *from, const char *to)
{
    while (from < to && *from == ' ')
        from++;
    while (to > from && to[-1] == ' ')
        to--;
    text_format(text, size, "%.*s", (int)(to - from), from);
}

static bool parse_end(const char *from, const char *to, double *value)
{
    char text[64];
    copy_trimmed(text, sizeof text, from, to);
    return text[0] == '\0' || number_parse_fraction(text, value);
}

/* The range that starts here and ends at a comma, or with the text. */
static bool parse_range(const char *range, LimitItem *item)
{
    const char *end = range + strcspn(range, ",");
    const char *dots = strstr(range, "..");
    item->low = -INFINITY;
    item->high = INFINITY;
    return dots && dots < end && parse_end(range, dots, &item->low) &&
           parse_end(dots + 2, end, &item->high) && (isfinite(item->low) || isfinite(item->high));
}

bool limit_item_parse(const char **list, LimitItem *item, Error *error)
{
    const char *text = *list + strspn(*list, " ");
    const char *colon = strchr(text, ':');
    while (colon && !parse_range(colon + 1, item))
        colon = strchr(colon + 1, ':');
    if (!colon || colon == text)
        return error_usage(
            error,
            "'%.80s' is not WHAT:LOW..HIGH, such as sector:..40%% (at most) or esg:60.. (at least)",
            text);
    const char *end = colon + strcspn(colon, ",");
    if (item->low > item->high)
        return error_usage(error, "'%.*s' has its low end above its high one", (int)(end - text),
                           text);
    item->what = text;
    item->length = (size_t)(colon - text);
    *list = end + strspn(end, ", ");
    return true;
}

void stated_limit_range(const StatedLimit *limit, char *text, size_t size)
{
    double scale = limit->kind == LIMIT_SCORE ? 1 : 100;
    const char *unit = limit->kind == LIMIT_SCORE ? "" : "%";
    text[0] = '\0';
    if (isfinite(limit->low))
        text_append(text, size, "%.10g%s", scale * limit->low, unit);
    text_append(text, size, "..");
    if (isfinite(limit->high))
        text_append(text, size, "%.10g%s", scale * limit->high, unit);
}

typedef struct {
    StatedLimits *limits;
    const Market *whole;
    const Market *market;
    const Attributes *attributes;
} Names;

static bool add(const Names *names, StatedLimit limit, Error *error)
{
    StatedLimits *limits = names->limits;
    if (!memory_reserve(&limits->items, &limits->capacity, limits->count + 1, sizeof limit))
        return error_no_memory(error);
    double largest = fmax(isfinite(limit.high) ? limit.high : 0, limit.low);
    if (limit.kind != LIMIT_SCORE && largest > 1)
        return error_set(error, "%g is more than 100%%; for a percentage, write %g%%", largest,
                         largest);
    if (limit.kind != LIMIT_SCORE && limit.high < 0)
        return error_set(error, "a weight cannot be below 0: there is no short selling");
    limits->items[limits->count++] = limit;
    return true;
}

static bool add_attribute_bounds(const Names *names, Error *error)
{
    for (size_t asset = 0; asset < names->market->count; asset++) {
        double low = attributes_value(names->attributes, ATTRIBUTE_MIN, asset);
        double high = attributes_value(names->attributes, ATTRIBUTE_MAX, asset);
        StatedLimit limit = {
            LIMIT_ASSET, asset, 0, low > 0 ? low : -INFINITY, isnan(high) ? INFINITY : high, true};
        if ((low > 0 || !isnan(high)) && !add(names, limit, error))
            return false;
    }
    return true;
}

static bool refuse_name(const Names *names, const char *name, Error *error)
{
    char turnover[] = "turnover";
    char *others[ATTRIBUTES_MAX_COLUMNS + 1] = {turnover};
    size_t count = 1;
    for (size_t i = 0; names->attributes && i < names->attributes->column_count; i++) {
        const AttributeColumn *column = &names->attributes->columns[i];
        others[count++] = column->name;
        for (size_t group = 0; group < column->group_count; group++)
            if (strcasecmp(column->groups[group], name) == 0)
                return error_set(error, "'%s' is a group: write %s=%s", name, column->name,
                                 column->groups[group]);
    }
    error_format(error, ERROR_FAILURE, "there is no asset or attribute called '%s'%s", name,
                 names->attributes ? "" : " (groups and scores come from --attributes)");
    if (nearest_name(others, count, name))
        return nearest_name_suggest(others, count, name, error);
    return nearest_name_suggest(names->whole->names, names->whole->count, name, error);
}

static bool add_group(const Names *names, const AttributeColumn *column, const char *name,
                      StatedLimit limit, Error *error)
{
    if (!column->groups)
        return error_set(error, "'%s' has no groups, since no asset has text in it", column->name);
    char known[256] = "";
    for (limit.group = 0; limit.group < column->group_count; limit.group++) {
        if (strcasecmp(column->groups[limit.group], name) == 0)
            return add(names, limit, error);
        text_append(known, sizeof known, "%s%s", limit.group > 0 ? ", " : "",
                    column->groups[limit.group]);
    }
    if (!nearest_name(column->groups, column->group_count, name))
        return error_set(error, "no asset has the %s '%s'; there are %s", column->name, name,
                         known);
    error_format(error, ERROR_FAILURE, "no asset has the %s '%s'", column->name, name);
    return nearest_name_suggest(column->groups, column->group_count, name, error);
}

static bool add_column(const Names *names, const AttributeColumn *column, const char *group,
                       StatedLimit limit, Error *error)
{
    limit.index = (size_t)(column - names->attributes->columns);
    limit.kind = column->groups || group ? LIMIT_GROUP : LIMIT_SCORE;
    if (attributes_is_reserved(column->name))
        return error_set(error, "'%s' is neither a grouping nor a score", column->name);
    if (group)
        return add_group(names, column, group, limit, error);
    for (; limit.group < column->group_count; limit.group++)
        if (!add(names, limit, error))
            return false;
    for (size_t asset = 0; !column->groups && asset < names->market->count; asset++)
        if (isnan(column->values[asset]))
            return error_set(error, "%s has no %s: give it one in the attributes, or --exclude it",
                             names->market->names[asset], column->name);
    return column->groups || add(names, limit, error);
}

static bool add_turnover(const Names *names, StatedLimit limit, Error *error)
{
    limit.kind = LIMIT_TURNOVER;
    if (!attributes_find(names->attributes, ATTRIBUTE_CURRENT))
        return error_set(
            error, "turnover needs the holdings of today: a column 'current' in --attributes");
    return add(names, limit, error);
}

static bool add_asset(const Names *names, const char *name, StatedLimit limit, Error *error)
{
    limit.kind = LIMIT_ASSET;
    limit.index = market_find(names->market, name);
    if (limit.index < names->market->count)
        return add(names, limit, error);
    return limit.low <= 0 ||
           error_set(error, "%s must be held, but is left out by --exclude", name);
}

/* An asset's exact name goes first, since it may hold an equals sign or be a column's too. */
static bool add_named(const Names *names, const char *name, StatedLimit limit, Error *error)
{
    if (market_find(names->whole, name) < names->whole->count)
        return add_asset(names, name, limit, error);
    if (strcasecmp(name, LIMIT_KIND_NAMES[LIMIT_TURNOVER]) == 0)
        return add_turnover(names, limit, error);
    const AttributeColumn *column = attributes_find(names->attributes, name);
    if (column)
        return add_column(names, column, NULL, limit, error);
    for (size_t asset = 0; asset < names->whole->count; asset++)
        if (strcasecmp(names->whole->names[asset], name) == 0)
            return add_asset(names, names->whole->names[asset], limit, error);
    const char *equals = strchr(name, '=');
    if (!equals)
        return refuse_name(names, name, error);
    char heading[NAME_SIZE];
    copy_trimmed(heading, sizeof heading, name, equals);
    column = attributes_find(names->attributes, heading);
    return column ? add_column(names, column, equals + 1 + strspn(equals + 1, " "), limit, error)
                  : refuse_name(names, heading, error);
}

bool stated_limits_read(StatedLimits *limits, const char *list, const Market *whole,
                        const Market *market, const Attributes *attributes, Error *error)
{
    Names names = {limits, whole, market, attributes};
    if (!add_attribute_bounds(&names, error))
        return false;
    while (*list) {
        LimitItem item;
        if (!limit_item_parse(&list, &item, error))
            return false;
        char name[NAME_SIZE];
        copy_trimmed(name, sizeof name, item.what, item.what + item.length);
        if (!add_named(&names, name, (StatedLimit){.low = item.low, .high = item.high}, error)) {
            error_prefix(error, "the limit on %s: ", name);
            return false;
        }
    }
    return true;
}
