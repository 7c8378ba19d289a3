#include "io/qubo/mubqp.h"

#include "io/qubo/qubo_reader.h"
#include "io/word_scanner.h"

#define COMMENTS "c#"

typedef struct {
    size_t objectives, bits;
    ChosenObjectives chosen;
} Shape;

static bool accept_problem_line(Scanner *scanner)
{
    return scanner_more(scanner, COMMENTS) && scanner_accept(scanner, "p") &&
           scanner_accept(scanner, "MUBQP");
}

bool mubqp_recognises(const Source *source)
{
    Scanner scanner = scanner_start(source);
    return accept_problem_line(&scanner);
}

static bool read_shape(Scanner *scanner, Reading reading, Shape *shape, Error *error)
{
    double unused = 0;
    if (!accept_problem_line(scanner))
        return scanner_fail(scanner, error, "'p MUBQP' should be here");
    if (!scanner_number(scanner, "the correlation rho", &unused, error) ||
        !scanner_whole(scanner, "a number of objectives", &shape->objectives, error))
        return false;
    if (!qubo_reader_choose_objectives(shape->objectives, reading, &shape->chosen, error)) {
        scanner_blame(scanner, error);
        return false;
    }
    if (!scanner_whole(scanner, "a number of bits", &shape->bits, error))
        return false;
    if (shape->bits == 0 || shape->bits > QUBO_MAX_BITS)
        return scanner_fail(scanner, error, "%zu bits are not between 1 and the limit of %d",
                            shape->bits, QUBO_MAX_BITS);
    /* So that a few bytes cannot claim gigabytes. A small file gets a more exact message. */
    if (shape->bits > 500 &&
        scanner->source->length / (shape->objectives > 1 ? 4 : 2) < shape->bits * shape->bits)
        return scanner_fail(scanner, error, "the file is truncated: it is too short for %zu bits",
                            shape->bits);
    scanner_skip_line(scanner);
    if (!scanner_more(scanner, COMMENTS) || !scanner_accept(scanner, "p") ||
        !scanner_accept(scanner, "matrices"))
        return scanner_fail(scanner, error, "'p matrices' should be here");
    return scanner_end_line(scanner, error);
}

static bool read_rows(Scanner *scanner, Shape shape, Qubo *qubo, Progress progress, Error *error)
{
    size_t rows = shape.bits * shape.bits;
    for (size_t row = 0; row < rows; row++) {
        if (!scanner_more(scanner, COMMENTS))
            return scanner_fail(scanner, error, "the file is truncated: it has %zu of its %zu rows",
                                row, rows);
        for (size_t objective = 0; objective < shape.objectives; objective++) {
            double value = 0;
            if (!scanner_number(scanner, "a coefficient", &value, error))
                return false;
            for (size_t i = 0; i < shape.chosen.count; i++)
                if (shape.chosen.items[i] == objective)
                    qubo_add(qubo, qubo_objective(i), row % shape.bits, row / shape.bits, value);
        }
        if (!scanner_end_line(scanner, error) || !scanner_report(scanner, progress, error))
            return false;
    }
    return !scanner_more(scanner, COMMENTS) ||
           scanner_fail(scanner, error, "there are more than the %zu rows that %zu bits need", rows,
                        shape.bits);
}

Qubo *mubqp_parse(const Source *source, Reading reading, Error *error)
{
    Scanner scanner = scanner_start(source);
    Shape shape = {0};
    if (!read_shape(&scanner, reading, &shape, error))
        return NULL;
    size_t count = shape.chosen.count;
    Qubo *qubo = qubo_create((QuboShape){.bits = shape.bits, .objectives = count}, error);
    if (!qubo)
        return NULL;
    for (size_t i = 0; i < count; i++)
        qubo->maximised[i] = true;
    if (read_options_maximise_any(reading.options))
        notes_add(reading.notes, NOTE_WARNING,
                  "--maximise is ignored: the objectives of an mUBQP file are always maximised");
    notes_add(reading.notes, NOTE_FACT, "form: mUBQP, with %s maximised",
              count == 1   ? "its objective"
              : count == 2 ? "both objectives"
                           : "all objectives");
    return qubo_reader_finish(qubo, read_rows(&scanner, shape, qubo, reading.progress, error),
                              source->path, reading.notes, error);
}
