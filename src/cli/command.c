#include "cli/command.h"

#include <string.h>

bool invocation_has(const Invocation *invocation, const char *flag)
{
    for (size_t i = 0; i < invocation->flag_count; i++)
        if (strcmp(invocation->flags[i], flag) == 0)
            return true;
    return false;
}

Settings command_settings(const Command *command)
{
    Settings settings = settings_default();
    settings.seed = command->seed;
    return settings;
}
