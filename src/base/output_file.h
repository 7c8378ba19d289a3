/* Writing a file atomically: readers see the old file or the whole new one, never a part. */
#ifndef PARETOP_BASE_OUTPUT_FILE_H
#define PARETOP_BASE_OUTPUT_FILE_H

#include <stdio.h>

#include "base/error.h"

typedef struct {
    FILE *stream; /* write here; stream errors are caught by output_close */
    char *path;
    char *temporary; /* NULL for descriptors, devices and pipes, which are written in place */
} Output;

/* A path of NULL or "-" means standard output, and /dev/fd/N that descriptor. A symbolic link is
 * followed, not replaced. A file keeps its mode and, as far as the system allows, its owner. */
bool output_open(Output *output, const char *path, Error *error);

/* If `written`, puts the file in place, or says why that failed. Otherwise discards it and
 * returns false, keeping the writer's `error` unless the stream itself failed:
 *
 *     return output_open(&output, path, error) &&
 *            output_close(&output, write_things(output.stream, error), error);
 */
bool output_close(Output *output, bool written, Error *error);

/* Whether output_open would succeed, to learn it before long work. */
bool output_check(const char *path, Error *error);

/* A signal that ends the process removes the unfinished files first. These are for handlers of
 * one's own: to remove them, to do so and die by a signal, and to learn whether a write would now
 * wait for a reader. */
void output_remove_temporaries(void);
void output_die_by(int number);
bool output_is_blocked(void);

#endif
