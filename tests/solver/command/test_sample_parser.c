#include <string.h>

#include "base/bit_set.h"
#include "base/memory.h"
#include "base/text.h"
#include "solver/command/sample_parser.h"
#include "support/support.h"

enum { BITS = 3, RESULT_SIZE = 256 };

static bool note_status(const SampleParser *parser, SampleStatus status, const Error *error,
                        char *result)
{
    for (size_t bit = 0; status == SAMPLE_READ && bit <= BITS; bit++)
        text_append(result, RESULT_SIZE, "%c",
                    bit == BITS ? ' ' : '0' + bits_get(parser->bits, bit));
    if (status == SAMPLE_FAULT)
        text_append(result, RESULT_SIZE, "%zu:%zu %s", parser->lines + 1, parser->column,
                    error->message);
    return status != SAMPLE_FAULT;
}

/* The text is given a line at a time, as from a pipe. */
static void parse(const char *text, char *result)
{
    unsigned char bits[1];
    SampleParser parser = {.wanted = BITS, .bits = bits};
    Error error;
    *result = '\0';
    for (const char *at = text; *at != '\0';) {
        const char *end = strchr(at, '\n') ? strchr(at, '\n') + 1 : at + strlen(at);
        if (!note_status(&parser, sample_parser_next(&parser, &at, end, &error), &error, result))
            return;
    }
    note_status(&parser, sample_parser_finish(&parser, &error), &error, result);
}

static void every_spelling_gives_the_same_samples(void **state)
{
    (void)state;
    static const char *const spellings[] = {
        "101\n011",
        "# two\r\n1 0 1 # best\r\n\r\n\"0\";\"1\";\"1\"\r\n",
        "[1. 0. 1.]\n[0. 1. 1.]\n",
        "[[1 0 1]\n [0 1 1]]\n",
        "[1. 0.\n 1.]\n[0. 1.\n 1.]\n",
        "[[1.0, 0.0, 1.0], [-0.0, 1.0, 1.0]]",
        "[\n [\n  1,\n  0,\n  1\n ],\n [\n  0,\n  1,\n  1\n ]\n]\n",
        "array([[1, 0, 1],\n       [0, 1, 1]], dtype=int8)\n",
        "[np.int8(1), np.int8(0), np.int8(1)]\n(0, 1, 1)\n",
        "1.000e+00 0.000e+00 1.000e+00\n[False  True  True]\n",
    };
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        char result[RESULT_SIZE];
        parse(spellings[i], result);
        assert_string_equal(result, "101 011 ");
    }
}

static void faults_are_placed_and_named(void **state)
{
    (void)state;
    static const char *const faults[][2] = {
        {"101\n01\n1\n", "101 2:2 the sample has 2 bits, but the problem has 3"},
        {"[1 0 1 1]\n", "1:8 the sample has 4 bits"},
        {"[1 0\n", "the sample has 2 bits"},
        {"1 0.5 1\n", "1:4 a sample may hold only the bits 0 and 1, not '0.5'"},
        {"1 -1 1\n", "not '-1'"},
        {"10. 1\n", "not '10.'"},
        {"[1 ... 1]\n", "NumPy has left bits out"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        char result[RESULT_SIZE];
        parse(faults[i][0], result);
        assert_contains(result, faults[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_gives_the_same_samples),
        cmocka_unit_test(faults_are_placed_and_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
