#include "support/loading.h"

#include <math.h>
#include <string.h>

#include "base/text.h"

enum { MOST_FLAGS = 8 };

Instance *loading_try(const char *path, const char *flags, Error *error)
{
    ReadOptions options = {0};
    char words[512];
    Path files[MOST_FLAGS];
    text_format(words, sizeof words, "%s", flags);
    char *rest = words;
    for (size_t i = 0; i < MOST_FLAGS && rest && *rest; i++) {
        char *value = strsep(&rest, " ");
        const Option *option = option_find(READ_OPTIONS, strsep(&value, "="));
        require(option && value);
        if (*value == '@') {
            files[i] = support_scratch(value + 1);
            value = files[i].text;
        }
        if (!option_parse(option, value, &options, error))
            return NULL;
    }
    return load_instance(path, &options, NULL, error);
}

static Instance *require_loaded(Instance *instance, const char *what, const Error *error)
{
    if (!instance)
        print_error("%s\nwas refused: %s\n", what, error->message);
    require(instance);
    return instance;
}

Instance *loading_path(const char *path, const char *flags)
{
    Error error;
    return require_loaded(loading_try(path, flags, &error), path ? path : flags, &error);
}

Instance *loading_text(const char *text, const char *flags)
{
    Error error;
    return require_loaded(loading_try(support_write("in.csv", text).text, flags, &error), text,
                          &error);
}

Error loading_refuses(const char *text, const char *flags, const char *part)
{
    Error error = {0};
    Instance *instance =
        loading_try(text ? support_write("in.csv", text).text : NULL, flags, &error);
    if (instance)
        print_error("%s\nwas accepted, and not refused with: %s\n", text ? text : flags, part);
    require(!instance);
    assert_contains(error.message, part);
    return error;
}

bool loading_noted(const Instance *instance, NoteLevel level, const char *part)
{
    for (size_t i = 0; i < instance->notes.count; i++)
        if (instance->notes.items[i].level == level && strstr(instance->notes.items[i].text, part))
            return true;
    return false;
}

void loading_assert_same(const Market *actual, const Market *expected, double tolerance, bool names,
                         const char *what)
{
    bool same = actual->count == expected->count;
    for (size_t i = 0; same && i < actual->count; i++) {
        same = fabs(actual->means[i] - expected->means[i]) <= tolerance &&
               (!names || strcmp(actual->names[i], expected->names[i]) == 0);
        for (size_t j = 0; same && j < actual->count; j++)
            same = fabs(market_row(actual, i)[j] - market_row(expected, i)[j]) <= tolerance;
    }
    if (!same)
        print_error("%s\nwas misread: %zu assets, the first '%s' with mean %g\n", what,
                    actual->count, actual->names[0], actual->means[0]);
    require(same);
}
