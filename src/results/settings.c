#include "results/settings.h"

#include <inttypes.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/random.h"
#include "base/text.h"
#include "problem/portfolio/stated_limit.h"

const char *const METHOD_NAMES[] = {"random", "uniform", "iterative", "dichotomic", NULL};
const char *const MOVES_NAMES[] = {"exchange", "flip", NULL};
const char *const PRESET_NAMES[] = {"quick", "paper", "default", NULL};

/* Below 2^53, so that any reader of JSON keeps a seed whole. */
#define LARGEST_SEED 9e15

static const char per_bit_suffix[] = "/bit";

/* Copies what comes before `separator` and returns what comes after it, or NULL if it is absent. */
static const char *split(const char *text, const char *separator, char *head, size_t size)
{
    const char *found = strstr(text, separator);
    size_t length = found ? (size_t)(found - text) : strlen(text);
    text_format(head, size, "%.*s", length < size ? (int)length : 0, text);
    return found ? found + strlen(separator) : NULL;
}

static bool parse_duration(const Option *option, const char *text, void *field, Error *error)
{
    char head[64];
    const char *tail = split(text, per_bit_suffix, head, sizeof head);
    Duration duration = {.per_bit = tail != NULL};
    if ((tail && *tail) || !number_parse(head, &duration.seconds) || duration.seconds <= 0 ||
        duration.seconds > option->most)
        return error_usage(error, "'%s' is not a time above 0 in seconds, such as 2 or 0.05/bit",
                           text);
    *(Duration *)field = duration;
    return true;
}

static void format_duration(const Option *option, const void *field, char *text, size_t size)
{
    (void)option;
    const Duration *duration = field;
    text_format(text, size, "%s%s", number_exact(duration->seconds).text,
                duration->per_bit ? per_bit_suffix : "");
}

static bool parse_hold(const Option *option, const char *text, void *field, Error *error)
{
    char head[32];
    const char *tail = split(text, "..", head, sizeof head);
    uint64_t least = 0;
    uint64_t most = 0;
    if (strcmp(text, option->unset) != 0 &&
        !(number_parse_whole(head, &least) && number_parse_whole(tail ? tail : head, &most) &&
          least >= 1 && least <= most && (double)most <= option->most))
        return error_usage(error, "'%s' is not a count such as 10, or a range such as 5..10", text);
    *(Range *)field = (Range){(size_t)least, (size_t)most};
    return true;
}

static void format_hold(const Option *option, const void *field, char *text, size_t size)
{
    const Range *hold = field;
    if (hold->most == 0)
        text_format(text, size, "%s", option->unset);
    else if (hold->least == hold->most)
        text_format(text, size, "%zu", hold->least);
    else
        text_format(text, size, "%zu..%zu", hold->least, hold->most);
}

static bool parse_seed(const Option *option, const char *text, void *field, Error *error)
{
    Seed seed = {.chosen = strcmp(text, option->unset) != 0};
    if (!OPTION_COUNT.parse(option, text, &seed.value, error))
        return false;
    *(Seed *)field = seed;
    return true;
}

static void format_seed(const Option *option, const void *field, char *text, size_t size)
{
    const Seed *seed = field;
    if (seed->chosen)
        text_format(text, size, "%" PRIu64, seed->value);
    else
        text_format(text, size, "%s", option->unset);
}

/* Names can only be checked against a market, but the form can be now. */
static bool parse_limits(const Option *option, const char *text, void *field, Error *error)
{
    LimitItem item;
    text += strspn(text, ", ");
    for (const char *rest = text; *rest;)
        if (!limit_item_parse(&rest, &item, error))
            return false;
    return OPTION_STRING.parse(option, text, field, error);
}

static bool parse_command(const Option *option, const char *text, void *field, Error *error)
{
    SolverCommand *command = field;
    if (!OPTION_STRING.parse(option, text, command->text, error))
        return false;
    command->from_saved_run = false;
    return true;
}

/* Both fields begin with their text. */
static void format_string(const Option *option, const void *field, char *text, size_t size)
{
    OPTION_STRING.format(option, field, text, size);
}

static const OptionType duration_type = {parse_duration, format_duration};
static const OptionType hold_type = {parse_hold, format_hold};
static const OptionType seed_type = {parse_seed, format_seed};
static const OptionType limits_type = {parse_limits, format_string};
static const OptionType command_type = {parse_command, format_string};

#define FIELD(member) .offset = offsetof(Settings, member)

const Option SETTINGS_OPTIONS[] = {
    {"method", "M", "how each lambda is chosen", &OPTION_CHOICE, FIELD(method),
     .choices = METHOD_NAMES},
    {"lambdas", "K", "number of lambdas, counting the ends", &OPTION_COUNT, FIELD(lambdas),
     .least = 2, .most = 10000},
    {"top", "N", "solutions kept from each call of the annealer", &OPTION_COUNT, FIELD(top),
     .least = 1, .most = 1000000},
    {"time", "SECONDS", "annealing time of one run, all lambdas together", &duration_type,
     FIELD(time), .most = 1e7},
    {"steps", "N", "annealer steps for each lambda, in place of the time", &OPTION_COUNT,
     FIELD(steps), .least = 1, .most = 1e12, .unset = "off"},
    {"solver", "S", "da is the Digital Annealer; sweep is annealing as suits a CPU", &OPTION_CHOICE,
     FIELD(solver), .choices = SOLVER_NAMES},
    {"solver-command", "TEXT", "a shell command that solves the QUBO of each lambda", &command_type,
     FIELD(command)},
    {"moves", "M", "moves that keep the constraints, or single bit flips", &OPTION_CHOICE,
     FIELD(moves), .choices = MOVES_NAMES},
    {"penalty", "P", "cost of breaking a constraint with flips: momc or a number", &OPTION_NUMBER,
     FIELD(penalty), .least = 1e-30, .most = 1e30, .unset = "momc"},
    {"fill", NULL, "complete the front by local search afterwards", &OPTION_SWITCH, FIELD(fill)},
    {"fill-time", "SECONDS", "longest time that the fill may take", &OPTION_NUMBER,
     FIELD(fill_seconds), .least = 0.001, .most = 1e7},
    {"max-points", "N", "thin a filled front evenly to at most this many points", &OPTION_COUNT,
     FIELD(max_points), .least = 10, .most = 10000000},
    {"hold", "K", "assets held, as 8 or 5..8; auto is 10, but the explorer's is 1..10", &hold_type,
     FIELD(constraints.hold), .most = 1000000, .unset = "auto"},
    {"min-weight", "W", "least weight of a held asset, as 0.05 or 5%", &OPTION_FRACTION,
     FIELD(constraints.min_weight), .least = 0, .most = 1},
    {"max-weight", "W", "greatest weight of an asset", &OPTION_FRACTION,
     FIELD(constraints.max_weight), .least = 1.0 / CONSTRAINTS_MAX_LOTS, .most = 1},
    {"lot", "W", "every weight is a whole multiple of this", &OPTION_FRACTION,
     FIELD(constraints.lot), .least = 1.0 / CONSTRAINTS_MAX_LOTS, .most = 1},
    {"limit", "WHAT:A..B", "limits, such as sector:..40%,turnover:..30%,esg:60..,AAPL:5%..10%",
     &limits_type, FIELD(constraints.limits), .is_list = true},
    {"exclude", "NAMES", "assets to leave out, with commas between them", &OPTION_STRING,
     FIELD(excluded), .is_list = true},
    {"runs", "R", "number of independent runs", &OPTION_COUNT, FIELD(runs), .least = 1,
     .most = 100000},
    {"seed", "S", "seed of the first run; each later run adds 1", &seed_type, FIELD(seed),
     .most = LARGEST_SEED, .unset = "random"},
    {"threads", "T", "threads that search (auto is every allowed CPU)", &OPTION_COUNT,
     FIELD(threads), .least = 1, .most = 1024, .unset = "auto"},
    {0},
};

Settings settings_default(void)
{
    Settings settings = {
        .method = METHOD_ITERATIVE,
        .moves = MOVES_EXCHANGE,
        .fill_seconds = 30,
        .max_points = 50000,
        .constraints = {.min_weight = 0.01, .max_weight = 1, .lot = 0.01},
        .runs = 1,
    };
    settings_apply_preset(&settings, PRESET_DEFAULT);
    return settings;
}

void settings_apply_preset(Settings *settings, Preset preset)
{
    static const Duration times[] = {
        [PRESET_QUICK] = {0.2, false},
        [PRESET_PAPER] = {0.05, true},
        [PRESET_DEFAULT] = {2, false},
    };
    settings->lambdas = 10;
    settings->top = 1000;
    settings->time = times[preset];
    settings->steps = 0;
}

void settings_settle(Settings *settings, const ProblemSummary *summary)
{
    if (!settings->seed.chosen)
        settings->seed = (Seed){random_fresh_seed(), true};
    /* A penalty on a QUBO has always meant flips, and an outside solver sees only bits. */
    bool penalised = summary->kind == PROBLEM_QUBO && settings->penalty > 0;
    bool forced = !summary->has_exchange_moves || penalised ||
                  settings_solver(settings, summary->kind) == SOLVER_COMMAND;
    settings->moves_were_forced = forced;
    if (forced)
        settings->moves = MOVES_FLIP;
}

SolverKind settings_solver(const Settings *settings, ProblemKind kind)
{
    if (settings->solver != SOLVER_AUTO)
        return settings->solver;
    if (settings->command.text[0] != '\0')
        return SOLVER_COMMAND;
    bool chose_flips = settings->moves == MOVES_FLIP && !settings->moves_were_forced;
    bool of_annealer = settings->steps > 0 || settings->penalty > 0 || chose_flips;
    return kind == PROBLEM_QUBO && !of_annealer ? SOLVER_SWEEP : SOLVER_DA;
}

void settings_prefer_annealer(Settings *settings)
{
    if (settings->solver == SOLVER_AUTO && settings->command.text[0] == '\0')
        settings->solver = SOLVER_DA;
}

size_t settings_lambdas(const Settings *settings, const ProblemSummary *summary)
{
    return summary_has_one_objective(summary)
               ? 1
               : size_max((size_t)settings->lambdas, summary->objective_count);
}

bool settings_option_applies(const Option *option, ProblemKind kind)
{
    size_t constraints = offsetof(Settings, constraints);
    bool for_portfolios =
        option->offset == offsetof(Settings, excluded) ||
        (option->offset >= constraints && option->offset < constraints + sizeof(Constraints));
    return kind == PROBLEM_PORTFOLIO || !for_portfolios;
}

double settings_seconds(const Settings *settings, size_t bits)
{
    return settings->time.seconds * (settings->time.per_bit ? (double)bits : 1);
}

static bool has_value(const Option *option, const Settings *settings, const char *value)
{
    char other[OPTION_VALUE_SIZE];
    option_format(option, settings, other, sizeof other);
    return strcmp(other, value) == 0;
}

void settings_flags(const Settings *settings, const Settings *configured, char *text, size_t size)
{
    Settings defaults = settings_default();
    text[0] = '\0';
    for (const Option *option = SETTINGS_OPTIONS; option->name; option++) {
        char value[OPTION_VALUE_SIZE];
        option_format(option, settings, value, sizeof value);
        if (has_value(option, &defaults, value) &&
            (!configured || has_value(option, configured, value)))
            continue;
        /* Flips are all that most QUBOs have, and saying so would ask for the annealer. */
        if (option->offset == offsetof(Settings, moves) && settings->moves_were_forced)
            continue;
        if (!settings->fill && (option->offset == offsetof(Settings, fill_seconds) ||
                                option->offset == offsetof(Settings, max_points)))
            continue;
        text_append(text, size, " --%s", option->name);
        if (option->argument)
            shell_append_word(text, size, value);
        else if (strcmp(value, "off") == 0)
            text_append(text, size, "=off");
    }
}
