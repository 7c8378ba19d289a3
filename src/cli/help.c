#include "cli/help.h"

#include <ctype.h>
#include <string.h>

#include "base/output_file.h"
#include "base/text.h"
#include "cli/commands.h"
#include "cli/flags.h"
#include "solver/kernel.h"

/* What follows this stays on one line. */
#define DEFAULT_MARK "(default: "

enum { PAGE_WIDTH = 79, HELP_COLUMN = 27, TEXT_SIZE = 2048 };

/* Starts at column `at`, and wraps to `indent`. */
static void print_wrapped(FILE *stream, const char *text, size_t at, size_t indent)
{
    char clean[TEXT_SIZE];
    text_clean(clean, sizeof clean, text, true);
    const char *word = clean;
    for (bool first = true; *word; first = false) {
        size_t length = strncmp(word, DEFAULT_MARK, strlen(DEFAULT_MARK)) == 0 ? strlen(word)
                                                                               : strcspn(word, " ");
        if (first ? at > indent : at + 1 + length > PAGE_WIDTH) {
            fputc('\n', stream);
            at = 0;
        }
        size_t spaces = at <= indent ? indent - at : 1;
        fprintf(stream, "%*s%.*s", (int)spaces, "", (int)length, word);
        at += spaces + length;
        word += length + strspn(word + length, " ");
    }
    fputc('\n', stream);
}

static bool offers(const Command *command, const Flag *flag, size_t choice)
{
    if (flag->option->choices != FORMAT_NAMES)
        return true;
    for (const Format *format = command->formats; *format != FORMAT_AUTO; format++)
        if (*format == choice)
            return true;
    return false;
}

static void append_default(const Command *command, const Flag *flag, char *text)
{
    Settings settings = command_settings(command);
    const void *defaults = flag->target == TARGET_SETTINGS ? (const void *)&settings
                           : flag->target == TARGET_OWN    ? command->defaults
                                                           : NULL;
    char value[256] = "";
    if (defaults && flag->option->argument)
        option_format(flag->option, defaults, value, sizeof value);
    if (*value)
        text_append(text, TEXT_SIZE, " " DEFAULT_MARK "%s)", value);
}

static void print_flag(FILE *stream, const Command *command, const Flag *flag)
{
    const Option *option = flag->option;
    char name[TEXT_SIZE] = "      ";
    if (option->letter)
        text_format(name, sizeof name, "  -%c, ", option->letter);
    text_append(name, sizeof name, "--%s%s%s  ", option->name, option->argument ? "=" : "",
                option->argument ? option->argument : "");
    char text[TEXT_SIZE];
    text_format(text, sizeof text, "%s", option->help);
    const char *separator = ": ";
    for (size_t i = 0; option->choices && option->choices[i]; i++) {
        if (offers(command, flag, i)) {
            text_append(text, sizeof text, "%s%s", separator, option->choices[i]);
            separator = ", ";
        }
    }
    append_default(command, flag, text);
    size_t width = strlen(name);
    fprintf(stream, "%.*s", (int)(width > HELP_COLUMN ? width - 2 : width), name);
    print_wrapped(stream, text, width, HELP_COLUMN);
}

static bool is_common(const Command *command, const Flag *flag)
{
    for (const char *const *name = command->common; name && *name; name++)
        if (strcmp(flag->option->name, *name) == 0)
            return true;
    return false;
}

static void print_flags(FILE *stream, const Command *command)
{
    static const char *const headings[] = {
        [TARGET_OWN] = "Options",   [TARGET_SETTINGS] = "Search", [TARGET_PRESET] = NULL,
        [TARGET_READING] = "Input", [TARGET_OUTPUT] = "Output",   [TARGET_GENERAL] = "General",
    };
    Flags flags = flags_of(command);
    if (command->common)
        fputs("\nCommon options:\n", stream);
    for (const char *const *name = command->common; name && *name; name++) {
        const Flag *flag = flags_find(&flags, *name);
        if (flag)
            print_flag(stream, command, flag);
    }
    const Flag *last = NULL;
    for (const Flag *flag = flags.items; flag < flags.items + flags.count; flag++) {
        if (is_common(command, flag))
            continue;
        if (headings[flag->target] && (!last || last->target != flag->target))
            fprintf(stream, "\n%s:\n", headings[flag->target]);
        print_flag(stream, command, flag);
        last = flag;
    }
}

static void print_commands(FILE *stream)
{
    enum { SUMMARY_COLUMN = 12 };
    fputs("\nCommands:\n", stream);
    for (size_t i = 1; i < COMMAND_COUNT; i++) {
        fprintf(stream, "  %-*s", SUMMARY_COLUMN - 2, COMMANDS[i]->name);
        print_wrapped(stream, COMMANDS[i]->summary, SUMMARY_COLUMN, SUMMARY_COLUMN);
    }
}

static bool write_help(FILE *stream, const Command *command)
{
    const char *space = *command->operands ? " " : "";
    bool is_default = command == &COMMAND_EXPLORE;
    if (is_default)
        fprintf(stream,
                "Usage: paretop [OPTION]... %s\n  or:  paretop COMMAND [OPTION]... [FILE]...\n",
                command->operands);
    else
        fprintf(stream, "Usage: paretop %s [OPTION]...%s%s\n", command->name, space,
                command->operands);
    fprintf(stream, "%c%s.\n", toupper((unsigned char)*command->summary), command->summary + 1);
    if (is_default)
        print_commands(stream);
    print_flags(stream, command);
    fprintf(stream, "\nExamples:\n%s", command->examples);
    fputs("\nExit status: 0 on success, 1 for bad input or a failure, 2 for wrong usage.\n",
          stream);
    fputs(is_default ? "See 'paretop COMMAND --help', paretop(1) and paretop(5) for more.\n"
                     : "See paretop(1) and paretop(5) for more.\n",
          stream);
    return true;
}

bool help_print(const Command *command, Error *error)
{
    Output output;
    return output_open(&output, NULL, error) &&
           output_close(&output, write_help(output.stream, command), error);
}

bool help_print_version(Error *error)
{
    const Kernel *kernel = kernel_choose(error);
    Output output;
    if (!kernel || !output_open(&output, NULL, error))
        return false;
    fprintf(output.stream, "paretop %s\nKernel: %s\nLicence: MIT. There is no warranty.\n",
            PACKAGE_VERSION, kernel->name);
    return output_close(&output, true, error);
}
