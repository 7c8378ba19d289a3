#include "io/emitter.h"

#include <inttypes.h>
#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

static void break_line(const Emitter *emitter)
{
    if (emitter->flat_depth == 0)
        fprintf(emitter->stream, "\n%*s", 2 * (int)emitter->depth, "");
}

void emitter_begin(Emitter *emitter, const char *key)
{
    if (emitter->after_value)
        fputs(key && emitter->flat_depth > 0 ? ", " : ",", emitter->stream);
    if (emitter->depth > 0)
        break_line(emitter);
    if (key)
        fprintf(emitter->stream, "\"%s\": ", key);
    emitter->after_value = true;
}

void emitter_open(Emitter *emitter, const char *key, char bracket)
{
    emitter_begin(emitter, key);
    fputc(bracket, emitter->stream);
    emitter->depth++;
    emitter->after_value = false;
}

void emitter_open_flat(Emitter *emitter, const char *key, char bracket)
{
    emitter_open(emitter, key, bracket);
    if (emitter->flat_depth == 0)
        emitter->flat_depth = emitter->depth;
}

void emitter_close(Emitter *emitter, char bracket)
{
    emitter->depth--;
    if (emitter->after_value)
        break_line(emitter);
    if (emitter->depth < emitter->flat_depth)
        emitter->flat_depth = 0;
    fputc(bracket, emitter->stream);
    emitter->after_value = true;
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

void emitter_text(Emitter *emitter, const char *key, const char *text)
{
    emitter_begin(emitter, key);
    json_t *string = valid_string(text);
    if (!string || json_dumpf(string, emitter->stream, JSON_ENCODE_ANY | JSON_ENSURE_ASCII) != 0)
        emitter->failed = true;
    json_decref(string);
}

void emitter_number(Emitter *emitter, const char *key, double value)
{
    emitter_begin(emitter, key);
    fputs(isfinite(value) ? number_exact(value).text : "null", emitter->stream);
}

void emitter_whole(Emitter *emitter, const char *key, uint64_t value)
{
    emitter_begin(emitter, key);
    fprintf(emitter->stream, "%" PRIu64, value);
}

void emitter_flag(Emitter *emitter, const char *key, bool value)
{
    emitter_begin(emitter, key);
    fputs(value ? "true" : "false", emitter->stream);
}

void emitter_numbers(Emitter *emitter, const char *key, const double *values, size_t count)
{
    emitter_open_flat(emitter, key, '[');
    for (size_t i = 0; i < count; i++)
        emitter_number(emitter, NULL, values[i]);
    emitter_close(emitter, ']');
}

void emitter_pair(Emitter *emitter, const char *key, double first, double second)
{
    emitter_numbers(emitter, key, (double[]){first, second}, 2);
}

void emitter_points(Emitter *emitter, const Point *points, size_t count)
{
    for (int objective = 1; objective <= 2; objective++) {
        emitter_open_flat(emitter, objective == 1 ? "f1" : "f2", '[');
        for (size_t i = 0; i < count; i++)
            emitter_number(emitter, NULL, objective == 1 ? points[i].f1 : points[i].f2);
        emitter_close(emitter, ']');
    }
}

bool emitter_finish(const Emitter *emitter, Error *error)
{
    fputc('\n', emitter->stream);
    return !emitter->failed || error_no_memory(error);
}
