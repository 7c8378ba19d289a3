/* The names of a graph's nodes or a model's variables, in the order that makes them bits: numbers
 * by value, strings by code point, and lists item by item, as Python sorts them. */
#ifndef PARETOP_IO_QUBO_JSON_LABELS_H
#define PARETOP_IO_QUBO_JSON_LABELS_H

#include "io/json/json_span.h"

typedef struct {
    JsonSpan span;
    double number; /* NaN unless it is one */
} Label;

/* Empty when zeroed. The caller frees `items`. */
typedef struct {
    Label *items;
    size_t count;
    size_t capacity;
} Labels;

bool labels_add(Labels *labels, JsonSpan span, Error *error);

/* Fails if a label comes twice. Otherwise `hash`, never 0, tells this set from others. */
bool labels_sort(Labels *labels, uint64_t *hash, Error *error);

/* The place of a label among the sorted ones. */
bool labels_find(const Labels *labels, JsonSpan span, size_t *place);

/* For "%.*s" with `span.at`, in a message. */
int labels_quoted_length(JsonSpan span);

#endif
