#include "market/attributes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/repeated_warnings.h"
#include "market/nearest_name.h"

#define NO_ROW SIZE_MAX

Attributes *attributes_create(size_t rows, Error *error)
{
    Attributes *attributes = memory_array(1, sizeof(Attributes));
    if (attributes && (attributes->assets = memory_array(rows, sizeof(char *))) != NULL) {
        attributes->rows = rows;
        return attributes;
    }
    free(attributes);
    (void)error_no_memory(error);
    return NULL;
}

static void free_texts(char **texts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        free(texts[i]);
    free(texts);
}

void attributes_free(Attributes *attributes)
{
    if (!attributes)
        return;
    for (size_t i = 0; i < attributes->column_count; i++) {
        AttributeColumn *column = &attributes->columns[i];
        free(column->name);
        free(column->values);
        free_texts(column->groups, column->group_count);
    }
    for (size_t i = 0; i < attributes->unmatched_count; i++)
        free(attributes->unmatched[i].name);
    free(attributes->unmatched);
    free_texts(attributes->assets, attributes->rows);
    free(attributes);
}

AttributeColumn *attributes_add_column(Attributes *attributes, const char *name, Error *error)
{
    if (attributes_find(attributes, name)) {
        (void)error_set(error, "two columns are called '%s'", name);
        return NULL;
    }
    if (attributes->column_count == ATTRIBUTES_MAX_COLUMNS) {
        (void)error_set(error, "there are more than %d columns", ATTRIBUTES_MAX_COLUMNS);
        return NULL;
    }
    AttributeColumn column = {strdup(name),
                              .values = memory_array(attributes->rows, sizeof(double))};
    if (!column.name || !column.values) {
        free(column.name);
        free(column.values);
        (void)error_no_memory(error);
        return NULL;
    }
    for (size_t row = 0; row < attributes->rows; row++)
        column.values[row] = NAN;
    attributes->columns[attributes->column_count] = column;
    return &attributes->columns[attributes->column_count++];
}

bool attributes_set_group(AttributeColumn *column, size_t row, const char *group, Error *error)
{
    size_t index = 0;
    while (index < column->group_count && strcasecmp(column->groups[index], group) != 0)
        index++;
    if (index == column->group_count) {
        if (!memory_reserve(&column->groups, &column->group_capacity, index + 1, sizeof(char *)) ||
            !(column->groups[index] = strdup(group)))
            return error_no_memory(error);
        column->group_count++;
    }
    column->values[row] = (double)index;
    return true;
}

const AttributeColumn *attributes_find(const Attributes *attributes, const char *name)
{
    for (size_t i = 0; attributes && i < attributes->column_count; i++)
        if (strcasecmp(attributes->columns[i].name, name) == 0)
            return &attributes->columns[i];
    return NULL;
}

double attributes_value(const Attributes *attributes, const char *name, size_t row)
{
    const AttributeColumn *column = attributes_find(attributes, name);
    return column ? column->values[row] : NAN;
}

bool attributes_is_reserved(const char *name)
{
    static const char *const names[] = {ATTRIBUTE_MIN, ATTRIBUTE_MAX, ATTRIBUTE_MEAN,
                                        ATTRIBUTE_CURRENT, ATTRIBUTE_PRICE};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcasecmp(name, names[i]) == 0)
            return true;
    return false;
}

static bool copy_column(Attributes *copy, const AttributeColumn *source, const size_t *rows,
                        Error *error)
{
    AttributeColumn *column = attributes_add_column(copy, source->name, error);
    for (size_t i = 0; column && i < copy->rows; i++) {
        if (rows[i] == NO_ROW || isnan(source->values[rows[i]]))
            continue;
        double value = column->values[i] = source->values[rows[i]];
        if (source->groups &&
            !attributes_set_group(column, i, source->groups[(size_t)value], error))
            return false;
    }
    return column != NULL;
}

/* Row i of the result is row `rows[i]` of the table, under its own name if `names` is NULL. */
static Attributes *select_rows(const Attributes *table, const size_t *rows, size_t count,
                               char *const *names, Error *error)
{
    Attributes *copy = attributes_create(count, error);
    bool copied = copy != NULL;
    for (size_t i = 0; copied && i < count; i++) {
        copy->assets[i] = strdup(names ? names[i] : table->assets[rows[i]]);
        copied = copy->assets[i] || error_no_memory(error);
    }
    for (size_t i = 0; copied && i < table->column_count; i++)
        copied = copy_column(copy, &table->columns[i], rows, error);
    if (copied)
        return copy;
    attributes_free(copy);
    return NULL;
}

Attributes *attributes_copy(const Attributes *attributes, const bool *left_out, Error *error)
{
    size_t *rows = memory_array(attributes->rows, sizeof(size_t));
    if (!rows) {
        (void)error_no_memory(error);
        return NULL;
    }
    size_t count = 0;
    for (size_t row = 0; row < attributes->rows; row++)
        if (!left_out || !left_out[row])
            rows[count++] = row;
    Attributes *copy = select_rows(attributes, rows, count, NULL, error);
    free(rows);
    return copy;
}

/* Case counts only where it tells two assets apart. */
static size_t find_asset(const Market *market, const char *name)
{
    size_t asset = market_find(market, name);
    for (size_t i = 0; asset == market->count && i < market->count; i++)
        if (strcasecmp(market->names[i], name) == 0)
            asset = i;
    return asset;
}

static bool is_benchmark(const Market *market, const char *name)
{
    return market->benchmark && strcasecmp(market->benchmark, name) == 0;
}

/* Brokers put rows such as "Account Total" among the holdings, of which they are sums. */
static bool is_holding(const Attributes *table, size_t row)
{
    static const char ending[] = "total";
    const char *name = table->assets[row];
    size_t length = strlen(name);
    return attributes_value(table, ATTRIBUTE_CURRENT, row) > 0 &&
           (length < strlen(ending) || strcasecmp(name + length - strlen(ending), ending) != 0);
}

static void warn_of_row(const Attributes *table, size_t row, const Market *market, size_t *warnings,
                        Notes *notes)
{
    const char *name = table->assets[row];
    bool held = is_holding(table, row);
    if (is_benchmark(market, name)) {
        if (held)
            notes_add(notes, NOTE_WARNING,
                      "'%s' is the benchmark, so its current holding counts as sold", name);
        return;
    }
    const char *nearest = *warnings < REPEATED_WARNINGS_SHOWN
                              ? nearest_name(market->names, market->count, name)
                              : NULL;
    notes_add(notes, repeated_warning_level(warnings),
              "the attributes of '%s' are ignored%s: the market has no such asset%s%s%s", name,
              held ? ", and its current holding counts as sold" : "",
              nearest ? "; did you mean '" : "", nearest ? nearest : "", nearest ? "'?" : "");
}

static bool match_rows(const Attributes *table, const Market *market, size_t *rows, Notes *notes,
                       Error *error)
{
    size_t matched = 0;
    size_t warnings = 0;
    for (size_t asset = 0; asset < market->count; asset++)
        rows[asset] = NO_ROW;
    for (size_t row = 0; row < table->rows; row++) {
        size_t asset = find_asset(market, table->assets[row]);
        if (asset == market->count) {
            warn_of_row(table, row, market, &warnings, notes);
            continue;
        }
        if (rows[asset] != NO_ROW)
            return error_set(error, "the attributes have two rows for '%s'", market->names[asset]);
        rows[asset] = row;
        matched++;
    }
    repeated_warning_total(warnings, "rows of attributes without an asset", notes);
    if (matched == 0 && table->rows > 0 && !is_benchmark(market, table->assets[0]))
        return error_set(error,
                         "the attributes name none of the market's assets: they start with '%s', "
                         "and it with '%s'",
                         table->assets[0], market->names[0]);
    return true;
}

static bool check_cells(const Attributes *table, const char *name, double least, double most,
                        const char *rule, Error *error)
{
    const AttributeColumn *column = attributes_find(table, name);
    if (column && column->groups)
        return error_set(error, "the attribute '%s' must be a number, not '%s'", name,
                         column->groups[0]);
    for (size_t row = 0; column && row < table->rows; row++)
        if (column->values[row] < least || column->values[row] > most)
            return error_set(error, "the attribute '%s' of %s is %g, but %s", name,
                             table->assets[row], column->values[row], rule);
    return true;
}

static bool check_reserved(const Attributes *table, Error *error)
{
    static const char weight[] = "a weight is from 0 to 1, written as 0.05 or 5%";
    return check_cells(table, ATTRIBUTE_MIN, 0, 1, weight, error) &&
           check_cells(table, ATTRIBUTE_MAX, 0, 1, weight, error) &&
           check_cells(table, ATTRIBUTE_MEAN, -1, 1e6,
                       "a return is not below -100%, and is written as 0.08 or 8%", error) &&
           check_cells(table, ATTRIBUTE_CURRENT, 0, 1e100,
                       "a holding is not below 0: there is no short selling", error) &&
           check_cells(table, ATTRIBUTE_PRICE, 1e-100, 1e100, "a price is above 0", error);
}

/* Leaving them out would make the rest look larger than they are, and every trade wrong. */
static bool list_unmatched(const Attributes *table, const Market *market, Attributes *matched)
{
    matched->unmatched = memory_array(table->rows, sizeof(UnmatchedHolding));
    for (size_t row = 0; matched->unmatched && row < table->rows; row++) {
        if (!is_holding(table, row) || find_asset(market, table->assets[row]) < market->count)
            continue;
        double held = attributes_value(table, ATTRIBUTE_CURRENT, row);
        char *name = strdup(table->assets[row]);
        if (!name)
            return false;
        matched->unmatched[matched->unmatched_count++] =
            (UnmatchedHolding){name, held, fmax(attributes_value(table, ATTRIBUTE_PRICE, row), 0)};
    }
    return matched->unmatched != NULL;
}

static void scale_current(Attributes *matched)
{
    const AttributeColumn *current = attributes_find(matched, ATTRIBUTE_CURRENT);
    if (!current)
        return;
    double sum = 0;
    for (size_t row = 0; row < matched->rows; row++)
        sum += fmax(current->values[row], 0);
    for (size_t i = 0; i < matched->unmatched_count; i++)
        sum += matched->unmatched[i].weight;
    for (size_t row = 0; sum > 0 && row < matched->rows; row++)
        current->values[row] /= sum;
    for (size_t i = 0; i < matched->unmatched_count; i++)
        matched->unmatched[i].weight /= sum;
}

/* With a benchmark the market's means are excesses, so an own mean for it moves them all. */
static void set_means(const Attributes *table, const Attributes *matched, Market *market,
                      Notes *notes)
{
    double periods = market->periods_per_year > 0 ? market->periods_per_year : 1;
    double estimated = market->benchmark_mean;
    for (size_t row = 0; row < table->rows; row++)
        if (is_benchmark(market, table->assets[row]) &&
            !isnan(attributes_value(table, ATTRIBUTE_MEAN, row)))
            market->benchmark_mean = attributes_value(table, ATTRIBUTE_MEAN, row) / periods;
    size_t own_count = 0;
    double largest = 0;
    for (size_t asset = 0; asset < market->count; asset++) {
        double own = attributes_value(matched, ATTRIBUTE_MEAN, asset);
        own_count += isnan(own) ? 0 : 1;
        largest = fmax(largest, own);
        market->means[asset] = isnan(own)
                                   ? market->means[asset] + (estimated - market->benchmark_mean)
                                   : own / periods - market->benchmark_mean;
    }
    if (own_count > 0)
        notes_add(notes, NOTE_FACT, "own means for %zu of the %zu assets, taken as for %s",
                  own_count, market->count, market->periods_per_year > 0 ? "a year" : "one period");
    if (largest > 1)
        notes_add(notes, NOTE_WARNING,
                  "an own mean of %g is a return of %g%%; write 8%% as 8%% or 0.08", largest,
                  100 * largest);
}

Attributes *attributes_match(const Attributes *table, Market *market, Notes *notes, Error *error)
{
    size_t *rows = memory_array(market->count, sizeof(size_t));
    bool found = (rows || error_no_memory(error)) && check_reserved(table, error) &&
                 match_rows(table, market, rows, notes, error);
    Attributes *matched =
        found ? select_rows(table, rows, market->count, market->names, error) : NULL;
    free(rows);
    if (!matched)
        return NULL;
    if (!list_unmatched(table, market, matched)) {
        attributes_free(matched);
        (void)error_no_memory(error);
        return NULL;
    }
    scale_current(matched);
    set_means(table, matched, market, notes);
    for (size_t asset = 0; asset < market->count; asset++)
        if (!isnan(attributes_value(matched, ATTRIBUTE_PRICE, asset)))
            market->last_prices[asset] = attributes_value(matched, ATTRIBUTE_PRICE, asset);
    return matched;
}
