#include "io/json/json_span.h"

#include <string.h>
#include <yajl/yajl_parse.h>

#include "base/memory.h"
#include "base/number.h"
#include "io/word_scanner.h"

/* The last is for the fence around JSON that was copied from Markdown. */
#define COMMENTS "#%/cC`"

enum { CHUNK_BYTES = 1 << 20 };

static bool is_blank(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static const char *skip_blanks(const char *at)
{
    while (is_blank(*at))
        at++;
    return at;
}

static const char *find_start(const Source *source)
{
    Scanner scanner = scanner_start(source);
    scanner_more(&scanner, COMMENTS);
    return scanner.at;
}

bool span_recognises(const Source *source)
{
    const char *start = find_start(source);
    return *start == '{' || (*start == '[' && strspn(start + 1, " \t\n[{") > 0);
}

bool span_mentions(const Source *source, const char *quoted)
{
    return span_recognises(source) && strstr(source->text, quoted);
}

static bool blame(const Source *source, const char *at, Error *error)
{
    size_t line = 1;
    const char *line_start = source->text;
    for (const char *byte = source->text; byte < at; byte++) {
        if (*byte == '\n') {
            line++;
            line_start = byte + 1;
        }
    }
    source_blame(source->path, line, size_max((size_t)(at - line_start), 1), error);
    return false;
}

/* `at` is just past the byte that the parser refused. */
static bool refuse_syntax(yajl_handle parser, const char *at, Error *error)
{
    if (strncmp(at - 1, "NaN", strlen("NaN")) == 0 ||
        strncmp(at - 1, "Infinity", strlen("Infinity")) == 0)
        return error_set(error, "bad JSON: NaN and Infinity are not numbers that it can hold");
    unsigned char *message = yajl_get_error(parser, 0, NULL, 0);
    const char *cause = message ? strstr((const char *)message, ": ") : NULL;
    cause = cause ? cause + 2 : "";
    size_t length = strcspn(cause, "\n");
    length -= length > 0 && cause[length - 1] == '.';
    error_format(error, ERROR_FAILURE, "bad JSON: %.*s", (int)length, cause);
    yajl_free_error(parser, message);
    return false;
}

static bool check_syntax(yajl_handle parser, const Source *source, const char *at,
                         Progress progress, Error *error)
{
    const char *end = source->text + source->length;
    for (size_t size; (size = size_min((size_t)(end - at), CHUNK_BYTES)) > 0; at += size) {
        if (yajl_parse(parser, (const unsigned char *)at, size) != yajl_status_ok) {
            at += size_min(size_max(yajl_get_bytes_consumed(parser), 1), size);
            return refuse_syntax(parser, at, error) || blame(source, at, error);
        }
        if (!progress_report(progress, (double)(at - source->text) / (double)source->length, error))
            return false;
    }
    return yajl_complete_parse(parser) == yajl_status_ok ||
           error_set(error, "the file is truncated") || blame(source, end, error);
}

static bool check_end(const Source *source, JsonSpan root, Error *error)
{
    const char *at = skip_blanks(root.at + span_length(root));
    while (*at != '\0' && strchr(COMMENTS, *at))
        at = skip_blanks(at + strcspn(at, "\n"));
    return *at == '\0' || error_set(error, "bad JSON: more follows where the file should end") ||
           blame(source, at + 1, error);
}

bool span_open(const Source *source, JsonSpan *root, Progress progress, Error *error)
{
    root->at = find_start(source);
    yajl_handle parser = yajl_alloc(NULL, NULL, NULL);
    if (!parser)
        return error_no_memory(error);
    yajl_config(parser, yajl_allow_trailing_garbage, 1);
    yajl_config(parser, yajl_dont_validate_strings, 1); /* a source is UTF-8 already */
    bool sound = check_syntax(parser, source, root->at, progress, error);
    yajl_free(parser);
    return sound && check_end(source, *root, error);
}

static const char *skip_string(const char *at)
{
    for (at++; *at != '"'; at++)
        at += *at == '\\';
    return at + 1;
}

static const char *skip_value(const char *at)
{
    if (*at == '"')
        return skip_string(at);
    if (*at != '[' && *at != '{') {
        while (*at != '\0' && *at != ',' && *at != ']' && *at != '}' && !is_blank(*at))
            at++;
        return at;
    }
    for (size_t depth = 0;; at += strcspn(at, "\"[]{}")) {
        depth += *at == '[' || *at == '{';
        depth -= *at == ']' || *at == '}';
        at = *at == '"' ? skip_string(at) : at + 1;
        if (depth == 0)
            return at;
    }
}

size_t span_length(JsonSpan span)
{
    return (size_t)(skip_value(span.at) - span.at);
}

JsonSpan span_first(JsonSpan span)
{
    if (!span_is_array(span) && !span_is_object(span))
        return (JsonSpan){NULL};
    const char *at = skip_blanks(span.at + 1);
    return (JsonSpan){*at == ']' || *at == '}' ? NULL : at};
}

JsonSpan span_next(JsonSpan item)
{
    const char *at = item.at ? skip_blanks(skip_value(item.at)) : "";
    return (JsonSpan){*at == ',' || *at == ':' ? skip_blanks(at + 1) : NULL};
}

size_t span_count(JsonSpan span)
{
    size_t count = 0;
    for (JsonSpan item = span_first(span); item.at; item = span_next(item))
        count++;
    return count;
}

bool span_is_text(JsonSpan span, const char *text)
{
    if (!span.at || *span.at != '"')
        return false;
    const char *at = span.at + 1;
    for (; *text != '\0' && *text == *at; text++)
        at++;
    return *text == '\0' && *at == '"';
}

bool span_members(JsonSpan object, const char *const *keys, JsonSpan *values, Error *error)
{
    for (size_t i = 0; keys[i]; i++)
        values[i].at = NULL;
    JsonSpan key = span_is_object(object) ? span_first(object) : (JsonSpan){NULL};
    while (key.at) {
        JsonSpan value = span_next(key);
        for (size_t i = 0; keys[i]; i++) {
            if (!span_is_text(key, keys[i]))
                continue;
            if (values[i].at)
                return error_set(error, "\"%s\" is given twice", keys[i]);
            values[i] = value;
        }
        key = span_next(value);
    }
    return true;
}

bool span_number(JsonSpan span, double *value)
{
    return span.at && number_scan(span.at, value);
}
