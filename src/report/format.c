#include "report/format.h"

#include <string.h>
#include <strings.h>

#include "base/memory.h"

const char *const FORMAT_NAMES[] = {"auto", "text",     "csv",  "json", "sets",
                                    "svg",  "markdown", "qubo", NULL};

static const char *const extensions[] = {"",     ".txt", ".csv", ".json",
                                         ".dat", ".svg", ".md",  ".qubo"};

const char *format_extension(Format format)
{
    return extensions[format];
}

Format format_of_path(const char *path)
{
    const char *extension = path ? strrchr(path, '.') : NULL;
    for (size_t format = FORMAT_TEXT; extension && format < COUNT_OF(extensions); format++)
        if (strcasecmp(extension, extensions[format]) == 0)
            return (Format)format;
    return FORMAT_AUTO;
}
