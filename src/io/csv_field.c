#include "io/csv_field.h"

#include <csv.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

static bool looks_like_formula(const char *text)
{
    char first = text[strspn(text, " ")];
    return first != '\0' && strchr("=+-@", first);
}

/* Spreadsheets in many locales split at semicolons, and readers trim spaces and skip comments. */
static bool needs_quotes(const char *field, size_t length)
{
    return strpbrk(field, ",;\"") || field[0] == '#' ||
           (length > 0 && (field[0] == ' ' || field[length - 1] == ' '));
}

bool csv_field_write(FILE *stream, const char *text, Error *error)
{
    size_t size = strlen(text) + 1;
    char *guarded = malloc(size + 1);
    if (!guarded)
        return error_no_memory(error);
    guarded[0] = '\'';
    text_clean(guarded + 1, size, text, false);
    const char *field = looks_like_formula(guarded + 1) ? guarded : guarded + 1;
    size_t length = strlen(field);
    if (needs_quotes(field, length))
        csv_fwrite(stream, field, length);
    else
        fputs(field, stream);
    free(guarded);
    return true;
}
