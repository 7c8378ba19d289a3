#include "cli/batch.h"
#include "cli/batch_run.h"
#include "cli/commands.h"
#include "report/archive_export.h"

static const Option OPTIONS[] = {PRESENTATION_PICK_OPTIONS, PRESENTATION_UNIT_OPTIONS, {0}};

static const Presentation DEFAULTS = {0};

static bool run(const Invocation *invocation, Error *error)
{
    return batch_run_as(invocation, invocation->own, error);
}

const Command COMMAND_RUN = {
    .name = "run",
    .operands = "[FILE]",
    .summary = "search for the front without the explorer, and write it",
    .examples = "  paretop run prices.csv\n"
                "  paretop run prices.csv --hold 5..8 --max-weight 25% --fill -o front.csv\n"
                "  paretop run prices.csv --fill --pick sharpe --budget 50000 -o orders.csv\n"
                "  paretop run port1.txt --method uniform --runs 20 -o uniform.json\n"
                "  paretop run port1.txt --steps 100000 --seed 1 --format sets\n",
    .common = COMMAND_SEARCH_COMMON,
    .most_files = 1,
    .groups = TAKES_SETTINGS | TAKES_READING | TAKES_OUTPUT,
    .formats = ARCHIVE_FORMATS,
    .options = OPTIONS,
    .defaults = &DEFAULTS,
    .defaults_size = sizeof DEFAULTS,
    .run = run,
};
