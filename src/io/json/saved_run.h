/* The saved run: versioned JSON that opens without its instance. docs/formats.md describes it.
 * saved.c writes it and saved_parse.c reads it. */
#ifndef PARETOP_IO_JSON_SAVED_RUN_H
#define PARETOP_IO_JSON_SAVED_RUN_H

#include <stdio.h>

#include "results/run_archive.h"

#define SAVED_FORMAT "paretop-runs"

/* The newest. Raise it only for a change that an older reader would misread: readers skip unknown
 * keys. A file is written in the lowest version that holds it. */
enum { SAVED_VERSION = 2 };

/* By ProblemKind, ending with NULL. */
extern const char *const SAVED_KIND_NAMES[];

/* The archive must have a run. */
bool saved_write(FILE *stream, const Archive *archive, Error *error);

/* Whether a setting can change the results, and so is saved. */
bool saved_keeps(const Option *setting, ProblemKind kind);

/* Whether UTF-8 text claims to be a saved run, even a damaged or newer one. */
bool saved_recognises(const char *text, size_t length);

/* `path` is for messages. `text[length]` is a NUL. In the result every index is in range, but for
 * the tags of a partial run or of one without iterations, which may equal its iteration count. */
Archive *saved_parse(const char *text, size_t length, const char *path, Error *error);

#endif
