#include "cli/command.h"

#include <string.h>

#include "base/memory.h"
#include "cli/console.h"

const char *const COMMAND_SEARCH_COMMON[] = {
    "hold", "min-weight", "max-weight", "limit", "attributes", "from",   "benchmark",
    "fill", "time",       "yearly",     "pick",  "budget",     "output", NULL};

bool invocation_has(const Invocation *invocation, const char *flag)
{
    for (size_t i = 0; i < invocation->flag_count; i++)
        if (strcmp(invocation->flags[i], flag) == 0)
            return true;
    return false;
}

void invocation_say_idle_on_runs(const Invocation *invocation)
{
    const Option *const tables[] = {SETTINGS_OPTIONS, READ_OPTIONS};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const Option *option = tables[i]; option->name; option++)
            if (invocation_has(invocation, option->name) && strcmp(option->name, "maximise") != 0 &&
                strcmp(option->name, "encoding") != 0)
                console_say("--%s has no effect on saved runs: it needs a new search",
                            option->name);
}

Settings command_settings(const Command *command)
{
    Settings settings = settings_default();
    settings.seed = command->seed;
    return settings;
}
