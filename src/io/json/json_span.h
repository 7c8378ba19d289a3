/* JSON that is checked once and then read where it lies, for files whose tree would take many
 * times their size. A span is a plain value that borrows the text. */
#ifndef PARETOP_IO_JSON_JSON_SPAN_H
#define PARETOP_IO_JSON_JSON_SPAN_H

#include "io/source_text.h"

/* Where a value begins. `at` is NULL for a value that is missing. */
typedef struct {
    const char *at;
} JsonSpan;

/* Whether the text, after any comment lines, begins as a JSON object or array does. */
bool span_recognises(const Source *source);

/* Whether it does, and has this string anywhere. */
bool span_mentions(const Source *source, const char *quoted);

/* Checks the syntax. Comment lines may come before and after the value. */
bool span_open(const Source *source, JsonSpan *root, Progress progress, Error *error);

static inline bool span_is_array(JsonSpan span)
{
    return span.at && *span.at == '[';
}

static inline bool span_is_object(JsonSpan span)
{
    return span.at && *span.at == '{';
}

/* The items of an array, or the keys and values of an object in turn:
 *
 *     for (JsonSpan item = span_first(array); item.at; item = span_next(item)) */
JsonSpan span_first(JsonSpan span);
JsonSpan span_next(JsonSpan item);
size_t span_count(JsonSpan span);

/* Finds the values of `keys`, which end with NULL, in one pass. A key given twice is an error.
 * Anything but an object has no members. */
bool span_members(JsonSpan object, const char *const *keys, JsonSpan *values, Error *error);

/* False unless it is a number that a double can hold, if only roughly. */
bool span_number(JsonSpan span, double *value);

/* Whether it is this string, written without escapes. */
bool span_is_text(JsonSpan span, const char *text);

/* The bytes that it takes. */
size_t span_length(JsonSpan span);

#endif
