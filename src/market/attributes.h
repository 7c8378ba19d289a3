/* What the user says of each asset beside its returns: bounds, an own mean, what is held now, a
 * price, groupings and scores. Once matched to a market it is only read, by any thread. */
#ifndef PARETOP_MARKET_ATTRIBUTES_H
#define PARETOP_MARKET_ATTRIBUTES_H

#include "base/notes.h"
#include "market/market.h"

enum { ATTRIBUTES_MAX_COLUMNS = 256 };

/* The numeric columns that have a meaning of their own. Any other is a score. */
#define ATTRIBUTE_MIN "min"
#define ATTRIBUTE_MAX "max"
#define ATTRIBUTE_MEAN "mean"
#define ATTRIBUTE_CURRENT "current"
#define ATTRIBUTE_PRICE "price"

/* A column of numbers or, if it has groups, of text. */
typedef struct {
    char *name;
    double *values; /* for each row: a number, or an index of `groups`; NaN for an empty cell */
    char **groups;
    size_t group_count, group_capacity;
} AttributeColumn;

/* Held today, but no asset of the market: cash, the benchmark, or a stock without data. */
typedef struct {
    char *name;
    double weight;
    double price; /* 0 if unknown */
} UnmatchedHolding;

/* Owns all its members. */
typedef struct {
    size_t rows;
    char **assets; /* distinct, for each row; its maker sets them */
    AttributeColumn columns[ATTRIBUTES_MAX_COLUMNS];
    size_t column_count;
    UnmatchedHolding *unmatched; /* set by attributes_match, and not copied */
    size_t unmatched_count;
} Attributes;

Attributes *attributes_create(size_t rows, Error *error);
void attributes_free(Attributes *attributes);

/* With every cell empty. Fails if the name is taken, in any case. */
AttributeColumn *attributes_add_column(Attributes *attributes, const char *name, Error *error);

/* Groups whose names differ only in case are one. */
bool attributes_set_group(AttributeColumn *column, size_t row, const char *group, Error *error);

/* In any case. NULL if there is none, or if `attributes` is NULL. */
const AttributeColumn *attributes_find(const Attributes *attributes, const char *name);

/* NaN for an empty cell or a missing column. */
double attributes_value(const Attributes *attributes, const char *name, size_t row);

/* Whether a column's name is one of the five above. */
bool attributes_is_reserved(const char *name);

/* A table with a row for each of the market's assets, in its order, and `current` scaled to sum
 * to 1 with the unmatched holdings. Puts the own means and prices into the market. Rows that match
 * no asset get a warning. */
Attributes *attributes_match(const Attributes *table, Market *market, Notes *notes, Error *error);

/* Without the marked rows; `left_out` may be NULL. */
Attributes *attributes_copy(const Attributes *attributes, const bool *left_out, Error *error);

#endif
