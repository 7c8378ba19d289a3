/* The user's defaults: config.ini, with a line `name = value` for a long option. */
#ifndef PARETOP_IO_CONFIG_H
#define PARETOP_IO_CONFIG_H

#include <stddef.h>

#include "base/error.h"

typedef struct {
    char *name;
    char *value;
} ConfigEntry;

/* Empty when zeroed. Owns its strings. */
typedef struct {
    char *path;
    int read_fault; /* errno, if the file is there and cannot be read */
    ConfigEntry *entries;
    size_t count;
    size_t capacity;
} Config;

/* Having no file that can be read, or no home, is not a failure. Clear it either way. */
bool config_load(Config *config, Error *error);
void config_clear(Config *config);

#endif
