#include "io/qubo/term_list.h"

#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "io/qubo/qubo_reader.h"
#include "io/word_scanner.h"

#define COMMENTS "cC#%"

static const char *const FLAGS[QUBO_PARTS] = {"--f1", "--f2", "--constraint"};

/* One file. It is walked twice: to learn its size, and then to add its terms. */
typedef struct {
    Source source;
    bool declared; /* it has a "p qubo" line */
    size_t bits;
    size_t nodes, couplers;
    bool spins; /* its variables are -1 and 1 */
    bool has_constant;
    double constant;
} TermFile;

static bool says_vartype(const char *comment, const char *type)
{
    char line[80];
    text_format(line, sizeof line, "%.*s", (int)size_min(strcspn(comment, "\n"), sizeof line),
                comment);
    return strstr(line, "vartype") && strstr(line, type);
}

bool terms_recognises(const Source *source)
{
    Scanner scanner = scanner_start(source);
    const char *extension = strrchr(source->path, '.');
    return (extension && strcasecmp(extension, ".qubo") == 0) ||
           (*source->text == '#' && says_vartype(source->text, "=")) ||
           (scanner_more(&scanner, COMMENTS) && scanner_accept(&scanner, "p") &&
            scanner_accept(&scanner, "qubo"));
}

/* "constant 50", "constant term: 50" or "offset=50". Prose that starts so has no number there. */
static bool read_comment(Scanner *scanner, TermFile *file, Error *error)
{
    static const char *const names[] = {"constant term", "constant", "energy offset", "offset"};
    file->spins |= says_vartype(scanner->at, "SPIN");
    const char *text = scanner->at + 1 + strspn(scanner->at + 1, " \t");
    scanner->at =
        strncasecmp(scanner->at, "constant", strlen("constant")) == 0 ? scanner->at : text;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strncasecmp(scanner->at, names[i], strlen(names[i])) != 0)
            continue;
        scanner->at += strlen(names[i]);
        scanner->at += strspn(scanner->at, " \t:=");
        if (strspn(scanner->at, "+-.0123456789") == 0)
            break;
        if (!scanner_number(scanner, "a constant", &file->constant, error))
            return false;
        if (file->has_constant)
            return scanner_fail(scanner, error, "the constant is given twice");
        file->has_constant = true;
        break;
    }
    scanner_skip_line(scanner);
    return true;
}

static bool read_problem_line(Scanner *scanner, TermFile *file, Error *error)
{
    if (file->bits > 0 || !scanner_accept(scanner, "qubo"))
        return scanner_fail(scanner, error, "only one 'p qubo' line may come, before the terms");
    size_t topology = 0;
    if ((!scanner_accept(scanner, "unconstrained") &&
         !scanner_whole(scanner, "a topology", &topology, error)) ||
        !scanner_whole(scanner, "a number of bits", &file->bits, error))
        return false;
    if (file->bits == 0 || file->bits > QUBO_MAX_BITS)
        return scanner_fail(scanner, error, "%zu bits are not between 1 and the limit of %d",
                            file->bits, QUBO_MAX_BITS);
    file->declared = true;
    return scanner_whole(scanner, "a number of nodes", &file->nodes, error) &&
           scanner_whole(scanner, "a number of couplers", &file->couplers, error) &&
           scanner_end_line(scanner, error);
}

typedef struct {
    size_t i, j;
    double value;
} Term;

static bool read_bit(Scanner *scanner, const TermFile *file, size_t *bit, Error *error)
{
    if (!scanner_whole(scanner, "a bit's number", bit, error))
        return false;
    if (file->declared && *bit >= file->bits)
        return scanner_fail(scanner, error, "bit %zu is not among the bits 0 to %zu", *bit,
                            file->bits - 1);
    return *bit < QUBO_MAX_BITS ||
           scanner_fail(scanner, error, "bit %zu is beyond the limit of %d bits", *bit,
                        QUBO_MAX_BITS);
}

static bool read_term(Scanner *scanner, const TermFile *file, Term *term, Error *error)
{
    return read_bit(scanner, file, &term->i, error) && read_bit(scanner, file, &term->j, error) &&
           scanner_number(scanner, "a coefficient", &term->value, error) &&
           scanner_end_line(scanner, error);
}

static bool bound(TermFile *file, Progress progress, Error *error)
{
    Scanner scanner = scanner_start(&file->source);
    size_t nodes = 0;
    size_t couplers = 0;
    while (scanner_more(&scanner, "")) {
        Term term;
        bool read = false;
        if (strchr(COMMENTS, *scanner.at)) {
            read = read_comment(&scanner, file, error);
        } else if (scanner_accept(&scanner, "p")) {
            read = read_problem_line(&scanner, file, error);
        } else if (read_term(&scanner, file, &term, error)) {
            file->bits = size_max(file->bits, size_max(term.i, term.j) + 1);
            ++*(term.i == term.j ? &nodes : &couplers);
            read = scanner_report(&scanner, progress, error);
        }
        if (!read)
            return false;
    }
    if (file->bits == 0)
        return error_set(error, "%s: there are no terms in it", file->source.path);
    return !file->declared || (nodes == file->nodes && couplers == file->couplers) ||
           scanner_fail(&scanner, error,
                        "it has %zu nodes and %zu couplers, but its 'p' line says %zu and %zu%s",
                        nodes, couplers, file->nodes, file->couplers,
                        nodes + couplers < file->nodes + file->couplers ? "; is the file truncated?"
                                                                        : "");
}

/* A spin is 2x - 1. */
static void add_spin_term(Qubo *qubo, QuboPart part, Term term)
{
    bool linear = term.i == term.j;
    qubo_add(qubo, part, term.i, term.j, (linear ? 2 : 4) * term.value);
    qubo->parts[part].constant += linear ? -term.value : term.value;
    if (linear)
        return;
    qubo_add(qubo, part, term.i, term.i, -2 * term.value);
    qubo_add(qubo, part, term.j, term.j, -2 * term.value);
}

static bool add_terms(const TermFile *file, Qubo *qubo, QuboPart part, Reading reading,
                      Error *error)
{
    const char *flag = reading.options->constants[part];
    qubo->parts[part].constant = file->constant;
    if (flag && !number_parse(flag, &qubo->parts[part].constant))
        return error_usage(error, "%s-constant: '%s' is not a number", FLAGS[part], flag);
    if (flag && file->has_constant && qubo->parts[part].constant != file->constant)
        notes_add(reading.notes, NOTE_WARNING, "%s-constant replaces the constant %g in %s",
                  FLAGS[part], file->constant, file->source.path);
    if (part == QUBO_G && !flag && !file->has_constant)
        notes_add(
            reading.notes, NOTE_WARNING,
            "the constraint has no constant, so it is taken as 0; --constraint-constant gives one");
    if (file->spins)
        notes_add(reading.notes, NOTE_FACT, "%s: spins of -1 and 1 became bits of 0 and 1",
                  FLAGS[part]);
    Scanner scanner = scanner_start(&file->source);
    while (scanner_more(&scanner, COMMENTS "pP")) {
        Term term;
        if (!read_term(&scanner, file, &term, error) ||
            !scanner_report(&scanner, reading.progress, error))
            return false;
        if (file->spins)
            add_spin_term(qubo, part, term);
        else
            qubo_add(qubo, part, term.i, term.j, term.value);
    }
    return true;
}

/* A plain list may leave out its last bits, but a declared size is binding. */
static bool common_size(const TermFile *files, QuboPart end, size_t *bits, Error *error)
{
    const TermFile *largest = files;
    for (QuboPart part = QUBO_B; part < end; part++)
        largest = files[part].bits > largest->bits ? &files[part] : largest;
    *bits = largest->bits;
    for (QuboPart part = QUBO_B; part < end; part++)
        if (files[part].declared && files[part].bits < *bits)
            return error_set(error, "%s has %zu bits, but %s has %zu", files[part].source.path,
                             files[part].bits, largest->source.path, *bits);
    return true;
}

/* Each file takes one step to bound and one to add. */
static Reading step_of(Reading reading, size_t step, size_t files)
{
    return reading_part(reading, (double)step / (double)(2 * files),
                        (double)(step + 1) / (double)(2 * files));
}

static bool read_files(TermFile *files, Reading reading, Qubo **qubo, Error *error)
{
    const ReadOptions *options = reading.options;
    QuboPart end = options->matrices[QUBO_G] ? QUBO_PARTS : QUBO_G;
    for (QuboPart part = QUBO_B; part < end; part++) {
        Reading step = step_of(reading, part, end);
        if (!source_read(&files[part].source, options->matrices[part], reading_part(step, 0, 0),
                         error) ||
            !bound(&files[part], step.progress, error))
            return false;
    }
    size_t bits = 0;
    *qubo =
        common_size(files, end, &bits, error) ? qubo_create(bits, end == QUBO_PARTS, error) : NULL;
    if (!*qubo)
        return false;
    memcpy((*qubo)->maximised, options->maximised, sizeof options->maximised);
    notes_add(reading.notes, NOTE_FACT, "form: a QUBO in %d files of terms", (int)end);
    for (QuboPart part = QUBO_B; part < end; part++)
        if (!add_terms(&files[part], *qubo, part, step_of(reading, end + part, end), error))
            return false;
    return true;
}

Qubo *terms_read(Reading reading, Error *error)
{
    const char *const *paths = reading.options->matrices;
    if (!paths[QUBO_B] || !paths[QUBO_D]) {
        (void)error_usage(error, "a QUBO needs both --f1 and --f2");
        return NULL;
    }
    if (!paths[QUBO_G] && reading.options->constants[QUBO_G]) {
        (void)error_usage(error, "--constraint-constant needs --constraint");
        return NULL;
    }
    TermFile files[QUBO_PARTS] = {0};
    Qubo *qubo = NULL;
    bool read = read_files(files, reading, &qubo, error);
    for (QuboPart part = QUBO_B; part < QUBO_PARTS; part++)
        source_clear(&files[part].source);
    return qubo_reader_finish(qubo, read, "the QUBO", reading.notes, error);
}
