#include "io/solution_text.h"

#include <string.h>

/* A saved run has millions of these numbers, and printf would take most of its time. */
static void write_whole(FILE *stream, unsigned value)
{
    char digits[16];
    size_t count = 0;
    do
        digits[count++] = (char)('0' + value % 10);
    while ((value /= 10) > 0);
    while (count > 0)
        putc_unlocked(digits[--count], stream);
}

static void write_holdings(FILE *stream, const Holding *holdings, size_t held)
{
    for (size_t i = 0; i < held; i++) {
        if (i > 0)
            putc_unlocked(' ', stream);
        write_whole(stream, holdings[i].asset + 1U);
        putc_unlocked(':', stream);
        write_whole(stream, holdings[i].lots);
    }
}

void solution_text_write(FILE *stream, const ProblemSummary *summary, const void *solution)
{
    flockfile(stream);
    if (summary->kind == PROBLEM_PORTFOLIO)
        write_holdings(stream, solution, summary_held(summary, solution));
    else
        for (size_t bit = 0; bit < summary->bits; bit++)
            putc_unlocked(bits_get(solution, bit) ? '1' : '0', stream);
    funlockfile(stream);
}

/* Reads a number from 1 to `most` and the character after it. Returns 0 for anything else. */
static size_t take_whole(const char **cursor, size_t most, char separator)
{
    size_t value = 0;
    for (; **cursor >= '0' && **cursor <= '9' && value <= most; ++*cursor)
        value = value * 10 + (size_t)(**cursor - '0');
    if (value > most || (**cursor != separator && **cursor != '\0'))
        return 0;
    *cursor += **cursor != '\0';
    return value;
}

static bool parse_holdings(const char *text, const ProblemSummary *summary, Holding *holdings,
                           Error *error)
{
    size_t total = 0;
    for (size_t held = 0; *text != '\0'; held++) {
        size_t asset = take_whole(&text, summary->asset_count, ':');
        size_t lots = take_whole(&text, summary->total_lots, ' ');
        if (asset == 0 || lots == 0)
            return error_set(error, "holding %zu is not an asset from 1 to %zu with 1 to %zu lots",
                             held + 1, summary->asset_count, summary->total_lots);
        if (held == summary->max_holdings)
            return error_set(error, "more than %zu assets are held", held);
        if (held > 0 && asset - 1 <= holdings[held - 1].asset)
            return error_set(error, "asset %zu is repeated or out of order", asset);
        holdings[held] = (Holding){(uint16_t)(asset - 1), (uint16_t)lots};
        total += lots;
    }
    if (total != summary->total_lots)
        return error_set(error, "the lots add up to %zu, not %zu", total, summary->total_lots);
    return true;
}

static bool parse_bits(const char *text, size_t bits, void *solution, Error *error)
{
    if (strspn(text, "01") != bits || text[bits] != '\0')
        return error_set(error, "it is not a string of %zu bits", bits);
    for (size_t bit = 0; bit < bits; bit++)
        if (text[bit] == '1')
            bits_flip(solution, bit);
    return true;
}

bool solution_text_parse(const char *text, const ProblemSummary *summary, void *solution,
                         Error *error)
{
    memset(solution, 0, summary_solution_size(summary));
    if (summary->kind == PROBLEM_PORTFOLIO)
        return parse_holdings(text, summary, solution, error);
    return parse_bits(text, summary->bits, solution, error);
}
