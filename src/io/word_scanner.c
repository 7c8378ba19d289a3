#include "io/word_scanner.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "io/numeral.h"

enum { LONGEST_WORD = 127, QUOTED_BYTES = 40, LINES_A_REPORT = 16384 };

/* A no-break space, as text copied from a web page has, counts too. */
static size_t blank_length(const char *at)
{
    if (*at == ' ' || *at == '\t' || *at == '\f' || *at == '\v')
        return 1;
    return at[0] == '\xc2' && at[1] == '\xa0' ? 2 : 0;
}

Scanner scanner_start(const Source *source)
{
    return (Scanner){source, source->text, source->text, 1, source->text, 0};
}

bool scanner_more_on_line(Scanner *scanner)
{
    for (size_t length = 0; (length = blank_length(scanner->at)) > 0;)
        scanner->at += length;
    return *scanner->at != '\0' && *scanner->at != '\n';
}

void scanner_skip_line(Scanner *scanner)
{
    scanner->at += strcspn(scanner->at, "\n");
}

bool scanner_more(Scanner *scanner, const char *comments)
{
    bool fresh = scanner->at == scanner->line_start;
    for (;; fresh = true) {
        if (scanner_more_on_line(scanner) && !(fresh && strchr(comments, *scanner->at)))
            return true;
        scanner_skip_line(scanner);
        if (*scanner->at == '\0' || scanner->at[1] == '\0')
            return false;
        scanner->word = scanner->line_start = ++scanner->at;
        scanner->line++;
    }
}

static bool next_word(Scanner *scanner)
{
    scanner_more_on_line(scanner);
    scanner->word = scanner->at;
    while (*scanner->at != '\0' && *scanner->at != '\n' && blank_length(scanner->at) == 0)
        scanner->at++;
    scanner->word_length = (size_t)(scanner->at - scanner->word);
    return scanner->word_length > 0;
}

size_t scanner_words_on_line(Scanner scanner)
{
    size_t count = 0;
    while (next_word(&scanner))
        count++;
    return count;
}

bool scanner_accept(Scanner *scanner, const char *word)
{
    Scanner ahead = *scanner;
    if (!next_word(&ahead) || ahead.word_length != strlen(word) ||
        strncasecmp(ahead.word, word, ahead.word_length) != 0)
        return false;
    *scanner = ahead;
    return true;
}

static bool refuse_word(const Scanner *scanner, const char *what, Error *error)
{
    return scanner_fail(scanner, error, "'%.*s' is not %s",
                        (int)size_min(scanner->word_length, QUOTED_BYTES), scanner->word, what);
}

bool scanner_number(Scanner *scanner, const char *what, double *value, Error *error)
{
    if (!next_word(scanner)) {
        bool last = scanner->at[strspn(scanner->at, "\n")] == '\0';
        return scanner_fail(scanner, error, "%s where %s should be",
                            last ? "the file is truncated" : "the line ends", what);
    }
    char word[LONGEST_WORD + 1];
    size_t length = size_min(scanner->word_length, LONGEST_WORD);
    memcpy(word, scanner->word, length);
    word[length] = '\0';
    Numeral numeral;
    if (length < scanner->word_length || !numeral_parse(word, MARK_POINT, &numeral) ||
        numeral.percent || numeral.currency || numeral.grouped)
        return refuse_word(scanner, what, error);
    *value = numeral.value;
    return true;
}

bool scanner_whole(Scanner *scanner, const char *what, size_t *value, Error *error)
{
    double number = 0;
    if (!scanner_number(scanner, what, &number, error))
        return false;
    if (number < 0 || number != floor(number) || number > (double)(SIZE_MAX / 2))
        return refuse_word(scanner, what, error);
    *value = (size_t)number;
    return true;
}

bool scanner_end_line(Scanner *scanner, Error *error)
{
    return !next_word(scanner) || refuse_word(scanner, "expected: the line should end here", error);
}

bool scanner_report(const Scanner *scanner, Progress progress, Error *error)
{
    const Source *source = scanner->source;
    return scanner->line % LINES_A_REPORT != 0 ||
           progress_report(progress, (double)(scanner->at - source->text) / (double)source->length,
                           error);
}

void scanner_blame(const Scanner *scanner, Error *error)
{
    size_t column = (size_t)(scanner->word - scanner->line_start) + 1;
    source_blame(scanner->source->path, scanner->line, column, error);
}
