#include "cli/flags.h"

#include <string.h>

static const Option preset_options[] = {
    {"preset", "NAME", "a set of --lambdas, --top and --time; other flags override it",
     &OPTION_CHOICE, offsetof(General, preset), .choices = PRESET_NAMES},
    {0},
};

static const Option output_options[] = {
    {"format", "F", "what to write", &OPTION_CHOICE, offsetof(General, format),
     .choices = FORMAT_NAMES},
    {"output", "FILE", "write here, in the format that the extension names", &OPTION_TEXT,
     offsetof(General, output), .letter = 'o'},
    {0},
};

static const Option general_options[] = {
    {"help", NULL, "show this help and exit", &OPTION_SWITCH, offsetof(General, help),
     .letter = 'h'},
    {"version", NULL, "show the version and the kernel in use, and exit", &OPTION_SWITCH,
     offsetof(General, version), .letter = 'V'},
    {0},
};

static void gather(Flags *flags, const Option *table, FlagTarget target)
{
    for (; table && table->name && flags->count < FLAGS_MOST; table++)
        if (!flags_find(flags, table->name))
            flags->items[flags->count++] = (Flag){table, target};
}

Flags flags_of(const Command *command)
{
    Flags flags = {.count = 0};
    gather(&flags, command->options, TARGET_OWN);
    if (command->groups & TAKES_SETTINGS) {
        gather(&flags, SETTINGS_OPTIONS, TARGET_SETTINGS);
        gather(&flags, preset_options, TARGET_PRESET);
    }
    if (command->groups & TAKES_READING)
        gather(&flags, READ_OPTIONS, TARGET_READING);
    if (command->groups & TAKES_OUTPUT)
        gather(&flags, output_options, TARGET_OUTPUT);
    gather(&flags, general_options, TARGET_GENERAL);
    return flags;
}

const Flag *flags_find(const Flags *flags, const char *name)
{
    for (size_t i = 0; i < flags->count; i++)
        if (strcmp(flags->items[i].option->name, name) == 0)
            return &flags->items[i];
    return NULL;
}
