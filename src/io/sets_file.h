/* The text format of the eaf and moocore packages: a point a line, a blank line between runs. */
#ifndef PARETOP_IO_SETS_FILE_H
#define PARETOP_IO_SETS_FILE_H

#include <stdio.h>

#include "results/run_archive.h"

/* Every objective is written minimised. */
bool sets_write(FILE *stream, const Archive *archive, Error *error);

/* Whether UTF-8 text looks like this format with two objectives. Any other number could as
 * well be a table or a graph. */
bool sets_recognises(const char *text, size_t length);

/* `path` is for messages and the label. `text[length]` is a NUL. */
Archive *sets_parse(const char *text, size_t length, const char *path,
                    const bool maximised[MOST_OBJECTIVES], Error *error);

#endif
