/* --help and --version, made from the tables of commands and options. */
#ifndef PARETOP_CLI_HELP_H
#define PARETOP_CLI_HELP_H

#include "cli/command.h"

/* The help of the default command also lists the others. */
bool help_print(const Command *command, Error *error);

bool help_print_version(Error *error);

#endif
