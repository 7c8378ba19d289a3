#include "cli/commands.h"

#include <string.h>

const Command *const COMMANDS[COMMAND_COUNT] = {
    &COMMAND_EXPLORE, &COMMAND_RUN,   &COMMAND_INFO,  &COMMAND_EXPORT,
    &COMMAND_COMPARE, &COMMAND_STUDY, &COMMAND_MERGE, &COMMAND_GENERATE,
};

const Command *commands_find(const char *name)
{
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        if (strcmp(COMMANDS[i]->name, name) == 0)
            return COMMANDS[i];
    return NULL;
}
