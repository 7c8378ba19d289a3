#include "io/file_names.h"

#include <string.h>
#include <strings.h>

#include "base/paths.h"

static const char *const PACKED[] = {".gz", ".zip", NULL};
static const char *const TEXT[] = {".csv", ".tsv", ".txt", ".dat", ".prn", ".tab", NULL};
static const char *const WORKBOOKS[] = {".xlsx", ".xlsm", ".xls", NULL};
static const char *const OTHER_INPUTS[] = {".json", ".qubo", ".tar", ".tgz", NULL};

static size_t length_without(const char *name, size_t length, const char *const *extensions)
{
    for (; *extensions; extensions++) {
        size_t own = strlen(*extensions);
        if (length > own && strncasecmp(name + length - own, *extensions, own) == 0)
            return length - own;
    }
    return length;
}

static bool has_extension(const char *name, const char *const *extensions)
{
    size_t length = length_without(name, strlen(name), PACKED);
    return length_without(name, length, extensions) < length;
}

bool file_name_is_hidden(const char *path)
{
    const char *name = paths_base_name(path);
    return name[0] == '.' || strncmp(name, "~$", 2) == 0;
}

bool file_name_is_table(const char *path)
{
    const char *name = paths_base_name(path);
    if (strncasecmp(name, "readme", 6) == 0 || strncasecmp(name, "licen", 5) == 0)
        return false;
    return !strchr(name, '.') || has_extension(name, TEXT) || has_extension(name, WORKBOOKS);
}

bool file_name_is_workbook(const char *path)
{
    return has_extension(paths_base_name(path), WORKBOOKS);
}

size_t file_name_stem(const char *name, size_t length)
{
    length = length_without(name, length, PACKED);
    size_t stem = length_without(name, length, TEXT);
    if (stem == length)
        stem = length_without(name, length, WORKBOOKS);
    return stem < length ? stem : length_without(name, length, OTHER_INPUTS);
}
