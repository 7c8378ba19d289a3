#include "report/output_format.h"

#include <string.h>
#include <strings.h>

#define NAME(value, name, extension) name,
#define EXTENSION(value, name, extension) extension,

const char *const FORMAT_NAMES[] = {FORMAT_TABLE(NAME) NULL};
static const char *const extensions[] = {FORMAT_TABLE(EXTENSION)};

const char *format_extension(Format format)
{
    return extensions[format];
}

Format format_of_path(const char *path)
{
    const char *extension = path ? strrchr(path, '.') : NULL;
    for (size_t format = FORMAT_TEXT; extension && format < FORMAT_COUNT; format++)
        if (strcasecmp(extension, extensions[format]) == 0)
            return (Format)format;
    return FORMAT_AUTO;
}
