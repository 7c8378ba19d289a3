#include "io/config.h"

#include <ini.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/paths.h"
#include "io/source.h"

/* Too short to hold a setting: what an editor leaves of an emptied file. */
enum { BLANK_FILE_BYTES = 5 };

static int add_entry(void *user, const char *section, const char *name, const char *value)
{
    (void)section;
    Config *config = user;
    if (!memory_reserve(&config->entries, &config->capacity, config->count + 1,
                        sizeof(ConfigEntry)))
        return false;
    ConfigEntry *entry = &config->entries[config->count++];
    *entry = (ConfigEntry){strdup(name + strspn(name, "-")), strdup(value)};
    return entry->name && entry->value;
}

/* inih would take an indented line for more of the value above it. */
static void drop_indentation(char *text)
{
    char *kept = text;
    for (bool at_start = true; *text; text++) {
        if (at_start && (*text == ' ' || *text == '\t'))
            continue;
        at_start = *text == '\n';
        *kept++ = *text;
    }
    *kept = '\0';
}

bool config_load(Config *config, Error *error)
{
    struct stat status;
    config->path = paths_config("config.ini");
    if (!config->path || stat(config->path, &status) != 0 || status.st_size <= BLANK_FILE_BYTES)
        return true;
    ReadOptions options = {0};
    Source source;
    if (!source_read(&source, config->path, (Reading){.options = &options}, error))
        return false;
    drop_indentation(source.text);
    int line = ini_parse_string(source.text, add_entry, config);
    source_clear(&source);
    return line == 0 || error_set(error, "%s:%d: expected 'name = value'", config->path, line);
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
