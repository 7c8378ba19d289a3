/* The options as they were given, by name and text, before their values mean anything. */
#ifndef PARETOP_CLI_COMMAND_LINE_H
#define PARETOP_CLI_COMMAND_LINE_H

#include "cli/flags.h"

typedef struct {
    const Flag *flag;
    const char *value;
} FlagValue;

/* Empty when zeroed. The caller frees `items`. */
typedef struct {
    FlagValue *items;
    size_t count;
    size_t capacity;
} FlagValues;

bool flag_values_add(FlagValues *list, const Flag *flag, const char *value, Error *error);

/* Reads a command line with getopt_long, which moves the operands to argv[optind] and after.
 * An unknown option is an error with a suggestion. */
bool command_line_read(const Flags *flags, int argc, char **argv, FlagValues *given, Error *error);

/* Whether what was typed could be a slip for a known word. */
bool command_line_is_typo(const char *typed, const char *known);

#endif
