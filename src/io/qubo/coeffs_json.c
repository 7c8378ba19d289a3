#include "io/qubo/coeffs_json.h"

#include <float.h>
#include <string.h>

#include "base/text.h"
#include "io/json/json_access.h"
#include "io/qubo/qubo_reader.h"

typedef struct {
    char matrix[48], constant[48];
} Keys;

static Keys keys_of_objective(size_t objective)
{
    Keys keys = {"", ""};
    text_format(keys.matrix, sizeof keys.matrix, "coeffs_obj_%zu", objective + 1);
    text_format(keys.constant, sizeof keys.constant, "constant_obj_%zu", objective + 1);
    return keys;
}

bool coeffs_recognises(const Source *source)
{
    const char *start = source->text + strspn(source->text, " \t\n");
    return *start == '{' || (*start == '[' && strspn(start + 1, " \t\n[{") > 0);
}

static bool find_instance(json_t *root, const json_t **instance, Error *error)
{
    *instance = root;
    Keys first = keys_of_objective(0);
    if (json_object_get(root, first.matrix))
        return true;
    size_t count = 0;
    for (void *at = json_object_iter(root); at; at = json_object_iter_next(root, at)) {
        if (json_object_get(json_object_iter_value(at), first.matrix)) {
            *instance = json_object_iter_value(at);
            count++;
        }
    }
    if (count > 1)
        return error_set(error, "it holds %zu QUBOs; put each in a file of its own", count);
    return count == 1 ||
           error_set(error,
                     "this JSON is neither a saved run nor a QUBO with \"%s\"; save prices as CSV",
                     first.matrix);
}

static bool read_matrix(const json_t *instance, Keys keys, Qubo *qubo, QuboPart part, Notes *notes,
                        Error *error)
{
    const json_t *rows = NULL;
    if (!json_get_array(instance, keys.matrix, &rows, error))
        return false;
    bool below = false;
    for (size_t i = 0; i < qubo->bits; i++) {
        for (size_t j = 0; j < qubo->bits; j++) {
            const json_t *cell = json_array_get(json_array_get(rows, i), j);
            if (!json_is_number(cell))
                return error_set(error, "\"%s\", row %zu, column %zu: this is not a number",
                                 keys.matrix, i + 1, j + 1);
            below |= j < i && json_number_value(cell) != 0;
            qubo_add(qubo, part, i, j, json_number_value(cell));
        }
    }
    if (below)
        notes_add(notes, NOTE_WARNING,
                  "%s is not upper-triangular; the terms on both sides were added up", keys.matrix);
    if (json_object_get(instance, keys.constant))
        return json_get_number(instance, keys.constant, -DBL_MAX, DBL_MAX,
                               &qubo->parts[part].constant, error);
    notes_add(notes, part == QUBO_G ? NOTE_WARNING : NOTE_FACT, "%s is missing, and taken as 0",
              keys.constant);
    return true;
}

static bool check_square(const json_t *instance, const char *key, size_t bits, Error *error)
{
    const json_t *rows = NULL;
    if (!json_get_array(instance, key, &rows, error))
        return false;
    if (json_array_size(rows) != bits)
        return error_set(error, "\"%s\" has %zu rows, but the first objective has %zu", key,
                         json_array_size(rows), bits);
    for (size_t i = 0; i < bits; i++)
        if (json_array_size(json_array_get(rows, i)) != bits)
            return error_set(error, "\"%s\", row %zu: a ragged row: it has %zu cells, not %zu", key,
                             i + 1, json_array_size(json_array_get(rows, i)), bits);
    return true;
}

static bool read_instance(const json_t *instance, Reading reading, Qubo **qubo, Error *error)
{
    size_t objectives = 0;
    while (json_object_get(instance, keys_of_objective(objectives).matrix))
        objectives++;
    size_t chosen[2];
    if (!qubo_reader_choose_objectives(objectives, reading, chosen, error))
        return false;
    Keys keys[QUBO_PARTS] = {
        keys_of_objective(chosen[0]), keys_of_objective(chosen[1]), {"coeffs_con", "constant_con"}};
    bool constrained = json_object_get(instance, keys[QUBO_G].matrix) != NULL;
    QuboPart end = constrained ? QUBO_PARTS : QUBO_G;
    size_t bits = json_array_size(json_object_get(instance, keys[QUBO_B].matrix));
    for (QuboPart part = QUBO_B; part < end && bits <= QUBO_MAX_BITS; part++)
        if (!check_square(instance, keys[part].matrix, bits, error))
            return false;
    *qubo = qubo_create(bits, constrained, error);
    if (!*qubo)
        return false;
    memcpy((*qubo)->maximised, reading.options->maximised, sizeof(*qubo)->maximised);
    for (QuboPart part = QUBO_B; part < end; part++)
        if (!read_matrix(instance, keys[part], *qubo, part, reading.notes, error) ||
            !progress_report(reading.progress, ((double)part + 2) / (QUBO_PARTS + 2), error))
            return false;
    notes_add(reading.notes, NOTE_FACT, "form: JSON matrices of a QUBO");
    return true;
}

Qubo *coeffs_parse(const Source *source, Reading reading, Error *error)
{
    json_t *root = json_parse(source->text, source->length, source->path, "bad JSON",
                              "the file is truncated", error);
    if (!root)
        return NULL;
    const json_t *instance = NULL;
    Qubo *qubo = NULL;
    bool read =
        find_instance(root, &instance, error) && read_instance(instance, reading, &qubo, error);
    json_decref(root);
    if (!read)
        error_prefix(error, "%s: ", source->path);
    return qubo_reader_finish(qubo, read, source->path, reading.notes, error);
}
