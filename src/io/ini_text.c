#include "io/ini_text.h"

#include <ini.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

typedef struct {
    IniReader reader;
    const char *rest;
    int line;
    int failed_line; /* or 0 */
    Error *error;
} Parser;

static int on_entry(void *context, const char *section, const char *name, const char *value)
{
    Parser *parser = context;
    if (!parser->reader.take(parser->reader.context, section, name, value, parser->error))
        parser->failed_line = parser->line;
    return parser->failed_line == 0;
}

static char *next_line(char *line, int size, void *context)
{
    Parser *parser = context;
    if (*parser->rest == '\0' || parser->failed_line)
        return NULL;
    const char *start = parser->rest + strspn(parser->rest, " \t");
    size_t length = strcspn(start, "\r\n");
    size_t longest = (size_t)size - 3; /* inih wants room for a line end and a terminator */
    parser->line++;
    parser->rest = start + length + (start[length] != '\0');
    parser->rest += start[length] == '\r' && *parser->rest == '\n';
    if (length > longest && *start != '#' && *start != ';') {
        error_format(parser->error, ERROR_FAILURE, "the line is too long: at most %zu bytes",
                     longest);
        parser->failed_line = parser->line;
        return NULL;
    }
    text_format(line, (size_t)size, "%.*s", (int)size_min(length, longest), start);
    if (parser->reader.tidy)
        parser->reader.tidy(line);
    const char *content = line + strspn(line, " \t");
    return memmove(line, content, strlen(content) + 1);
}

bool ini_text_parse(const char *text, const char *path, IniReader reader, Error *error)
{
    Parser parser = {reader, text, .error = error};
    int bad_line = ini_parse_stream(next_line, &parser, on_entry, &parser);
    if (bad_line < 0)
        return error_no_memory(error);
    if (bad_line > 0 && bad_line != parser.failed_line)
        return error_set(error, "%s:%d: expected [section] or name = value", path, bad_line);
    if (parser.failed_line)
        error_prefix(error, "%s:%d: ", path, parser.failed_line);
    return parser.failed_line == 0;
}
