#include "io/qubo/coeffs_json.h"

#include "base/text.h"
#include "io/json/json_span.h"
#include "io/qubo/qubo_reader.h"

#define FIRST_KEY "coeffs_obj_1"

/* One objective, or the constraint. */
typedef struct {
    char matrix_key[48], constant_key[48];
    JsonSpan matrix, constant;
} Member;

static bool find_member(JsonSpan instance, const char *suffix, Member *member, Error *error)
{
    text_format(member->matrix_key, sizeof member->matrix_key, "coeffs_%s", suffix);
    text_format(member->constant_key, sizeof member->constant_key, "constant_%s", suffix);
    const char *const keys[] = {member->matrix_key, member->constant_key, NULL};
    JsonSpan values[2];
    bool found = span_members(instance, keys, values, error);
    member->matrix = values[0];
    member->constant = values[1];
    return found;
}

static bool find_objective(JsonSpan instance, size_t objective, Member *member, Error *error)
{
    char suffix[32];
    text_format(suffix, sizeof suffix, "obj_%zu", objective + 1);
    return find_member(instance, suffix, member, error);
}

bool coeffs_recognises(const Source *source)
{
    return span_mentions(source, "\"" FIRST_KEY "\"");
}

static bool find_instance(JsonSpan root, JsonSpan *instance, Error *error)
{
    *instance = root;
    Member first;
    if (!find_objective(root, 0, &first, error))
        return false;
    if (first.matrix.at)
        return true;
    size_t count = 0;
    for (JsonSpan item = span_first(root); span_is_object(root) && item.at;
         item = span_next(item)) {
        if (!find_objective(item, 0, &first, error))
            return false;
        *instance = first.matrix.at ? item : *instance;
        count += first.matrix.at != NULL;
    }
    if (count > 1)
        return error_set(error, "it holds %zu QUBOs; put each in a file of its own", count);
    return count == 1 ||
           error_set(error, "this JSON is neither a saved run nor a QUBO with \"" FIRST_KEY "\", a "
                            "dimod model or a networkx graph; save prices as CSV");
}

/* Sets `below` if it has a term left of the diagonal. */
static bool read_row(JsonSpan row, size_t i, Qubo *qubo, QuboPart part, bool *below, Error *error)
{
    size_t j = 0;
    for (JsonSpan cell = span_first(row); span_is_array(row) && cell.at;
         cell = span_next(cell), j++) {
        double value = 0;
        if (!span_number(cell, &value))
            return error_set(error, ", column %zu: this is not a number", j + 1);
        *below |= j < i && value != 0;
        if (j < qubo->bits && value != 0)
            qubo_add(qubo, part, i, j, value);
    }
    return j == qubo->bits ||
           error_set(error, ": a ragged row: it has %zu cells, not %zu", j, qubo->bits);
}

static bool read_constant(const Member *member, QuboMatrix *matrix, NoteLevel if_missing,
                          Notes *notes, Error *error)
{
    if (member->constant.at)
        return span_number(member->constant, &matrix->constant) ||
               error_set(error, "\"%s\" is not a number", member->constant_key);
    notes_add(notes, if_missing, "%s is missing, and taken as 0", member->constant_key);
    return true;
}

static bool read_matrix(const Member *member, Qubo *qubo, QuboPart part, Reading reading,
                        Error *error)
{
    if (span_count(member->matrix) != qubo->bits)
        return error_set(error, "\"%s\" has %zu rows, but the first objective has %zu",
                         member->matrix_key, span_count(member->matrix), qubo->bits);
    bool below = false;
    JsonSpan row = span_first(member->matrix);
    for (size_t i = 0; i < qubo->bits; i++, row = span_next(row)) {
        if (!read_row(row, i, qubo, part, &below, error)) {
            error_prefix(error, "\"%s\", row %zu", member->matrix_key, i + 1);
            return false;
        }
        if (!progress_report(reading.progress, (double)i / (double)qubo->bits, error))
            return false;
    }
    if (below)
        notes_add(reading.notes, NOTE_WARNING,
                  "%s is not upper-triangular; the terms on both sides were added up",
                  member->matrix_key);
    return read_constant(member, &qubo->parts[part], part == QUBO_G ? NOTE_WARNING : NOTE_FACT,
                         reading.notes, error);
}

static bool count_objectives(JsonSpan instance, size_t *count, Error *error)
{
    Member member;
    for (*count = 0; find_objective(instance, *count, &member, error); ++*count)
        if (!member.matrix.at)
            return true;
    return false;
}

/* The chosen objectives, and after them the constraint, whose matrix may be missing. */
static bool find_members(JsonSpan instance, Reading reading, Member *members, QuboShape *shape,
                         Error *error)
{
    size_t count = 0;
    ChosenObjectives chosen;
    if (!count_objectives(instance, &count, error) ||
        !qubo_reader_choose_objectives(count, reading, &chosen, error))
        return false;
    for (size_t i = 0; i <= chosen.count; i++) {
        if (!(i < chosen.count ? find_objective(instance, chosen.items[i], &members[i], error)
                               : find_member(instance, "con", &members[i], error)))
            return false;
        if (members[i].matrix.at && !span_is_array(members[i].matrix))
            return error_set(error, "\"%s\" is not an array", members[i].matrix_key);
    }
    *shape = (QuboShape){span_count(members[0].matrix), chosen.count,
                         .constrained = members[chosen.count].matrix.at != NULL};
    return true;
}

static bool read_instance(JsonSpan root, Reading reading, Qubo **qubo, Error *error)
{
    JsonSpan instance;
    Member members[QUBO_MAX_PARTS];
    QuboShape shape;
    if (!find_instance(root, &instance, error) ||
        !find_members(instance, reading, members, &shape, error))
        return false;
    *qubo = qubo_reader_create(shape, reading, error);
    size_t count = shape.objectives + shape.constrained;
    for (size_t i = 0; *qubo && i < count; i++)
        if (!read_matrix(
                &members[i], *qubo, i < shape.objectives ? qubo_objective(i) : QUBO_G,
                reading_part(reading, (double)i / (double)count, (double)(i + 1) / (double)count),
                error))
            return false;
    notes_add(reading.notes, NOTE_FACT, "form: JSON matrices of a QUBO");
    return *qubo != NULL;
}

Qubo *coeffs_parse(const Source *source, Reading reading, Error *error)
{
    JsonSpan root;
    Qubo *qubo = NULL;
    bool read = span_open(source, &root, progress_part(reading.progress, 0, 0.3), error) &&
                (read_instance(root, reading_part(reading, 0.3, 0.9), &qubo, error) ||
                 qubo_reader_blame(source->path, error));
    return qubo_reader_finish(qubo, read, source->path, reading.notes, error);
}
