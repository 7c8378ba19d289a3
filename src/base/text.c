#include "base/text.h"

#include <langinfo.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

#include "base/memory.h"

static bool is_continuation(char byte)
{
    return ((unsigned char)byte & 0xc0) == 0x80;
}

static size_t sequence_length(char lead)
{
    unsigned char byte = (unsigned char)lead;
    return byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : byte >= 0xc0 ? 2 : 1;
}

uint32_t text_decode(const char **cursor)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const char *bytes = *cursor;
    uint32_t lead = (unsigned char)bytes[0];
    *cursor += lead != 0;
    if (lead < 0x80)
        return lead;
    size_t length = sequence_length(bytes[0]);
    uint32_t character = lead & 0x7fU >> length;
    for (size_t i = 1; i < length; i++) {
        if (!is_continuation(bytes[i]))
            return TEXT_REPLACEMENT;
        character = character << 6 | ((unsigned char)bytes[i] & 0x3fU);
    }
    bool surrogate = character >= 0xd800 && character <= 0xdfff;
    if (length == 1 || lead > 0xf4 || character < least[length] || character > 0x10ffff ||
        surrogate)
        return TEXT_REPLACEMENT;
    *cursor = bytes + length;
    return character;
}

size_t text_encode(uint32_t character, char bytes[TEXT_MAX_BYTES])
{
    static const uint32_t lead[] = {0, 0, 0xc0, 0xe0, 0xf0};
    size_t length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        bytes[i] = (char)(0x80 | (character & 0x3f));
    bytes[0] = (char)(lead[length] | character);
    return length;
}

bool text_locale_is_utf8(void)
{
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

static bool is_unsafe(uint32_t character)
{
    return character < 0x20 || (character >= 0x7f && character < 0xa0) || character == 0x61c ||
           character == 0x200e || character == 0x200f ||
           (character >= 0x2028 && character <= 0x202e) ||
           (character >= 0x2066 && character <= 0x2069) ||
           (character >= TEXT_REPLACEMENT && character <= 0xffff);
}

enum { SPELLING_SIZE = 8 };

static void spell_in_ascii(uint32_t character, char spelling[SPELLING_SIZE])
{
    static const char latin_from_c0[] =
        "AAAAAAACEEEEIIIIDNOOOOOxOUUUUY?saaaaaaaceeeeiiiidnooooo/ouuuuy?y";
    static const struct {
        uint32_t character;
        char spelling[SPELLING_SIZE];
    } spellings[] = {
        {0xa0, " "},      {0xb1, "+-"},    {0xb7, "-"},       {0x394, "d"},   {0x3b1, "alpha"},
        {0x3b3, "gamma"}, {0x3b5, "eps"},  {0x3bb, "lambda"}, {0x2013, "-"},  {0x2014, "-"},
        {0x2019, "'"},    {0x2026, "..."}, {0x2212, "-"},     {0x2264, "<="}, {0x2265, ">="},
    };
    bool accent = character >= 0x300 && character <= 0x36f;
    spelling[0] = accent ? '\0' : '?';
    if (character >= 0xc0 && character <= 0xff)
        spelling[0] = latin_from_c0[character - 0xc0];
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (spellings[i].character == character)
            memcpy(spelling, spellings[i].spelling, SPELLING_SIZE);
}

void text_clean(char *clean, size_t size, const char *text, bool ascii)
{
    size_t used = 0;
    for (uint32_t character; (character = text_decode(&text)) != 0;) {
        char spelling[SPELLING_SIZE] = "";
        if (is_unsafe(character))
            spelling[0] = '?';
        else if (ascii && character >= 0x80)
            spell_in_ascii(character, spelling);
        else
            text_encode(character, spelling);
        size_t length = strlen(spelling);
        if (used + length >= size)
            break;
        memcpy(clean + used, spelling, length + 1);
        used += length;
    }
    clean[used] = '\0';
}

size_t text_character_width(uint32_t character)
{
    int width = wcwidth((wchar_t)character);
    return width < 0 ? 1 : (size_t)width;
}

size_t text_width(const char *text)
{
    size_t width = 0;
    for (uint32_t character; (character = text_decode(&text)) != 0;)
        width += text_character_width(character);
    return width;
}

static void drop_cut_character(char *text)
{
    size_t end = strlen(text);
    size_t start = end;
    while (start > 0 && is_continuation(text[start - 1]))
        start--;
    if (start > 0 && sequence_length(text[start - 1]) > end - start + 1)
        text[start - 1] = '\0';
}

PRINTF_LIKE(3, 0)
static void format_whole(char *text, size_t size, const char *format, va_list arguments)
{
    if (vsnprintf(text, size, format, arguments) >= (int)size)
        drop_cut_character(text);
}

void text_format(char *text, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    format_whole(text, size, format, arguments);
    va_end(arguments);
}

void text_append(char *text, size_t size, const char *format, ...)
{
    size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    format_whole(text + used, size - used, format, arguments);
    va_end(arguments);
}

const char *text_plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

size_t text_distance(const char *a, const char *b)
{
    enum { LONGEST = 32 };
    size_t rows = strnlen(a, LONGEST);
    size_t columns = strnlen(b, LONGEST);
    size_t edits[LONGEST + 1][LONGEST + 1] = {{0}};
    for (size_t i = 0; i <= LONGEST; i++)
        edits[i][0] = edits[0][i] = i;
    for (size_t i = 1; i <= rows; i++) {
        for (size_t j = 1; j <= columns; j++) {
            size_t least = size_min(edits[i - 1][j], edits[i][j - 1]) + 1;
            least = size_min(least, edits[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                least = size_min(least, edits[i - 2][j - 2] + 1);
            edits[i][j] = least;
        }
    }
    return edits[rows][columns];
}
