/* paretop export: a saved run in another format. */
#include "plot/export.h"
#include "cli/commands.h"

static bool export(const Invocation *invocation, Error *error)
{
    RunSet *set = load_runs(invocation->files[0], &invocation->reading, error);
    bool written = set && export_runs(set, invocation->format, invocation->output, error);
    runset_free(set);
    return written;
}

const Command COMMAND_EXPORT = {
    .name = "export",
    .operands = "FILE",
    .summary = "write a saved run in another format",
    .examples = "  paretop export runs.json -o front.csv\n",
    .least_files = 1,
    .most_files = 1,
    .groups = TAKES_READING | TAKES_OUTPUT,
    .formats = EXPORT_FORMATS,
    .run = export,
};
