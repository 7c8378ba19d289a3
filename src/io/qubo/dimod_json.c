#include "io/qubo/dimod_json.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "io/qubo/json_labels.h"
#include "io/qubo/qubo_reader.h"

enum { LABELS, LINEAR, HEADS, TAILS, BIASES, VARTYPE, OFFSET, KEY_COUNT };

static const char *const KEYS[KEY_COUNT + 1] = {
    "variable_labels",  "linear_biases", "quadratic_head", "quadratic_tail",
    "quadratic_biases", "variable_type", "offset"};

typedef struct {
    JsonSpan members[KEY_COUNT];
    size_t variables;
    size_t *bits; /* of each variable, in the file's order */
} Model;

bool dimod_recognises(const Source *source)
{
    return span_mentions(source, "\"linear_biases\"") ||
           span_mentions(source, "\"BinaryQuadraticModel\"");
}

static bool check_lists(Model *model, Error *error)
{
    size_t counts[KEY_COUNT];
    for (size_t key = LABELS; key <= BIASES; key++) {
        if (!span_is_array(model->members[key]))
            return error_set(error,
                             "the list \"%s\" is missing; save the model with dimod's "
                             "to_serializable()",
                             KEYS[key]);
        counts[key] = span_count(model->members[key]);
        size_t first = key < HEADS ? LABELS : HEADS;
        if (counts[key] != counts[first])
            return error_set(error, "\"%s\" has %zu items, but \"%s\" has %zu", KEYS[key],
                             counts[key], KEYS[first], counts[first]);
    }
    model->variables = counts[LABELS];
    return model->variables > 0 || error_set(error, "the model has no variables");
}

static bool read_scalars(const Model *model, TermMatrix *matrix, Error *error)
{
    if (span_is_text(model->members[VARTYPE], "SPIN"))
        matrix->meaning = TERMS_OF_SPINS;
    else if (!span_is_text(model->members[VARTYPE], "BINARY"))
        return error_set(error, "\"%s\" is neither \"BINARY\" nor \"SPIN\"", KEYS[VARTYPE]);
    matrix->has_constant = model->members[OFFSET].at != NULL;
    return !matrix->has_constant || span_number(model->members[OFFSET], &matrix->constant) ||
           error_set(error, "\"%s\" is not a number", KEYS[OFFSET]);
}

static bool is_index(double number, size_t count)
{
    return number >= 0 && number < (double)count && number == floor(number);
}

static bool assign_bits(const Model *model, Labels *labels, TermMatrix *matrix, Error *error)
{
    bool numbered = true;
    for (JsonSpan label = span_first(model->members[LABELS]); label.at; label = span_next(label)) {
        if (!labels_add(labels, label, error))
            return false;
        numbered &= is_index(labels->items[labels->count - 1].number, QUBO_MAX_BITS);
    }
    uint64_t hash = 0;
    if (!labels_sort(labels, &hash, error) ||
        (!numbered && !term_matrix_declare(matrix, labels->count, "variables", error)))
        return false;
    matrix->labels = numbered ? 0 : hash;
    size_t *bit = model->bits;
    for (JsonSpan label = span_first(model->members[LABELS]); label.at;
         label = span_next(label), bit++)
        if (labels_find(labels, label, bit) && numbered)
            *bit = (size_t)labels->items[*bit].number;
    return true;
}

/* Reads the item of one list, and moves on to the next. */
static bool take_number(JsonSpan *items, size_t key, size_t index, double *value, Error *error)
{
    if (!span_number(items[key], value))
        return error_set(error, "\"%s\", item %zu: this is not a number", KEYS[key], index + 1);
    items[key] = span_next(items[key]);
    return true;
}

static bool read_terms(const Source *source, const Model *model, Progress progress,
                       TermMatrix *matrix, Error *error)
{
    JsonSpan items[KEY_COUNT];
    for (size_t key = LINEAR; key <= BIASES; key++)
        items[key] = span_first(model->members[key]);
    double bias = 0;
    for (size_t i = 0; i < model->variables; i++)
        if (!take_number(items, LINEAR, i, &bias, error) ||
            !term_matrix_add(matrix, model->bits[i], model->bits[i], bias, error))
            return false;
    for (size_t i = 0; items[BIASES].at; i++) {
        double head = 0;
        double tail = 0;
        if (!qubo_reader_report(source, items[BIASES].at, i, progress, error) ||
            !take_number(items, HEADS, i, &head, error) ||
            !take_number(items, TAILS, i, &tail, error) ||
            !take_number(items, BIASES, i, &bias, error))
            return false;
        if (!is_index(head, model->variables) || !is_index(tail, model->variables) || head == tail)
            return error_set(error,
                             "interaction %zu joins %g and %g, which are not two of the "
                             "variables 0 to %zu",
                             i + 1, head, tail, model->variables - 1);
        if (!term_matrix_add(matrix, model->bits[(size_t)head], model->bits[(size_t)tail], bias,
                             error))
            return false;
    }
    return true;
}

static bool read_model(const Source *source, JsonSpan root, Progress progress, TermMatrix *matrix,
                       Error *error)
{
    Model model = {.variables = 0};
    if (!span_members(root, KEYS, model.members, error) || !check_lists(&model, error) ||
        !read_scalars(&model, matrix, error))
        return false;
    model.bits = memory_array(model.variables, sizeof(size_t));
    Labels labels = {0};
    bool read = model.bits ? assign_bits(&model, &labels, matrix, error) &&
                                 read_terms(source, &model, progress, matrix, error)
                           : error_no_memory(error);
    free(labels.items);
    free(model.bits);
    return read;
}

bool dimod_parse(const Source *source, Reading reading, TermMatrix *matrix, Error *error)
{
    matrix->form = "dimod's JSON";
    JsonSpan root;
    return span_open(source, &root, progress_part(reading.progress, 0, 0.4), error) &&
           (read_model(source, root, progress_part(reading.progress, 0.4, 1), matrix, error) ||
            qubo_reader_blame(source->path, error));
}
