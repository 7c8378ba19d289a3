#include "io/qubo/term_list.h"

#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "io/word_scanner.h"

#define COMMENTS "cC#%"

/* Of a qbsolv file: its terms of one bit, and of two. */
typedef struct {
    size_t nodes, couplers;
} TermCounts;

/* Moves past `name` and any ':' or '=', if the comment at the scanner begins with it. */
static bool accept_name(Scanner *scanner, const char *name)
{
    Scanner ahead = *scanner;
    size_t length = strlen(name);
    if (strncasecmp(ahead.at, name, length) != 0) {
        ahead.at++;
        if (!scanner_more_on_line(&ahead) || strncasecmp(ahead.at, name, length) != 0)
            return false;
    }
    ahead.at += length;
    while (scanner_more_on_line(&ahead) && (*ahead.at == ':' || *ahead.at == '='))
        ahead.at++;
    *scanner = ahead;
    return true;
}

/* Three columns of prices look like this too, but only a list of terms starts its numbers at 0
 * and has a term "0 0" or the same first number twice running. */
static bool looks_like_bare_terms(Scanner scanner)
{
    bool has_zero = false;
    bool repeats = false;
    for (size_t last = SIZE_MAX; scanner_more(&scanner, COMMENTS);) {
        Error ignored;
        size_t i;
        size_t j;
        double value;
        if (!scanner_whole(&scanner, "", &i, &ignored) ||
            !scanner_whole(&scanner, "", &j, &ignored) ||
            !scanner_number(&scanner, "", &value, &ignored) || scanner_more_on_line(&scanner))
            return false;
        has_zero |= i == 0 || j == 0;
        repeats |= i == last || (i == 0 && j == 0);
        last = i;
    }
    return has_zero && repeats;
}

bool terms_recognises(const Source *source)
{
    Scanner scanner = scanner_start(source);
    Scanner header = scanner;
    const char *extension = strrchr(source->path, '.');
    if ((extension && strcasecmp(extension, ".qubo") == 0) ||
        (*source->text == '#' && accept_name(&header, "vartype")))
        return true;
    if (scanner_more(&scanner, COMMENTS) && scanner_accept(&scanner, "p"))
        return scanner_accept(&scanner, "qubo");
    return looks_like_bare_terms(scanner_start(source));
}

/* The writer may have meant it, and then the results would be wrong without a word. */
static void note_prose(const Scanner *scanner, const char *what, Notes *notes)
{
    notes_add(notes, NOTE_WARNING,
              "%s, line %zu: this comment is ignored; only a line with nothing after it gives %s",
              scanner->source->path, scanner->line, what);
}

static void read_vartype(Scanner scanner, TermMatrix *matrix, Notes *notes)
{
    if (!scanner_accept(&scanner, "SPIN") && !scanner_accept(&scanner, "Vartype.SPIN"))
        return;
    if (scanner_more_on_line(&scanner))
        note_prose(&scanner, "the vartype", notes);
    else
        matrix->meaning = TERMS_OF_SPINS;
}

static bool read_constant(Scanner scanner, TermMatrix *matrix, Notes *notes, Error *error)
{
    Scanner ahead = scanner;
    size_t length = strspn(scanner.at, "+-.,0123456789eE");
    bool numeric = strcspn(scanner.at, "0123456789") < length;
    ahead.at += length;
    const char *end = ahead.at;
    if (!numeric)
        return true;
    if (scanner_more_on_line(&ahead)) {
        if (ahead.at != end)
            note_prose(&scanner, "the constant", notes);
        return true;
    }
    if (!scanner_number(&scanner, "a constant", &matrix->constant, error))
        return false;
    if (matrix->has_constant)
        return scanner_fail(&scanner, error, "the constant is given twice");
    matrix->has_constant = true;
    return true;
}

/* "constant 50", "constant term: 50", "offset=50" or "vartype=SPIN", as a whole line. */
static bool read_comment(Scanner scanner, TermMatrix *matrix, Notes *notes, Error *error)
{
    static const char *const names[] = {"constant term", "constant", "energy offset", "offset"};
    if (strncasecmp(scanner.at, "%%MatrixMarket", strlen("%%MatrixMarket")) == 0)
        return scanner_fail(&scanner, error,
                            "Matrix Market files are not read; list the terms with bits from 0");
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (accept_name(&scanner, names[i]))
            return read_constant(scanner, matrix, notes, error);
    if (accept_name(&scanner, "vartype"))
        read_vartype(scanner, matrix, notes);
    return true;
}

static bool read_problem_line(Scanner *scanner, TermMatrix *matrix, TermCounts *stated,
                              Error *error)
{
    if (matrix->bits > 0 || !scanner_accept(scanner, "qubo"))
        return scanner_fail(scanner, error, "only one 'p qubo' line may come, before the terms");
    size_t topology = 0;
    size_t bits = 0;
    if ((!scanner_accept(scanner, "unconstrained") &&
         !scanner_whole(scanner, "a topology", &topology, error)) ||
        !scanner_whole(scanner, "a number of bits", &bits, error))
        return false;
    if (!term_matrix_declare(matrix, bits, "bits", error)) {
        scanner_blame(scanner, error);
        return false;
    }
    return scanner_whole(scanner, "a number of nodes", &stated->nodes, error) &&
           scanner_whole(scanner, "a number of couplers", &stated->couplers, error) &&
           scanner_end_line(scanner, error);
}

static bool read_bit(Scanner *scanner, const TermMatrix *matrix, size_t *bit, Error *error)
{
    if (!scanner_whole(scanner, "a bit's number", bit, error))
        return false;
    if (matrix->declared && *bit >= matrix->bits)
        return scanner_fail(scanner, error, "bit %zu is not among the bits 0 to %zu", *bit,
                            matrix->bits - 1);
    return *bit < QUBO_MAX_BITS ||
           scanner_fail(scanner, error, "bit %zu is beyond the limit of %d bits", *bit,
                        QUBO_MAX_BITS);
}

static bool read_term(Scanner *scanner, TermMatrix *matrix, TermCounts *found, Error *error)
{
    size_t i = 0;
    size_t j = 0;
    double value = 0;
    if (!read_bit(scanner, matrix, &i, error) || !read_bit(scanner, matrix, &j, error) ||
        !scanner_number(scanner, "a coefficient", &value, error))
        return false;
    ++*(i == j ? &found->nodes : &found->couplers);
    return scanner_end_line(scanner, error) && term_matrix_add(matrix, i, j, value, error);
}

static bool read_line(Scanner *scanner, TermMatrix *matrix, TermCounts *stated, TermCounts *found,
                      Notes *notes, Error *error)
{
    if (*scanner->at >= '0' && *scanner->at <= '9')
        return read_term(scanner, matrix, found, error);
    if (strchr(COMMENTS, *scanner->at))
        return read_comment(*scanner, matrix, notes, error);
    return scanner_accept(scanner, "p") ? read_problem_line(scanner, matrix, stated, error)
                                        : read_term(scanner, matrix, found, error);
}

static bool check_counts(const Scanner *scanner, TermCounts found, TermCounts stated, Error *error)
{
    bool fewer = found.nodes + found.couplers < stated.nodes + stated.couplers;
    return (found.nodes == stated.nodes && found.couplers == stated.couplers) ||
           scanner_fail(scanner, error,
                        "it has %zu nodes and %zu couplers, but its 'p' line says %zu and %zu%s",
                        found.nodes, found.couplers, stated.nodes, stated.couplers,
                        fewer ? "; is the file truncated?" : "");
}

bool terms_parse(const Source *source, Reading reading, TermMatrix *matrix, Error *error)
{
    matrix->form = "a list of terms";
    Scanner scanner = scanner_start(source);
    TermCounts stated = {0, 0};
    TermCounts found = {0, 0};
    for (; scanner_more(&scanner, ""); scanner_skip_line(&scanner)) {
        if (!read_line(&scanner, matrix, &stated, &found, reading.notes, error) ||
            !scanner_report(&scanner, reading.progress, error))
            return false;
    }
    if (matrix->bits == 0)
        return error_set(error, "%s: there are no terms in it", source->path);
    return !matrix->declared || check_counts(&scanner, found, stated, error);
}
