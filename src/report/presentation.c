#include "report/presentation.h"

#include <string.h>

#include "base/text.h"

static bool is_objective(char digit)
{
    return digit >= '1' && digit < '1' + MOST_OBJECTIVES;
}

static bool parse_axes(const Option *option, const char *text, void *field, Error *error)
{
    (void)option;
    if (strlen(text) != 3 || !is_objective(text[0]) || text[1] != ',' || !is_objective(text[2]) ||
        text[0] == text[2])
        return error_usage(error, "'%s' is not two different objectives, such as 1,3", text);
    *(ObjectivePair *)field = (ObjectivePair){(size_t)(text[0] - '1'), (size_t)(text[2] - '1')};
    return true;
}

static void format_axes(const Option *option, const void *field, char *text, size_t size)
{
    (void)option;
    ObjectivePair axes = presentation_axes(&(Presentation){.axes = *(const ObjectivePair *)field});
    text_format(text, size, "%zu,%zu", axes.x + 1, axes.y + 1);
}

const OptionType OPTION_AXES = {parse_axes, format_axes};
