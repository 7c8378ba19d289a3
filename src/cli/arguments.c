#include "cli/arguments.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/paths.h"
#include "base/text.h"
#include "cli/command_line.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "report/foreign_format.h"

static bool apply(Arguments *arguments, FlagValue given, bool repeated, Error *error)
{
    Invocation *invocation = &arguments->invocation;
    const Option *option = given.flag->option;
    FlagTarget target = given.flag->target;
    void *values = target == TARGET_OWN        ? arguments->own
                   : target == TARGET_SETTINGS ? (void *)&invocation->settings
                   : target == TARGET_READING  ? (void *)&invocation->reading
                                               : (void *)&arguments->general;
    char joined[2 * OPTION_VALUE_SIZE];
    if (repeated && option->is_list) {
        option_format(option, values, joined, sizeof joined);
        text_append(joined, sizeof joined, ",%s", given.value);
        given.value = joined;
    }
    if (!option_parse(option, given.value, values, error))
        return false;
    if (target == TARGET_PRESET)
        settings_apply_preset(&invocation->settings, arguments->general.preset);
    arguments->chose_moves |= strcmp(option->name, "moves") == 0;
    return true;
}

static bool is_repeat(const FlagValues *given, size_t index)
{
    for (size_t i = 0; i < index; i++)
        if (given->items[i].flag == given->items[index].flag)
            return true;
    return false;
}

/* A preset goes first, so that other flags override it wherever they stand. */
static bool apply_all(Arguments *arguments, const FlagValues *given, const char *dashes,
                      Error *error)
{
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < given->count; i++) {
            FlagValue item = given->items[i];
            if ((item.flag->target == TARGET_PRESET) == (pass == 0) &&
                !apply(arguments, item, is_repeat(given, i), error)) {
                error_prefix(error, "%s%s: ", dashes, item.flag->option->name);
                return false;
            }
        }
    }
    return true;
}

/* Only the search, the explorer's looks and the risk-free rate have defaults. How to read an input
 * or where to write is a fact of one file, and would be silently wrong for the next. */
static bool is_configurable(const Command *command, const Flag *flag)
{
    return flag && (flag->target == TARGET_SETTINGS || flag->target == TARGET_PRESET ||
                    (flag->target == TARGET_OWN && command == &COMMAND_EXPLORE) ||
                    strcmp(flag->option->name, "risk-free") == 0);
}

static bool apply_config(Arguments *arguments, const Flags *flags, Error *error)
{
    const Config *config = &arguments->config;
    if (!config_load(&arguments->config, error))
        return false;
    if (config->read_fault != 0)
        console_say("cannot read %s, so its settings are not used: %s", config->path,
                    strerror(config->read_fault));
    Flags known = flags_of(&COMMAND_EXPLORE);
    FlagValues given = {0};
    bool applied = true;
    for (size_t i = 0; applied && i < config->count; i++) {
        const ConfigEntry *entry = &config->entries[i];
        const Flag *flag = flags_find(flags, entry->name);
        if (!is_configurable(&COMMAND_EXPLORE, flags_find(&known, entry->name)))
            console_say("%s: ignoring '%s', which is not a setting", config->path, entry->name);
        else if (is_configurable(arguments->command, flag))
            applied = flag_values_add(&given, flag, entry->value, error);
    }
    applied = applied && apply_all(arguments, &given, "", error);
    free(given.items);
    if (!applied) {
        error_prefix(error, "%s: ", config->path);
        error->kind = ERROR_FAILURE;
    }
    return applied;
}

static bool name_flags(Arguments *arguments, const FlagValues *given, Error *error)
{
    arguments->flag_names = memory_array(given->count, sizeof(char *));
    if (!arguments->flag_names)
        return error_no_memory(error);
    for (size_t i = 0; i < given->count; i++)
        arguments->flag_names[i] = given->items[i].flag->option->name;
    arguments->invocation.flags = arguments->flag_names;
    arguments->invocation.flag_count = given->count;
    return true;
}

static bool choose_format(Arguments *arguments, Error *error)
{
    const Format *formats = arguments->command->formats;
    const General *general = &arguments->general;
    Format format =
        general->format != FORMAT_AUTO ? general->format : format_of_path(general->output);
    arguments->invocation.output = general->output;
    arguments->invocation.format = format != FORMAT_AUTO ? format : formats[0];
    if (format == FORMAT_AUTO && !foreign_format_check(general->output, error))
        return false;
    if (format == FORMAT_AUTO && general->output && strchr(paths_base_name(general->output), '.'))
        console_say("the ending of %s names no format, so it will hold %s", general->output,
                    FORMAT_NAMES[formats[0]]);
    char known[128] = "";
    for (; *formats != FORMAT_AUTO; formats++) {
        if (*formats == arguments->invocation.format)
            return true;
        text_append(known, sizeof known, "%s%s", *known ? ", " : "", FORMAT_NAMES[*formats]);
    }
    return error_usage(error, "%s cannot write %s; --format may be %s", arguments->command->name,
                       FORMAT_NAMES[format], known);
}

/* Only a saved run may be written over itself, since the new file holds all that the old did. */
static bool protect_inputs(const Arguments *arguments, Error *error)
{
    const Invocation *invocation = &arguments->invocation;
    ReadOptions reading = invocation->reading;
    const char **named[READ_OPTIONS_MOST_PATHS];
    size_t count = read_options_paths(&reading, named);
    bool resaves = invocation->format == FORMAT_JSON && !invocation_has(invocation, "samples") &&
                   (arguments->command == &COMMAND_MERGE || arguments->command == &COMMAND_EXPORT);
    for (size_t i = 0; !resaves && i < count + invocation->file_count; i++) {
        const char *input = i < count ? *named[i] : invocation->files[i - count];
        if (invocation->output && paths_name_one_file(input, invocation->output))
            return error_usage(error, "%s is an input, and would be lost: write to another file",
                               invocation->output);
    }
    return true;
}

static bool check_operands(const Arguments *arguments, Error *error)
{
    const Command *command = arguments->command;
    const Invocation *invocation = &arguments->invocation;
    if (invocation->file_count > command->most_files)
        return error_usage(error, "'%s' is one argument too many%s",
                           invocation->files[command->most_files],
                           command->groups & TAKES_SETTINGS
                               ? "; give several tables as their folder, and several objectives "
                                 "with --qubo or --cut"
                               : "");
    if (invocation->file_count < command->least_files)
        return error_usage(error, "%s needs %s", command->name, command->operands);
    if (arguments->named || invocation->file_count == 0 || access(invocation->files[0], F_OK) == 0)
        return true;
    for (size_t i = 0; i < COMMAND_COUNT; i++) {
        if (!command_line_is_typo(invocation->files[0], COMMANDS[i]->name))
            continue;
        if (strcmp(invocation->files[0], COMMANDS[i]->name) == 0)
            return error_usage(error, "the command '%s' must come first", COMMANDS[i]->name);
        return error_usage(error, "'%s' is neither a command nor a file; did you mean '%s'?",
                           invocation->files[0], COMMANDS[i]->name);
    }
    return true;
}

static bool interpret(Arguments *arguments, const Flags *flags, const FlagValues *given,
                      Error *error)
{
    Invocation *invocation = &arguments->invocation;
    arguments->general.help |= invocation_has(invocation, "help");
    arguments->general.version = invocation_has(invocation, "version");
    if (arguments->general.help || arguments->general.version)
        return true;
    bool has_defaults =
        (arguments->command->groups & TAKES_SETTINGS) || flags_find(flags, "risk-free");
    if (has_defaults && !apply_config(arguments, flags, error))
        return false;
    invocation->configured = invocation->settings;
    /* Steps take the place of time, so steps from the file would mute a time that was typed. */
    if (invocation_has(invocation, "time"))
        invocation->settings.steps = 0;
    if (!apply_all(arguments, given, "--", error))
        return false;
    if (arguments->chose_moves || arguments->general.preset == PRESET_PAPER)
        settings_prefer_annealer(&invocation->settings);
    return check_operands(arguments, error) &&
           (!(arguments->command->groups & TAKES_OUTPUT) ||
            (choose_format(arguments, error) && protect_inputs(arguments, error)));
}

bool arguments_parse(Arguments *arguments, int argc, char **argv, Error *error)
{
    arguments->general.help = argc > 1 && strcmp(argv[1], "help") == 0;
    int skipped = arguments->general.help;
    const Command *named = argc > skipped + 1 ? commands_find(argv[skipped + 1]) : NULL;
    const Command *command = named ? named : &COMMAND_EXPLORE;
    arguments->command = command;
    arguments->named = named != NULL;
    skipped += arguments->named;

    arguments->own = memory_copy(command->defaults, 1, command->defaults_size);
    if (!arguments->own)
        return error_no_memory(error);
    Invocation *invocation = &arguments->invocation;
    invocation->own = arguments->own;
    invocation->settings = command_settings(command);

    Flags flags = flags_of(command);
    FlagValues given = {0};
    bool parsed = command_line_read(&flags, argc - skipped, argv + skipped, &given, error);
    invocation->files = argv + skipped + optind;
    invocation->file_count = argc > skipped + optind ? (size_t)(argc - skipped - optind) : 0;
    parsed = parsed && name_flags(arguments, &given, error) &&
             interpret(arguments, &flags, &given, error);
    free(given.items);
    return parsed;
}

void arguments_clear(Arguments *arguments)
{
    free(arguments->own);
    free(arguments->flag_names);
    config_clear(&arguments->config);
}
