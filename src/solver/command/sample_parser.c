#include "solver/command/sample_parser.h"

#include <string.h>

#include "base/bit_set.h"
#include "base/memory.h"
#include "base/number.h"

/* The last two bytes are a no-break space's. */
#define SEPARATORS " \t\r,;\"'\xc2\xa0"
#define WORD_ENDS SEPARATORS "[]()#\n"

enum { QUOTED_BYTES = 24 };

static void add_bit(SampleParser *parser, bool one)
{
    if (parser->count == 0)
        memset(parser->bits, 0, bits_size(parser->wanted));
    if (one && parser->count < parser->wanted)
        bits_flip(parser->bits, parser->count);
    parser->count++;
}

static bool starts_with(const char *word, const char *start)
{
    return strncmp(word, start, strlen(start)) == 0;
}

static bool is_word(const char *word, size_t length, const char *known)
{
    return length == strlen(known) && starts_with(word, known);
}

/* "1.", "0.0" or "1.000e+00". */
static bool is_real_bit(const char *word, size_t length, double *value)
{
    return memchr(word, '.', length) && number_scan(word, value) == word + length &&
           (*value == 0 || *value == 1);
}

static bool take_word(SampleParser *parser, const char *word, size_t length, Error *error)
{
    size_t digits = strspn(word, "01");
    double value = 0;
    if (digits == length) {
        for (size_t i = 0; i < length; i++)
            add_bit(parser, word[i] == '1');
    } else if (is_real_bit(word, length, &value)) {
        add_bit(parser, value == 1);
    } else if (is_word(word, length, "True") || is_word(word, length, "False")) {
        add_bit(parser, *word == 'T');
    } else if (!is_word(word, length, "array") && !starts_with(word, "np.") &&
               !starts_with(word, "dtype=")) {
        parser->column += digits + 1;
        if (is_word(word, length, "..."))
            return error_set(error,
                             "NumPy has left bits out; write the samples with numpy.savetxt");
        return error_set(error, "a sample may hold only the bits 0 and 1, not '%.*s'",
                         (int)size_min(length, QUOTED_BYTES), word);
    }
    return true;
}

SampleStatus sample_parser_finish(SampleParser *parser, Error *error)
{
    size_t count = parser->count;
    parser->count = 0;
    if (count == 0 || count == parser->wanted)
        return count == 0 ? SAMPLE_NEEDS_TEXT : SAMPLE_READ;
    parser->miscounted = true;
    error_format(error, ERROR_FAILURE, "the sample has %zu bits, but the problem has %zu", count,
                 parser->wanted);
    return SAMPLE_FAULT;
}

/* A sample ends with its line, unless a bracket is open, or with the bracket that completes it. */
static bool ends_sample(const SampleParser *parser, char byte)
{
    if (byte == '\n')
        return parser->count >= (parser->depth == 0 ? 1 : parser->wanted);
    return byte == ']' && parser->count >= parser->wanted;
}

SampleStatus sample_parser_next(SampleParser *parser, const char **at, const char *end,
                                Error *error)
{
    while (*at < end) {
        char byte = **at;
        if (ends_sample(parser, byte))
            return sample_parser_finish(parser, error);
        if (byte == '\0') {
            error_format(error, ERROR_FAILURE, "a NUL byte: samples are text");
            return SAMPLE_FAULT;
        }
        size_t length = strcspn(*at, byte == '#' ? "\n" : WORD_ENDS);
        if (length > 0 && byte != '#' && !take_word(parser, *at, length, error))
            return SAMPLE_FAULT;
        parser->depth += byte == '[' || byte == '(';
        parser->depth -= (byte == ']' || byte == ')') && parser->depth > 0;
        parser->lines += byte == '\n';
        length = size_max(length, 1);
        parser->column = byte == '\n' ? 0 : parser->column + length;
        *at += length;
    }
    return SAMPLE_NEEDS_TEXT;
}
