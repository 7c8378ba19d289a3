#include "io/qubo/qubo_reader.h"

#include <math.h>

#include "base/memory.h"

bool qubo_reader_choose_objectives(size_t count, Reading reading, size_t chosen[2], Error *error)
{
    const size_t *wanted = reading.options->objectives;
    chosen[0] = wanted[0] > 0 ? wanted[0] - 1 : 0;
    chosen[1] = wanted[0] > 0 ? wanted[1] - 1 : 1;
    if (count < 2)
        return error_set(error, "two objectives are needed, and it has %zu", count);
    if (count > 2 && wanted[0] == 0)
        return error_set(error, "it has %zu objectives; pick two, as in --objectives 1,%zu", count,
                         count);
    if (size_max(chosen[0], chosen[1]) >= count)
        return error_set(error, "it has only %zu objectives, so --objectives cannot name %zu",
                         count, size_max(wanted[0], wanted[1]));
    if (wanted[0] > 0)
        notes_add(reading.notes, NOTE_FACT, "objectives: %zu and %zu of %zu", wanted[0], wanted[1],
                  count);
    return true;
}

static bool has_inexact_terms(const Qubo *qubo)
{
    for (size_t part = 0; part < QUBO_PARTS && qubo->parts[part].draft; part++)
        for (size_t i = 0; i < qubo->bits; i++)
            for (size_t j = i; j < qubo->bits; j++)
                if (fabs(qubo->parts[part].draft[i * qubo->bits + j]) >= 0x1p53)
                    return true;
    return false;
}

Qubo *qubo_reader_finish(Qubo *qubo, bool read, const char *path, Notes *notes, Error *error)
{
    if (read && has_inexact_terms(qubo))
        notes_add(notes, NOTE_WARNING, "some terms are beyond 2^53, and were rounded to 16 digits");
    if (read && qubo_seal(qubo, error))
        return qubo;
    if (read)
        error_prefix(error, "%s: ", path);
    qubo_free(qubo);
    return NULL;
}
