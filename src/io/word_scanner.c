#include "io/word_scanner.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "io/numeral.h"

enum { EXACT_DIGITS = 15, LONGEST_WORD = 127, QUOTED_BYTES = 40, LINES_A_REPORT = 16384 };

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

/* Up to 15 digits and their power of ten are both exact, so one division rounds rightly. */
static bool parse_short_decimal(const char *word, size_t length, double *value)
{
    size_t start = word[0] == '-';
    if (length - start > EXACT_DIGITS || length == start)
        return false;
    uint64_t digits = 0;
    uint64_t scale = 0;
    for (size_t i = start; i < length; i++) {
        if (word[i] >= '0' && word[i] <= '9') {
            digits = 10 * digits + (uint64_t)(word[i] - '0');
            scale *= 10;
        } else if (word[i] == '.' && scale == 0 && i > start && i + 1 < length) {
            scale = 1;
        } else {
            return false;
        }
    }
    double size = scale > 0 ? (double)digits / (double)scale : (double)digits;
    *value = start > 0 ? -size : size;
    return true;
}

/* Only a number written without an exponent has reason to be very long. */
static bool parse_any_number(const char *word, size_t length, double *value)
{
    if (length > LONGEST_WORD) {
        char *end = NULL;
        *value = strtod(word, &end);
        return strspn(word, "+-.0123456789") == length && end == word + length && isfinite(*value);
    }
    char copy[LONGEST_WORD + 1];
    memcpy(copy, word, length);
    copy[length] = '\0';
    Numeral numeral;
    if (!numeral_parse(copy, MARK_POINT, &numeral) || numeral.percent || numeral.currency ||
        numeral.grouped)
        return false;
    *value = numeral.value;
    return true;
}

bool scanner_number(Scanner *scanner, const char *what, double *value, Error *error)
{
    if (!next_word(scanner)) {
        bool last = scanner->at[strspn(scanner->at, "\n")] == '\0';
        return scanner_fail(scanner, error, "%s where %s should be",
                            last ? "the file is truncated" : "the line ends", what);
    }
    return parse_short_decimal(scanner->word, scanner->word_length, value) ||
           parse_any_number(scanner->word, scanner->word_length, value) ||
           refuse_word(scanner, what, error);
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
