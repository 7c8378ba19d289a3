/* JSON written straight to a stream. Building a tree first would double the memory of a large run,
 * just when it may be being saved because memory is short. */
#ifndef PARETOP_IO_JSON_JSON_WRITER_H
#define PARETOP_IO_JSON_JSON_WRITER_H

#include <stdint.h>
#include <stdio.h>

#include "base/error.h"

/* `(JsonWriter){.stream = stream}` is ready to use. */
typedef struct {
    FILE *stream;
    unsigned depth;
    unsigned flat_depth; /* from this depth down, all goes on one line; 0 for nowhere */
    bool after_value;
    bool failed;
} JsonWriter;

/* Everywhere, `key` is plain ASCII, or NULL inside an array and for the outermost value. */

/* `bracket` is '{' or '['. The flat form keeps the whole value on one line. */
void json_put_open(JsonWriter *writer, const char *key, char bracket);
void json_put_open_flat(JsonWriter *writer, const char *key, char bracket);
void json_put_close(JsonWriter *writer, char bracket);

/* Starts a value that the caller writes to the stream itself. */
void json_put_begin(JsonWriter *writer, const char *key);

void json_put_text(JsonWriter *writer, const char *key, const char *text);
void json_put_number(JsonWriter *writer, const char *key, double value); /* null unless finite */
void json_put_whole(JsonWriter *writer, const char *key, uint64_t value);
void json_put_flag(JsonWriter *writer, const char *key, bool value);
void json_put_numbers(JsonWriter *writer, const char *key, const double *values, size_t count);
void json_put_pair(JsonWriter *writer, const char *key, double first, double second);

/* Ends the last line, and reports a lack of memory on the way. */
bool json_put_finish(const JsonWriter *writer, Error *error);

#endif
