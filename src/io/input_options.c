#include "io/input_options.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/paths.h"
#include "base/shell_word.h"
#include "base/text.h"

static bool names_a_file(const char *name)
{
    const Option *option = option_find(READ_OPTIONS, name);
    return name[0] == '\0' || (option && option->argument && strcmp(option->argument, "FILE") == 0);
}

static bool add(InputRecord *record, const char *name, const char *value)
{
    char folder[PATH_MAX];
    if (!names_a_file(name) || value[0] == '/' || strcmp(value, "-") == 0 ||
        !getcwd(folder, sizeof folder))
        return input_record_add(record, name, value);
    char *path = paths_join(folder, value);
    bool added = path && input_record_add(record, name, path);
    free(path);
    return added;
}

bool input_options_record(InputRecord *record, const char *path, const ReadOptions *options,
                          Error *error)
{
    input_record_clear(record);
    bool added = !path || add(record, "", path);
    for (size_t i = 0;
         added && i < READ_OPTIONS_MOST_OBJECTIVES && options->objective_files[i].path; i++)
        added = add(record, options->objective_files[i].is_cut ? "cut" : "qubo",
                    options->objective_files[i].path);
    for (const Option *option = READ_OPTIONS; added && option->name; option++) {
        char value[OPTION_VALUE_SIZE];
        char unset[OPTION_VALUE_SIZE];
        option_format(option, options, value, sizeof value);
        option_format(option, &(ReadOptions){0}, unset, sizeof unset);
        if (option->offset != offsetof(ReadOptions, objective_files) && strcmp(value, unset) != 0)
            added = add(record, option->name, value);
    }
    return added || error_no_memory(error);
}

bool input_options_restore(const InputRecord *record, const char **path, ReadOptions *options,
                           Error *error)
{
    *path = NULL;
    *options = (ReadOptions){0};
    for (size_t i = 0; i < record->count; i++) {
        InputWord word = record->words[i];
        const Option *option = option_find(READ_OPTIONS, word.name);
        if (word.name[0] == '\0')
            *path = word.value;
        if (option && !option_parse(option, word.value, options, error)) {
            error_prefix(error, "--%s: ", word.name);
            return false;
        }
    }
    return true;
}

bool input_options_are_present(const InputRecord *record)
{
    size_t files = 0;
    for (size_t i = 0; i < record->count; i++) {
        const char *path = record->words[i].value;
        struct stat status;
        if (!names_a_file(record->words[i].name))
            continue;
        if (path[0] != '/' || stat(path, &status) != 0 ||
            !(S_ISREG(status.st_mode) || S_ISDIR(status.st_mode)))
            return false;
        files++;
    }
    return files > 0;
}

static const char *shorten(const char *path)
{
    char folder[PATH_MAX];
    size_t length = getcwd(folder, sizeof folder) ? strlen(folder) : 0;
    bool within = length > 1 && strncmp(path, folder, length) == 0 && path[length] == '/';
    return within && path[length + 1] != '-' ? path + length + 1 : path;
}

/* A saved run may come from anyone, so only known options pass, and no FILE that reads as a flag.
 */
void input_options_append(const InputRecord *record, char *text, size_t size)
{
    for (size_t i = 0; i < record->count; i++) {
        InputWord word = record->words[i];
        const Option *option = option_find(READ_OPTIONS, word.name);
        bool is_file = word.name[0] == '\0' && (word.value[0] != '-' || word.value[1] == '\0');
        if (option)
            text_append(text, size, " --%s", option->name);
        if (is_file || (option && option->argument))
            shell_append_word(text, size,
                              names_a_file(word.name) ? shorten(word.value) : word.value);
    }
}
