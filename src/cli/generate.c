/* paretop generate: the prices of a synthetic market. */
#include "base/output_file.h"
#include "cli/commands.h"
#include "io/price_csv.h"

static const char *const FREQUENCY_NAMES[] = {"daily", "weekly", "monthly", NULL};

static const PriceRecipe DEFAULTS = {.assets = 60, .periods = 1000, .seed = 1};

static const Option OPTIONS[] = {
    {"assets", "N", "number of assets", &OPTION_COUNT, .offset = offsetof(PriceRecipe, assets),
     .least = 1, .most = MARKET_MAX_ASSETS},
    {"periods", "T", "number of rows of prices", &OPTION_COUNT,
     .offset = offsetof(PriceRecipe, periods), .least = 3, .most = 250000},
    {"frequency", "F", "the time from one row to the next", &OPTION_CHOICE,
     .offset = offsetof(PriceRecipe, frequency), .choices = FREQUENCY_NAMES},
    {"seed", "S", "the same seed gives the same market", &OPTION_COUNT,
     .offset = offsetof(PriceRecipe, seed), .most = 9e15},
    {0},
};

static const Format FORMATS[] = {FORMAT_CSV, FORMAT_AUTO};

static bool generate(const Invocation *invocation, Error *error)
{
    Output output;
    return output_open(&output, invocation->output, error) &&
           output_close(&output, price_csv_write(output.stream, invocation->own, error), error);
}

const Command COMMAND_GENERATE = {
    .name = "generate",
    .operands = "",
    .summary = "write the prices of a synthetic market of any size",
    .examples = "  paretop generate --assets 2000 --seed 7 -o large.csv\n"
                "  paretop generate --frequency weekly --periods 520 | paretop info -\n",
    .groups = TAKES_OUTPUT,
    .formats = FORMATS,
    .options = OPTIONS,
    .defaults = &DEFAULTS,
    .defaults_size = sizeof DEFAULTS,
    .run = generate,
};
