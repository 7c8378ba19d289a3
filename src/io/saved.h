/* The saved run: versioned JSON that opens without its instance. */
#ifndef PARETOP_IO_SAVED_H
#define PARETOP_IO_SAVED_H

#include <stdio.h>

#include "search/runset.h"

bool saved_write(FILE *stream, const RunSet *set, Error *error);

/* Whether UTF-8 text claims to be a saved run, even a damaged or newer one. */
bool saved_recognises(const char *text, size_t length);

/* `path` is for messages. `text[length]` is a NUL. */
RunSet *saved_parse(const char *text, size_t length, const char *path, Error *error);

#endif
