#include "cli/study_options.h"

#include <inttypes.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"

static bool parse_methods(const Option *option, const char *text, void *field, Error *error)
{
    (void)option;
    const Option *single = option_find(SETTINGS_OPTIONS, "method");
    Methods methods = {0};
    do {
        char name[64];
        size_t length = strcspn(text, ", ");
        text_format(name, sizeof name, "%.*s", (int)length, text);
        text += length + strspn(text + length, ", ");
        Method method;
        if (!single->type->parse(single, name, &method, error))
            return false;
        for (size_t i = 0; i < methods.count; i++)
            if (methods.items[i] == method)
                return error_usage(error, "%s is named twice", name);
        methods.items[methods.count++] = method;
    } while (*text != '\0');
    *(Methods *)field = methods;
    return true;
}

static void format_methods(const Option *option, const void *field, char *text, size_t size)
{
    (void)option;
    const Methods *methods = field;
    text[0] = '\0';
    for (size_t i = 0; i < methods->count; i++)
        text_append(text, size, "%s%s", i > 0 ? "," : "", METHOD_NAMES[methods->items[i]]);
}

static bool parse_shard(const Option *option, const char *text, void *field, Error *error)
{
    (void)option;
    char number[32];
    const char *slash = strchr(text, '/');
    text_format(number, sizeof number, "%.*s", slash ? (int)(slash - text) : 0, text);
    Shard shard;
    if (!slash || !number_parse_whole(number, &shard.number) ||
        !number_parse_whole(slash + 1, &shard.count) || shard.count == 0 ||
        shard.number > shard.count)
        return error_usage(error, "'%s' is not a shard such as 2/8, the second of eight", text);
    *(Shard *)field = shard;
    return true;
}

static void format_shard(const Option *option, const void *field, char *text, size_t size)
{
    (void)option;
    const Shard *shard = field;
    text_format(text, size, "%" PRIu64 "/%" PRIu64, shard->number, shard->count);
}

static const OptionType METHODS_TYPE = {parse_methods, format_methods};
static const OptionType SHARD_TYPE = {parse_shard, format_shard};

#define FIELD(member) .offset = offsetof(StudyOptions, member)

const Option STUDY_OPTIONS[] = {
    {"methods", "LIST", "the methods to compare, with commas between them", &METHODS_TYPE,
     FIELD(methods)},
    {"dir", "DIR", "save each run here as it ends, and resume from here", &OPTION_TEXT,
     FIELD(folder)},
    {"shard", "I/N", "do only the Ith of N disjoint shares of the runs", &SHARD_TYPE, FIELD(shard)},
    {"reference", "X,Y", REFERENCE_HELP, &OPTION_REFERENCE, FIELD(reference)},
    {0},
};

const StudyOptions STUDY_DEFAULTS = {
    .methods = {{METHOD_RANDOM, METHOD_UNIFORM, METHOD_ITERATIVE}, 3},
    .shard = {1, 1},
};
