#include "cli/batch.h"
#include "cli/commands.h"
#include "report/archive_export.h"

const Command COMMAND_RUN = {
    .name = "run",
    .operands = "[FILE]",
    .summary = "search for the front without the explorer, and write it",
    .examples = "  paretop run prices.csv\n"
                "  paretop run prices.csv --hold 5..8 --max-weight 25% --fill -o front.csv\n"
                "  paretop run port1.txt --method uniform --runs 20 -o uniform.json\n"
                "  paretop run port1.txt --steps 100000 --seed 1 --format sets\n",
    .most_files = 1,
    .groups = TAKES_SETTINGS | TAKES_READING | TAKES_OUTPUT,
    .formats = ARCHIVE_FORMATS,
    .run = batch_run,
};
