#include "problem/qubo/draft.h"

#include <stdlib.h>

#include "base/memory.h"
#include "problem/qubo/qubo.h"

/* A file may give each term in both triangles. */
enum { MOST_LISTED = 2 * QUBO_MAX_TERMS };

typedef struct {
    uint32_t low, high;
    double value;
} ListedTerm;

struct QuboDraft {
    size_t bits;
    bool lacks_memory;
    bool overflowed;
    double *linear;
    ListedTerm *list;
    size_t count;
    size_t capacity;

    double *values;    /* the upper triangle of a square, or once finished the rows end to end */
    uint32_t *columns; /* once finished; for a triangle, just 0, 1, 2 and so on */
    uint32_t *starts;  /* once finished; NULL for a triangle */
};

QuboDraft *draft_create(size_t bits)
{
    QuboDraft *draft = memory_array(1, sizeof(QuboDraft));
    double *linear = memory_array(bits, sizeof(double));
    if (draft && linear) {
        *draft = (QuboDraft){.bits = bits, .linear = linear};
        return draft;
    }
    free(draft);
    free(linear);
    return NULL;
}

void draft_free(QuboDraft *draft)
{
    if (!draft)
        return;
    free(draft->linear);
    free(draft->list);
    free(draft->values);
    free(draft->columns);
    free(draft->starts);
    free(draft);
}

static void drop_list(QuboDraft *draft)
{
    free(draft->list);
    draft->list = NULL;
    draft->count = draft->capacity = 0;
}

static void move_to_triangle(QuboDraft *draft)
{
    draft->values = memory_array(draft->bits * draft->bits, sizeof(double));
    draft->lacks_memory = !draft->values;
    for (size_t i = 0; draft->values && i < draft->count; i++)
        draft->values[draft->list[i].low * draft->bits + draft->list[i].high] +=
            draft->list[i].value;
    drop_list(draft);
}

static void append(QuboDraft *draft, size_t low, size_t high, double value)
{
    if (memory_reserve(&draft->list, &draft->capacity, draft->count + 1, sizeof(ListedTerm)))
        draft->list[draft->count++] = (ListedTerm){(uint32_t)low, (uint32_t)high, value};
    else
        draft->lacks_memory = true;
}

void draft_add(QuboDraft *draft, size_t i, size_t j, double value)
{
    if (value == 0 || draft->lacks_memory)
        return;
    if (i == j) {
        draft->linear[i] += value;
    } else if (draft->values) {
        draft->values[size_min(i, j) * draft->bits + size_max(i, j)] += value;
    } else if (draft->count == MOST_LISTED) {
        draft->overflowed = true;
    } else {
        append(draft, size_min(i, j), size_max(i, j), value);
        if (draft->bits <= QUBO_MAX_DENSE_BITS && draft->count > draft->bits * draft->bits / 16)
            move_to_triangle(draft);
    }
}

static bool finish_triangle(QuboDraft *draft)
{
    draft->columns = memory_array(draft->bits, sizeof(uint32_t));
    for (size_t bit = 0; draft->columns && bit < draft->bits; bit++) {
        draft->columns[bit] = (uint32_t)bit;
        draft->values[bit * draft->bits + bit] = draft->linear[bit];
    }
    return draft->columns != NULL;
}

/* A counting sort, which keeps the order of equals. */
static bool sort_list(QuboDraft *draft, bool by_low)
{
    uint32_t *places = memory_array(draft->bits + 1, sizeof(uint32_t));
    ListedTerm *sorted = places ? memory_array(draft->count, sizeof(ListedTerm)) : NULL;
    if (sorted) {
        const ListedTerm *list = draft->list;
        for (size_t i = 0; i < draft->count; i++)
            places[(by_low ? list[i].low : list[i].high) + 1]++;
        for (size_t bit = 0; bit < draft->bits; bit++)
            places[bit + 1] += places[bit];
        for (size_t i = 0; i < draft->count; i++)
            sorted[places[by_low ? list[i].low : list[i].high]++] = list[i];
        free(draft->list);
        draft->list = sorted;
    }
    free(places);
    return sorted != NULL;
}

static bool finish_list(QuboDraft *draft)
{
    if (!sort_list(draft, false) || !sort_list(draft, true))
        return false;
    draft->values = memory_array(draft->count + draft->bits, sizeof(double));
    draft->columns = memory_array(draft->count + draft->bits, sizeof(uint32_t));
    draft->starts = memory_array(draft->bits + 1, sizeof(uint32_t));
    if (!draft->values || !draft->columns || !draft->starts)
        return false;
    uint32_t size = 0;
    for (size_t bit = 0, i = 0; bit < draft->bits; bit++) {
        draft->columns[size] = (uint32_t)bit;
        draft->values[size++] = draft->linear[bit];
        for (; i < draft->count && draft->list[i].low == bit; i++) {
            if (draft->list[i].high != draft->columns[size - 1])
                draft->columns[size++] = draft->list[i].high;
            draft->values[size - 1] += draft->list[i].value;
        }
        draft->starts[bit + 1] = size;
    }
    draft->overflowed = size - draft->bits > QUBO_MAX_TERMS;
    drop_list(draft);
    return true;
}

bool draft_finish(QuboDraft *draft, Error *error)
{
    if (!draft->overflowed &&
        (draft->lacks_memory || !(draft->values ? finish_triangle(draft) : finish_list(draft))))
        return error_set(error, "out of memory for a QUBO of %zu bits", draft->bits);
    return !draft->overflowed ||
           error_set(error, "a matrix of more than %d bits may have at most %d terms",
                     QUBO_MAX_DENSE_BITS, QUBO_MAX_TERMS);
}

DraftRow draft_row(const QuboDraft *draft, size_t bit)
{
    if (!draft->starts)
        return (DraftRow){draft->values + bit * draft->bits + bit, draft->columns + bit,
                          draft->bits - bit};
    size_t start = draft->starts[bit];
    return (DraftRow){draft->values + start, draft->columns + start,
                      draft->starts[bit + 1] - start};
}
