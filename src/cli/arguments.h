/* From the command line and the configuration file to an Invocation. */
#ifndef PARETOP_CLI_ARGUMENTS_H
#define PARETOP_CLI_ARGUMENTS_H

#include "cli/flags.h"
#include "io/config.h"

/* The invocation borrows from the rest, and from argv. */
typedef struct {
    const Command *command; /* set even if parsing fails */
    bool named;             /* the command was on the command line */
    bool chose_moves;       /* there or in the configuration */
    Invocation invocation;
    General general;
    void *own;
    const char **flag_names;
    Config config;
} Arguments;

/* `arguments` starts zeroed, and needs clearing even after a failure. */
bool arguments_parse(Arguments *arguments, int argc, char **argv, Error *error);
void arguments_clear(Arguments *arguments);

#endif
