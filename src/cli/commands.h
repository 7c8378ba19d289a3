/* Every command of the program. */
#ifndef PARETOP_CLI_COMMANDS_H
#define PARETOP_CLI_COMMANDS_H

#include "cli/command.h"

extern const Command COMMAND_EXPLORE;
extern const Command COMMAND_RUN;
extern const Command COMMAND_INFO;
extern const Command COMMAND_EXPORT;
extern const Command COMMAND_COMPARE;
extern const Command COMMAND_STUDY;
extern const Command COMMAND_MERGE;
extern const Command COMMAND_GENERATE;

enum { COMMAND_COUNT = 8 };

/* COMMAND_EXPLORE, which is used when none is named, comes first. */
extern const Command *const COMMANDS[COMMAND_COUNT];

const Command *commands_find(const char *name);

#endif
