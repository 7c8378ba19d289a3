#include "io/qubo/edge_list.h"

#include "base/number.h"
#include "base/text.h"
#include "io/word_scanner.h"

#define COMMENTS "#%cC"

static bool accept_whole(Scanner *scanner, size_t *value)
{
    Error ignored;
    return scanner_whole(scanner, "", value, &ignored);
}

/* A line of two numbers above one of three, which no table has. Leaves the scanner at the value. */
static bool accept_block_start(Scanner *scanner, size_t *i, size_t *j)
{
    size_t size;
    size_t count;
    return scanner_more(scanner, COMMENTS) && accept_whole(scanner, &size) &&
           accept_whole(scanner, &count) && !scanner_more_on_line(scanner) &&
           scanner_more(scanner, COMMENTS) && scanner_words_on_line(*scanner) == 3 &&
           accept_whole(scanner, i) && accept_whole(scanner, j) && *i <= size && *j <= size;
}

bool edge_list_recognises(const Source *source)
{
    Scanner scanner = scanner_start(source);
    size_t i;
    size_t j;
    return accept_block_start(&scanner, &i, &j);
}

bool biq_mac_recognises(const Source *source)
{
    Scanner scanner = scanner_start(source);
    size_t i;
    size_t j;
    for (bool more = accept_block_start(&scanner, &i, &j); more;) {
        if (i == j)
            return true;
        scanner_skip_line(&scanner);
        more = scanner_more(&scanner, COMMENTS) && accept_whole(&scanner, &i) &&
               accept_whole(&scanner, &j);
    }
    return false;
}

bool bqp_recognises(const Source *source)
{
    Scanner scanner = scanner_start(source);
    size_t problems;
    size_t i;
    size_t j;
    if (!scanner_more(&scanner, COMMENTS) || !accept_whole(&scanner, &problems) ||
        scanner_more_on_line(&scanner) || !accept_block_start(&scanner, &i, &j))
        return false;
    /* OR-Library's market of one asset can look the same, and ends with "1 1 1". */
    size_t value = 0;
    return problems != 1 || i != 1 || j != 1 || !accept_whole(&scanner, &value) || value != 1 ||
           scanner_more(&scanner, COMMENTS);
}

static bool read_index(Scanner *scanner, const TermMatrix *matrix, size_t *index, Error *error)
{
    bool of_graph = matrix->meaning == TERMS_OF_CUT;
    if (!scanner_whole(scanner, of_graph ? "a node's number" : "a bit's number", index, error))
        return false;
    const char *noun = of_graph ? "node" : "bit";
    return (*index >= 1 && *index <= matrix->bits) ||
           scanner_fail(scanner, error, "%s %zu is not among the %ss 1 to %zu", noun, *index, noun,
                        matrix->bits);
}

/* Weights are on all of a graph's lines or on none, so that a file cut short is noticed. */
static bool read_entry(Scanner *scanner, bool weighted, TermMatrix *matrix, Error *error)
{
    size_t i = 0;
    size_t j = 0;
    double value = 1;
    const char *what = matrix->meaning == TERMS_OF_CUT ? "a weight" : "a coefficient";
    return read_index(scanner, matrix, &i, error) && read_index(scanner, matrix, &j, error) &&
           (!weighted || scanner_number(scanner, what, &value, error)) &&
           scanner_end_line(scanner, error) && term_matrix_add(matrix, i - 1, j - 1, value, error);
}

static bool read_block(Scanner *scanner, Progress progress, TermMatrix *matrix, Error *error)
{
    bool of_graph = matrix->meaning == TERMS_OF_CUT;
    const char *entries = of_graph ? "edges" : "terms";
    size_t size = 0;
    size_t count = 0;
    scanner_more(scanner, COMMENTS);
    if (scanner_words_on_line(*scanner) != 2)
        return scanner_fail(scanner, error, "the number of %s and the number of %s should be here",
                            of_graph ? "nodes" : "bits", entries);
    if (!scanner_whole(scanner, "a count", &size, error))
        return false;
    if (!term_matrix_declare(matrix, size, of_graph ? "nodes" : "bits", error)) {
        scanner_blame(scanner, error);
        return false;
    }
    if (!scanner_whole(scanner, "a count", &count, error))
        return false;
    bool weighted = true;
    for (size_t entry = 0; entry < count; entry++) {
        if (!scanner_more(scanner, COMMENTS))
            return scanner_fail(scanner, error, "the file is truncated: it has %zu of its %zu %s",
                                entry, count, entries);
        if (entry == 0 && of_graph)
            weighted = scanner_words_on_line(*scanner) != 2;
        if (!read_entry(scanner, weighted, matrix, error) ||
            !scanner_report(scanner, progress, error))
            return false;
    }
    return true;
}

static bool check_end(Scanner *scanner, Error *error)
{
    return !scanner_more(scanner, COMMENTS) ||
           scanner_fail(scanner, error, "there are more lines than the counts in the file allow");
}

bool edge_list_parse(const Source *source, Reading reading, TermMatrix *matrix, Error *error)
{
    matrix->form = "a graph's list of edges";
    matrix->meaning = TERMS_OF_CUT;
    matrix->maximised = true;
    Scanner scanner = scanner_start(source);
    return read_block(&scanner, reading.progress, matrix, error) && check_end(&scanner, error);
}

bool biq_mac_parse(const Source *source, Reading reading, TermMatrix *matrix, Error *error)
{
    matrix->form = "Biq Mac's symmetric matrix";
    matrix->meaning = TERMS_OF_SYMMETRIC;
    Scanner scanner = scanner_start(source);
    return read_block(&scanner, reading.progress, matrix, error) && check_end(&scanner, error);
}

static bool choose_problem(const Source *source, Reading reading, size_t count, uint64_t *chosen,
                           Error *error)
{
    const char *sheet = reading.options->sheet;
    *chosen = 1;
    if ((sheet && !number_parse_whole(sheet, chosen)) || *chosen < 1 || *chosen > count)
        return error_set(error, "%s: it holds %zu problem%s, and none is number '%s'", source->path,
                         count, text_plural(count), sheet ? sheet : "1");
    if (sheet)
        notes_add(reading.notes, NOTE_FACT, "problem: %s of %zu", sheet, count);
    else if (count > 1)
        notes_add(reading.notes, NOTE_WARNING,
                  "%s holds %zu problems, and the first is read; --sheet N picks another",
                  source->path, count);
    return true;
}

bool bqp_parse(const Source *source, Reading reading, TermMatrix *matrix, Error *error)
{
    matrix->form = "OR-Library's bqp";
    matrix->meaning = TERMS_OF_SYMMETRIC;
    matrix->maximised = true;
    Scanner scanner = scanner_start(source);
    size_t count = 0;
    uint64_t chosen = 0;
    scanner_more(&scanner, COMMENTS);
    if (!scanner_whole(&scanner, "a number of problems", &count, error) ||
        !choose_problem(source, reading, count, &chosen, error))
        return false;
    for (size_t problem = 0; problem < chosen; problem++) {
        term_matrix_clear(matrix);
        if (!read_block(&scanner, reading.progress, matrix, error))
            return false;
    }
    if (chosen < count && scanner_more(&scanner, COMMENTS) && scanner_words_on_line(scanner) == 2)
        return true;
    return check_end(&scanner, error);
}
