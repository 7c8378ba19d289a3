/* INI text, read with inih but without its pitfalls: it would take an indented line for more of the
 * value above, and the tail of a long line for a line of its own. */
#ifndef PARETOP_IO_INI_TEXT_H
#define PARETOP_IO_INI_TEXT_H

#include "base/error.h"

typedef struct {
    /* The message need not say where. */
    bool (*take)(void *context, const char *section, const char *name, const char *value,
                 Error *error);
    void (*tidy)(char *line); /* may rewrite each line first, without making it longer; or NULL */
    void *context;
} IniReader;

/* Stops at the first fault. `path` is for messages. */
bool ini_text_parse(const char *text, const char *path, IniReader reader, Error *error);

#endif
