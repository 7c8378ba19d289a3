/* JSON written straight to a stream. Building a tree first would double the memory of a large run,
 * just when it may be being saved because memory is short. */
#ifndef PARETOP_IO_EMITTER_H
#define PARETOP_IO_EMITTER_H

#include <stdint.h>
#include <stdio.h>

#include "base/error.h"
#include "front/point.h"

/* `(Emitter){.stream = stream}` is ready to use. */
typedef struct {
    FILE *stream;
    unsigned depth;
    unsigned flat_depth; /* from this depth down, all goes on one line; 0 for nowhere */
    bool after_value;
    bool failed;
} Emitter;

/* Everywhere, `key` is plain ASCII, or NULL inside an array and for the outermost value. */

/* `bracket` is '{' or '['. The flat form keeps the whole value on one line. */
void emitter_open(Emitter *emitter, const char *key, char bracket);
void emitter_open_flat(Emitter *emitter, const char *key, char bracket);
void emitter_close(Emitter *emitter, char bracket);

/* Starts a value that the caller writes to the stream itself. */
void emitter_begin(Emitter *emitter, const char *key);

void emitter_text(Emitter *emitter, const char *key, const char *text);
void emitter_number(Emitter *emitter, const char *key, double value); /* null unless finite */
void emitter_whole(Emitter *emitter, const char *key, uint64_t value);
void emitter_flag(Emitter *emitter, const char *key, bool value);
void emitter_numbers(Emitter *emitter, const char *key, const double *values, size_t count);
void emitter_pair(Emitter *emitter, const char *key, double first, double second);

/* As the members "f1" and "f2", which is shorter than pairs and reads as a data frame. */
void emitter_points(Emitter *emitter, const Point *points, size_t count);

/* Ends the last line, and reports a lack of memory on the way. */
bool emitter_finish(const Emitter *emitter, Error *error);

#endif
