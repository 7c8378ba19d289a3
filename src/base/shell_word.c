#include "base/shell_word.h"

#include <string.h>

#include "base/text.h"

void shell_append_word(char *text, size_t size, const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789%+,-./:=@_";
    if (*word && word[strspn(word, plain)] == '\0') {
        text_append(text, size, " %s", word);
        return;
    }
    text_append(text, size, " '");
    for (const char *quote; (quote = strchr(word, '\'')) != NULL; word = quote + 1)
        text_append(text, size, "%.*s'\\''", (int)(quote - word), word);
    text_append(text, size, "%s'", word);
}
