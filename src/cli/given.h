/* The options as they were given, by name and text, before their values mean anything. */
#ifndef PARETOP_CLI_GIVEN_H
#define PARETOP_CLI_GIVEN_H

#include "cli/flags.h"

typedef struct {
    const Flag *flag;
    const char *value;
} Given;

/* Empty when zeroed. The caller frees `items`. */
typedef struct {
    Given *items;
    size_t count;
    size_t capacity;
} GivenList;

bool given_add(GivenList *list, const Flag *flag, const char *value, Error *error);

/* Reads a command line with getopt_long, which moves the operands to argv[optind] and after.
 * An unknown option is an error with a suggestion. */
bool given_read(const Flags *flags, int argc, char **argv, GivenList *given, Error *error);

/* Whether what was typed could be a slip for a known word. */
bool given_is_close(const char *typed, const char *known);

#endif
