#include "io/json/json_writer.h"

#include <inttypes.h>
#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

static void break_line(const JsonWriter *writer)
{
    if (writer->flat_depth == 0)
        fprintf(writer->stream, "\n%*s", 2 * (int)writer->depth, "");
}

void json_put_begin(JsonWriter *writer, const char *key)
{
    if (writer->after_value)
        fputs(key && writer->flat_depth > 0 ? ", " : ",", writer->stream);
    if (writer->depth > 0)
        break_line(writer);
    if (key)
        fprintf(writer->stream, "\"%s\": ", key);
    writer->after_value = true;
}

void json_put_open(JsonWriter *writer, const char *key, char bracket)
{
    json_put_begin(writer, key);
    fputc(bracket, writer->stream);
    writer->depth++;
    writer->after_value = false;
}

void json_put_open_flat(JsonWriter *writer, const char *key, char bracket)
{
    json_put_open(writer, key, bracket);
    if (writer->flat_depth == 0)
        writer->flat_depth = writer->depth;
}

void json_put_close(JsonWriter *writer, char bracket)
{
    writer->depth--;
    if (writer->after_value)
        break_line(writer);
    if (writer->depth < writer->flat_depth)
        writer->flat_depth = 0;
    fputc(bracket, writer->stream);
    writer->after_value = true;
}

/* A file name need not be UTF-8, and Jansson refuses text that is not. */
static json_t *valid_string(const char *text)
{
    char *valid = memory_array(strlen(text) + 1, TEXT_MAX_BYTES);
    if (!valid)
        return NULL;
    size_t length = 0;
    for (uint32_t character; (character = text_decode(&text)) != 0;)
        length += text_encode(character, valid + length);
    json_t *string = json_stringn(valid, length);
    free(valid);
    return string;
}

void json_put_text(JsonWriter *writer, const char *key, const char *text)
{
    json_put_begin(writer, key);
    json_t *string = valid_string(text);
    if (!string || json_dumpf(string, writer->stream, JSON_ENCODE_ANY | JSON_ENSURE_ASCII) != 0)
        writer->failed = true;
    json_decref(string);
}

void json_put_number(JsonWriter *writer, const char *key, double value)
{
    json_put_begin(writer, key);
    fputs(isfinite(value) ? number_exact(value).text : "null", writer->stream);
}

void json_put_whole(JsonWriter *writer, const char *key, uint64_t value)
{
    json_put_begin(writer, key);
    fprintf(writer->stream, "%" PRIu64, value);
}

void json_put_flag(JsonWriter *writer, const char *key, bool value)
{
    json_put_begin(writer, key);
    fputs(value ? "true" : "false", writer->stream);
}

void json_put_numbers(JsonWriter *writer, const char *key, const double *values, size_t count)
{
    json_put_open_flat(writer, key, '[');
    for (size_t i = 0; i < count; i++)
        json_put_number(writer, NULL, values[i]);
    json_put_close(writer, ']');
}

void json_put_pair(JsonWriter *writer, const char *key, double first, double second)
{
    json_put_numbers(writer, key, (double[]){first, second}, 2);
}

bool json_put_finish(const JsonWriter *writer, Error *error)
{
    fputc('\n', writer->stream);
    return !writer->failed || error_no_memory(error);
}
