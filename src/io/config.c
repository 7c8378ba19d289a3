#include "io/config.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/paths.h"
#include "io/ini_text.h"
#include "io/source_text.h"

static char *copy_name(const char *name)
{
    char *copy = strdup(name + strspn(name, "-"));
    for (char *letter = copy; letter && *letter; letter++)
        if (*letter >= 'A' && *letter <= 'Z')
            *letter += 'a' - 'A';
    return copy;
}

/* People quote values as they would in a shell. */
static char *copy_value(const char *value)
{
    size_t length = strlen(value);
    bool quoted = length >= 2 && strchr("\"'", value[0]) && value[length - 1] == value[0];
    return quoted ? strndup(value + 1, length - 2) : strdup(value);
}

static bool add_entry(void *context, const char *section, const char *name, const char *value,
                      Error *error)
{
    (void)section;
    Config *config = context;
    if (!memory_reserve(&config->entries, &config->capacity, config->count + 1,
                        sizeof(ConfigEntry)))
        return error_no_memory(error);
    ConfigEntry *entry = &config->entries[config->count++];
    *entry = (ConfigEntry){copy_name(name), copy_value(value)};
    return (entry->name && entry->value) || error_no_memory(error);
}

/* An empty input is an error, but an empty configuration is not. */
static bool has_content(Config *config)
{
    struct stat status;
    if (lstat(config->path, &status) != 0)
        return false;
    FILE *file = fopen(config->path, "re");
    char first;
    bool found = file && fscanf(file, " %c", &first) == 1;
    config->read_fault = !file || ferror(file) ? errno : 0;
    if (file)
        fclose(file);
    return found;
}

bool config_load(Config *config, Error *error)
{
    config->path = paths_config("config.ini");
    if (!config->path || !has_content(config))
        return true;
    Source source;
    if (!source_read(&source, config->path, (Reading){0}, error))
        return false;
    bool parsed =
        ini_text_parse(source.text, config->path, (IniReader){add_entry, NULL, config}, error);
    source_clear(&source);
    return parsed;
}

void config_clear(Config *config)
{
    for (size_t i = 0; i < config->count; i++) {
        free(config->entries[i].name);
        free(config->entries[i].value);
    }
    free(config->entries);
    free(config->path);
    *config = (Config){0};
}
