#include "io/qubo/json_labels.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "problem/fingerprint.h"

enum { QUOTED_BYTES = 40, ESCAPE_DIGITS = 4 };

/* A label is compared as a row of these, so that its spacing and escapes do not matter. An end
 * sorts first, which puts a shorter string or list before a longer. */
typedef struct {
    enum { SYMBOL_END, SYMBOL_NUMBER, SYMBOL_CHARACTER } kind;
    double value;
} Symbol;

typedef struct {
    const char *at;
    const char *end;
    bool in_string;
} SymbolCursor;

static uint32_t read_escape(const char **at)
{
    static const char letters[] = "b\bf\fn\nr\rt\t";
    char letter = (*at)[1];
    *at += 2;
    if (letter != 'u') {
        const char *found = strchr(letters, letter);
        return (uint32_t)(found ? found[1] : letter);
    }
    char digits[ESCAPE_DIGITS + 1] = "";
    memcpy(digits, *at, ESCAPE_DIGITS);
    *at += ESCAPE_DIGITS;
    return (uint32_t)strtoul(digits, NULL, 16);
}

static Symbol next_symbol(SymbolCursor *cursor)
{
    if (!cursor->in_string)
        cursor->at += strspn(cursor->at, ", \t\n\v\f\r");
    if (cursor->at >= cursor->end)
        return (Symbol){SYMBOL_END, 0};
    double number = 0;
    const char *rest = cursor->in_string ? NULL : number_scan(cursor->at, &number);
    if (rest) {
        cursor->at = rest;
        return (Symbol){SYMBOL_NUMBER, number};
    }
    if (*cursor->at == '\\')
        return (Symbol){SYMBOL_CHARACTER, read_escape(&cursor->at)};
    uint32_t character = text_decode(&cursor->at);
    bool ends = character == (cursor->in_string ? '"' : ']');
    cursor->in_string ^= character == '"';
    return (Symbol){ends ? SYMBOL_END : SYMBOL_CHARACTER, character};
}

static SymbolCursor symbols_of(JsonSpan span)
{
    return (SymbolCursor){span.at, span.at + span_length(span), false};
}

static int compare_labels(const void *left, const void *right)
{
    const Label *a = left;
    const Label *b = right;
    if (!isnan(a->number) && !isnan(b->number))
        return (a->number > b->number) - (a->number < b->number);
    SymbolCursor first = symbols_of(a->span);
    SymbolCursor second = symbols_of(b->span);
    while (first.at < first.end || second.at < second.end) {
        Symbol x = next_symbol(&first);
        Symbol y = next_symbol(&second);
        if (x.kind != y.kind)
            return x.kind < y.kind ? -1 : 1;
        if (x.value != y.value)
            return x.value < y.value ? -1 : 1;
    }
    return 0;
}

static Label label_of(JsonSpan span)
{
    double number = 0;
    return (Label){span, span_number(span, &number) ? number : NAN};
}

bool labels_add(Labels *labels, JsonSpan span, Error *error)
{
    if (!memory_reserve(&labels->items, &labels->capacity, labels->count + 1, sizeof(Label)))
        return error_no_memory(error);
    labels->items[labels->count++] = label_of(span);
    return true;
}

int labels_quoted_length(JsonSpan span)
{
    return (int)size_min(size_min(span_length(span), QUOTED_BYTES), strcspn(span.at, "\n"));
}

bool labels_sort(Labels *labels, uint64_t *hash, Error *error)
{
    if (labels->count > 1)
        qsort(labels->items, labels->count, sizeof(Label), compare_labels);
    *hash = 0;
    for (size_t i = 0; i < labels->count; i++) {
        JsonSpan span = labels->items[i].span;
        if (i > 0 && compare_labels(&labels->items[i - 1], &labels->items[i]) == 0)
            return error_set(error, "%.*s is listed twice", labels_quoted_length(span), span.at);
        for (SymbolCursor cursor = symbols_of(span); cursor.at < cursor.end;)
            *hash = fingerprint_real(*hash, next_symbol(&cursor).value);
    }
    *hash |= 1;
    return true;
}

bool labels_find(const Labels *labels, JsonSpan span, size_t *place)
{
    if (labels->count == 0)
        return false;
    Label wanted = label_of(span);
    /* Most labels are numbers that count up. */
    double guess = wanted.number - labels->items[0].number;
    const Label *found =
        guess >= 0 && guess < (double)labels->count ? &labels->items[(size_t)guess] : NULL;
    if (!found || found->number != wanted.number)
        found = bsearch(&wanted, labels->items, labels->count, sizeof(Label), compare_labels);
    if (found)
        *place = (size_t)(found - labels->items);
    return found != NULL;
}
