/* Every command of the program. */
#ifndef PARETOP_CLI_COMMANDS_H
#define PARETOP_CLI_COMMANDS_H

#include "cli/command.h"

extern const Command COMMAND_EXPLORE __attribute__((weak));
extern const Command COMMAND_RUN;
extern const Command COMMAND_INFO __attribute__((weak));
extern const Command COMMAND_EXPORT __attribute__((weak));
extern const Command COMMAND_COMPARE __attribute__((weak));
extern const Command COMMAND_STUDY __attribute__((weak));
extern const Command COMMAND_MERGE __attribute__((weak));
extern const Command COMMAND_GENERATE __attribute__((weak));

enum { COMMAND_COUNT = 8 };

/* The first is the one used when none is named. */
extern const Command *const COMMANDS[COMMAND_COUNT];

const Command *commands_find(const char *name);

#endif
