#include "io/qubo/qubo_reader.h"

#include "base/memory.h"
#include "base/text.h"

enum { ITEMS_A_REPORT = 16384 };

bool qubo_reader_choose_objectives(size_t count, Reading reading, ChosenObjectives *chosen,
                                   Error *error)
{
    const size_t *wanted = reading.options->objectives;
    if (count == 0)
        return error_set(error, "it has no objectives");
    if (wanted[0] == 0 && count > QUBO_MAX_OBJECTIVES)
        return error_set(error, "it has %zu objectives; pick at most %d, as in --objectives 1,%zu",
                         count, QUBO_MAX_OBJECTIVES, count);
    *chosen = (ChosenObjectives){{0, 1, 2, 3, 4, 5, 6, 7}, wanted[0] == 0 ? count : 0};
    char list[128] = "";
    for (size_t i = 0; i < QUBO_MAX_OBJECTIVES && wanted[i] > 0; i++) {
        if (wanted[i] > count)
            return error_set(error, "it has only %zu objective%s, so --objectives cannot name %zu",
                             count, text_plural(count), wanted[i]);
        bool last = i + 1 == QUBO_MAX_OBJECTIVES || wanted[i + 1] == 0;
        text_append(list, sizeof list, "%s%zu", i == 0 ? "" : last ? " and " : ", ", wanted[i]);
        chosen->items[chosen->count++] = wanted[i] - 1;
    }
    if (*list)
        notes_add(reading.notes, NOTE_FACT, "objectives: %s of %zu", list, count);
    return true;
}

Qubo *qubo_reader_create(QuboShape shape, Reading reading, Error *error)
{
    Qubo *qubo = qubo_create(shape, error);
    for (size_t i = 0; qubo && i < COUNT_OF(reading.options->maximised); i++) {
        if (i < shape.objectives)
            qubo->maximised[i] = reading.options->maximised[i];
        else if (reading.options->maximised[i])
            notes_add(reading.notes, NOTE_WARNING,
                      "--maximise %zu is ignored: the QUBO has %zu objective%s", i + 1,
                      shape.objectives, text_plural(shape.objectives));
    }
    return qubo;
}

bool qubo_reader_report(const Source *source, const char *at, size_t items, Progress progress,
                        Error *error)
{
    return items % ITEMS_A_REPORT != 0 ||
           progress_report(progress, (double)(at - source->text) / (double)source->length, error);
}

bool qubo_reader_blame(const char *path, Error *error)
{
    error_prefix(error, "%s: ", path);
    return false;
}

Qubo *qubo_reader_finish(Qubo *qubo, bool read, const char *path, Notes *notes, Error *error)
{
    if (read && (qubo_seal(qubo, error) || qubo_reader_blame(path, error))) {
        qubo_note_rounding(qubo, notes);
        return qubo;
    }
    qubo_free(qubo);
    return NULL;
}
