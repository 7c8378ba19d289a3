#include "cli/command_line.h"

#include <getopt.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "cli/commands.h"

/* getopt_long returns this plus the index of a flag that has no letter. */
enum { FIRST_LONG_CODE = 256 };

bool flag_values_add(FlagValues *list, const Flag *flag, const char *value, Error *error)
{
    if (!memory_reserve(&list->items, &list->capacity, list->count + 1, sizeof(FlagValue)))
        return error_no_memory(error);
    list->items[list->count++] = (FlagValue){flag, value};
    return true;
}

bool command_line_is_typo(const char *typed, const char *known)
{
    return text_distance(typed, known) <= 1 + strlen(known) / 6;
}

static const Command *command_taking(const char *name)
{
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        Flags flags = flags_of(COMMANDS[i]);
        if (flags_find(&flags, name))
            return COMMANDS[i];
    }
    return NULL;
}

static bool refuse_long_option(const Flags *flags, const char *word, Error *error)
{
    char name[64];
    word += strspn(word, "-");
    text_format(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
    char similar[256] = "";
    for (size_t i = 0; i < flags->count; i++) {
        const char *known = flags->items[i].option->name;
        if (command_line_is_typo(name, known) || strncmp(name, known, strlen(name)) == 0)
            text_append(similar, sizeof similar, "%s--%s", *similar ? " or " : "", known);
    }
    const Command *other = command_taking(name);
    if (other)
        return error_usage(error, "--%s is an option of 'paretop %s', not of this command", name,
                           other->name);
    if (*similar)
        return error_usage(error, "unknown option '--%s'; did you mean %s?", name, similar);
    return error_usage(error, "unknown option '--%s'", name);
}

static int code_of(const Flags *flags, size_t index)
{
    char letter = flags->items[index].option->letter;
    return letter ? letter : FIRST_LONG_CODE + (int)index;
}

static const Flag *flag_with_code(const Flags *flags, int code)
{
    for (size_t i = 0; i < flags->count; i++)
        if (code_of(flags, i) == code)
            return &flags->items[i];
    return NULL;
}

static bool refuse_option(const Flags *flags, int code, const char *word, Error *error)
{
    const Flag *flag = flag_with_code(flags, optopt);
    if (code == ':' && flag)
        return error_usage(error, "--%s needs a value", flag->option->name);
    if (optopt != 0)
        return error_usage(error, "unknown option '-%c'", optopt);
    return refuse_long_option(flags, word, error);
}

bool command_line_read(const Flags *flags, int argc, char **argv, FlagValues *given, Error *error)
{
    struct option long_options[FLAGS_MOST + 1] = {{0}};
    char letters[2 * FLAGS_MOST + 2] = ":";
    for (size_t i = 0; i < flags->count; i++) {
        const Option *option = flags->items[i].option;
        int need = option->argument ? required_argument : optional_argument;
        long_options[i] = (struct option){option->name, need, NULL, code_of(flags, i)};
        if (option->letter)
            text_append(letters, sizeof letters, option->argument ? "%c:" : "%c", option->letter);
    }
    for (int code; (code = getopt_long(argc, argv, letters, long_options, NULL)) != -1;) {
        const Flag *flag = flag_with_code(flags, code);
        if (!flag)
            return refuse_option(flags, code, argv[optind - 1], error);
        if (!flag_values_add(given, flag, optarg ? optarg : "on", error))
            return false;
    }
    return true;
}
