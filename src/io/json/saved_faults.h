/* What the readers of a saved run share: saying where a fault lies, and keeping a text. */
#ifndef PARETOP_IO_JSON_SAVED_FAULTS_H
#define PARETOP_IO_JSON_SAVED_FAULTS_H

#include <stdlib.h>
#include <string.h>

#include "io/json/json_access.h"

/* These yield false, having put the place of the fault before its message. */
static inline bool fails_in(const char *part, Error *error)
{
    error_prefix(error, "%s: ", part);
    return false;
}

static inline bool fails_at(const char *item, size_t index, Error *error)
{
    error_prefix(error, "%s %zu: ", item, index + 1);
    return false;
}

/* The caller frees the copy. */
static inline bool json_get_copy(const json_t *object, const char *key, char **copy, Error *error)
{
    const char *text;
    if (!json_get_text(object, key, &text, error))
        return false;
    *copy = strdup(text);
    return *copy || error_no_memory(error);
}

#endif
