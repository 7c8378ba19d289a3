#include "io/qubo/matrix_files.h"

#include "base/memory.h"
#include "base/number.h"
#include "io/qubo/qubo_reader.h"

static const char *const FLAGS[QUBO_PARTS] = {"--f1", "--f2", "--constraint"};

/* The objectives, and after them any constraint. */
typedef struct {
    TermMatrix items[QUBO_MAX_PARTS];
    size_t objectives;
    size_t count;
} Matrices;

static QuboPart part_of(const Matrices *matrices, size_t index)
{
    return index < matrices->objectives ? qubo_objective(index) : QUBO_G;
}

/* A format for whole problems serves too, if the file has just one matrix. */
static bool take_only_matrix(const Qubo *qubo, TermMatrix *matrix, Error *error)
{
    if (qubo->objective_count > 1 || qubo_is_constrained(qubo))
        return error_set(error, "%s holds several matrices; give it alone, as FILE", matrix->path);
    double sign = qubo->maximised[0] ? -1 : 1;
    *matrix = (TermMatrix){matrix->path,
                           "a whole matrix",
                           .maximised = qubo->maximised[0],
                           .bits = qubo->bits,
                           .declared = true,
                           .has_constant = true,
                           .constant = sign * qubo_value(qubo, QUBO_B, qubo->parts[QUBO_B].offset)};
    for (size_t bit = 0; bit < qubo->bits; bit++) {
        QuboRow row = qubo_row(qubo, QUBO_B, bit);
        for (size_t at = row_find(row, bit); at < row.count; at++)
            if (!term_matrix_add(matrix, bit, row_column(row, at),
                                 sign * qubo_value(qubo, QUBO_B, row.units[at]), error))
                return false;
    }
    return true;
}

static bool parse_matrix(const Source *source, const QuboFormat *format, Reading reading,
                         TermMatrix *matrix, Error *error)
{
    matrix->path = source->path;
    if (format->parse_matrix)
        return format->parse_matrix(source, reading, matrix, error);
    Qubo *qubo = format->parse_whole(
        source, (Reading){&(ReadOptions){0}, .progress = reading.progress}, error);
    bool taken = qubo && take_only_matrix(qubo, matrix, error);
    qubo_free(qubo);
    return taken;
}

static bool read_matrix(ObjectiveFile file, Reading reading, TermMatrix *matrix, Error *error)
{
    Source source;
    if (!source_read(&source, file.path, reading_part(reading, 0, 0.1), error))
        return false;
    const QuboFormat *format =
        qubo_formats_find(&source, file.is_cut ? NAMED_AS_GRAPH : NAMED_AS_MATRIX, error);
    bool read =
        format && parse_matrix(&source, format, reading_part(reading, 0.1, 1), matrix, error);
    source_clear(&source);
    return read;
}

/* A plain list may leave out its last bits, but a declared size is binding, and so are names. */
static bool find_common_size(const Matrices *matrices, size_t *bits, Error *error)
{
    const TermMatrix *end = matrices->items + matrices->count;
    const TermMatrix *largest = matrices->items;
    for (const TermMatrix *matrix = matrices->items; matrix < end; matrix++)
        largest = matrix->bits > largest->bits ? matrix : largest;
    *bits = largest->bits;
    const TermMatrix *labelled = NULL;
    for (const TermMatrix *matrix = matrices->items; matrix < end; matrix++) {
        if (matrix->declared && matrix->bits < *bits)
            return error_set(error, "%s has %zu bits, but %s has %zu", matrix->path, matrix->bits,
                             largest->path, *bits);
        if (labelled && matrix->labels != 0 && matrix->labels != labelled->labels)
            return error_set(error, "%s and %s do not name the same %s", labelled->path,
                             matrix->path, matrix->meaning == TERMS_OF_CUT ? "nodes" : "variables");
        labelled = matrix->labels != 0 ? matrix : labelled;
    }
    return true;
}

static bool replace_constant(TermMatrix *matrix, QuboPart part, Reading reading, Error *error)
{
    const char *flag = part < QUBO_PARTS ? reading.options->constants[part] : NULL;
    double own = matrix->constant;
    if (flag && !number_parse(flag, &matrix->constant))
        return error_usage(error, "%s-constant: '%s' is not a number", FLAGS[part], flag);
    if (flag && matrix->has_constant && matrix->constant != own)
        notes_add(reading.notes, NOTE_WARNING, "%s-constant replaces the constant %g in %s",
                  FLAGS[part], own, matrix->path);
    if (part == QUBO_G && !flag && !matrix->has_constant)
        notes_add(
            reading.notes, NOTE_WARNING,
            "the constraint has no constant, so it is taken as 0; --constraint-constant gives one");
    return true;
}

static void note_forms(const Matrices *matrices, Notes *notes)
{
    const TermMatrix *first = matrices->items;
    if (matrices->count > 1)
        notes_add(notes, NOTE_FACT, "form: a QUBO in %zu files", matrices->count);
    else
        notes_add(notes, NOTE_FACT, "form: %s", first->form);
    for (const TermMatrix *matrix = first; matrix < first + matrices->count; matrix++) {
        if (matrix->meaning == TERMS_OF_SPINS)
            notes_add(notes, NOTE_FACT, "%s: spins of -1 and 1 became bits of 0 and 1",
                      matrix->path);
        if (matrix->meaning == TERMS_OF_CUT)
            notes_add(notes, NOTE_FACT, "%s: the weight of a cut, over %s nodes and %s edges",
                      matrix->path, number_grouped(matrix->bits).text,
                      number_grouped(matrix->count).text);
    }
}

static bool copy_matrices(Matrices *matrices, Reading reading, Qubo *qubo, Error *error)
{
    note_forms(matrices, reading.notes);
    for (size_t i = 0; i < matrices->count; i++) {
        TermMatrix *matrix = &matrices->items[i];
        QuboPart part = part_of(matrices, i);
        if (!replace_constant(matrix, part, reading, error) ||
            !term_matrix_copy_to(matrix, qubo, part, error))
            return false;
        if (part != QUBO_G)
            qubo->maximised[i] |= matrix->maximised;
        term_matrix_clear(matrix);
    }
    return true;
}

/* Clears the matrices, whether or not they were `read`. */
static Qubo *assemble(Matrices *matrices, bool read, Reading reading, Error *error)
{
    QuboShape shape = {.objectives = matrices->objectives,
                       .constrained = matrices->count > matrices->objectives};
    Qubo *qubo = read && find_common_size(matrices, &shape.bits, error)
                     ? qubo_reader_create(shape, reading, error)
                     : NULL;
    bool copied = qubo && copy_matrices(matrices, reading, qubo, error);
    for (size_t i = 0; i < matrices->count; i++)
        term_matrix_clear(&matrices->items[i]);
    return qubo_reader_finish(qubo, copied,
                              matrices->count == 1 ? matrices->items[0].path : "the QUBO",
                              reading.notes, error);
}

Qubo *matrix_files_parse_one(const Source *source, const QuboFormat *format, Reading reading,
                             Error *error)
{
    Matrices matrices = {.objectives = 1, .count = 1};
    ChosenObjectives chosen;
    bool read = (qubo_reader_choose_objectives(1, reading, &chosen, error) ||
                 qubo_reader_blame(source->path, error)) &&
                parse_matrix(source, format, reading_part(reading, 0, 0.8), matrices.items, error);
    return assemble(&matrices, read, reading, error);
}

static bool list_objectives(Reading reading, ObjectiveFile *files, size_t *count, Error *error)
{
    const ReadOptions *options = reading.options;
    const char *const *pair = options->matrices;
    size_t named = 0;
    while (named < COUNT_OF(options->objective_files) && options->objective_files[named].path)
        named++;
    if (named > 0 && (pair[QUBO_B] || pair[QUBO_D]))
        return error_usage(error, "--f1 and --f2 cannot be mixed with --qubo or --cut");
    if (named == 0 && (!pair[QUBO_B] || !pair[QUBO_D]))
        return error_usage(error,
                           "a QUBO needs both --f1 and --f2, or a --qubo for each objective");
    if (!pair[QUBO_G] && options->constants[QUBO_G])
        return error_usage(error, "--constraint-constant needs --constraint");
    ChosenObjectives chosen = {.count = 2};
    if (named > 0 && !qubo_reader_choose_objectives(named, reading, &chosen, error))
        return qubo_reader_blame("the QUBO", error);
    for (*count = 0; *count < chosen.count; ++*count)
        files[*count] = named > 0 ? options->objective_files[chosen.items[*count]]
                                  : (ObjectiveFile){pair[*count], false};
    return true;
}

Qubo *matrix_files_read(Reading reading, Error *error)
{
    ObjectiveFile files[QUBO_MAX_PARTS] = {{NULL, false}};
    Matrices matrices = {.count = 0};
    if (!list_objectives(reading, files, &matrices.objectives, error))
        return NULL;
    const char *constraint = reading.options->matrices[QUBO_G];
    files[matrices.objectives] = (ObjectiveFile){constraint, false};
    matrices.count = matrices.objectives + (constraint != NULL);
    double share = 0.8 / (double)matrices.count;
    bool read = true;
    for (size_t i = 0; read && i < matrices.count; i++)
        read =
            read_matrix(files[i], reading_part(reading, (double)i * share, (double)(i + 1) * share),
                        &matrices.items[i], error);
    return assemble(&matrices, read, reading, error);
}
