/* paretop export: a saved run, an instance's QUBO, or another solver's samples. */
#include <math.h>
#include <string.h>
#include <sys/stat.h>

#include "base/number.h"
#include "base/paths.h"
#include "base/text.h"
#include "cli/batch.h"
#include "cli/batch_run.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "io/input_options.h"
#include "io/qubo/qbsolv_folder.h"
#include "io/qubo/solver_samples.h"
#include "report/archive_export.h"
#include "search/lambda.h"
#include "search/search.h"

/* Of the search for each objective's bounds. It counts steps, so that Q is always the same. */
enum { BOUNDS_STEPS = 50000, BOUNDS_SEED = 1 };

#define SHARES_TOLERANCE 0.021

/* The numbers of --lambda; there are none unless it is given. */
typedef struct {
    Weighting values;
    size_t count;
} Shares;

typedef struct {
    Presentation presentation;
    const char *folder;
    Shares lambda;
    const char *samples;
} ExportOptions;

static bool parse_lambda(const Option *option, const char *text, void *field, Error *error)
{
    Shares shares = {.count = 0};
    for (const char *at = text;; at++) {
        char number[OPTION_VALUE_SIZE];
        size_t length = strcspn(at, ",");
        text_format(number, sizeof number, "%.*s", (int)length, at);
        if (shares.count == MOST_OBJECTIVES)
            return error_usage(error, "there are at most %d objectives", MOST_OBJECTIVES);
        if (!OPTION_NUMBER.parse(option, number, &shares.values.f[shares.count++], error))
            return false;
        at += length;
        if (*at == '\0')
            break;
    }
    *(Shares *)field = shares;
    return true;
}

static void format_lambda(const Option *option, const void *field, char *text, size_t size)
{
    (void)option;
    const Shares *shares = field;
    text[0] = '\0';
    for (size_t k = 0; k < shares->count; k++)
        text_append(text, size, "%s%s", k > 0 ? "," : "", number_exact(shares->values.f[k]).text);
}

static const OptionType LAMBDA_TYPE = {parse_lambda, format_lambda};

static const Option OPTIONS[] = {
    PRESENTATION_PICK_OPTIONS,
    PRESENTATION_UNIT_OPTIONS,
    {"dir", "DIR", "the folder for --format qubo", &OPTION_TEXT,
     .offset = offsetof(ExportOptions, folder)},
    {"lambda", "X,...", "write the single matrix Q, with these shares on the objectives",
     &LAMBDA_TYPE, .offset = offsetof(ExportOptions, lambda), .least = 0, .most = 1},
    {"samples", "FILE", "decode another solver's bit strings into a saved run", &OPTION_TEXT,
     .offset = offsetof(ExportOptions, samples)},
    {0},
};

static const ExportOptions DEFAULTS = {.folder = NULL};

static const Format FORMATS[] = {FORMAT_TEXT, FORMAT_CSV,  FORMAT_JSON, FORMAT_SETS,
                                 FORMAT_SVG,  FORMAT_QUBO, FORMAT_AUTO};

/* The last share may be left out, since they add up to 1; nearly will do, as for thirds. */
static bool complete_lambda(Shares shares, size_t objectives, Weighting *lambda, Error *error)
{
    if (shares.count != objectives && shares.count + 1 != objectives)
        return error_usage(error,
                           "--lambda needs a share for each objective, or for all but the last, "
                           "and the problem has %zu",
                           objectives);
    double sum = 0;
    for (size_t k = 0; k < shares.count; k++)
        sum += shares.values.f[k];
    bool whole = shares.count == objectives;
    if (whole ? fabs(sum - 1) > SHARES_TOLERANCE : sum > 1 + 1e-12)
        return error_usage(error, "the shares of --lambda add up to %g, not 1", sum);
    *lambda = shares.values;
    for (size_t k = 0; whole && k < objectives; k++)
        lambda->f[k] /= sum;
    if (!whole)
        lambda->f[shares.count] = fmax(1 - sum, 0);
    return true;
}

static bool is_corner(Weighting lambda)
{
    size_t used = 0;
    for (size_t k = 0; k < MOST_OBJECTIVES; k++)
        used += lambda.f[k] > 0;
    return used == 1;
}

static bool solved_every_lambda(const Run *run, Error *error)
{
    for (size_t i = 0; i < run->iteration_count; i++)
        if (run->iterations[i].returned == 0)
            return error_set(error, "no feasible solution was found to rescale the objectives by; "
                                    "try more --steps");
    return true;
}

/* As a run rescales the first lambda after its corners: by their best solutions. */
static bool rescale(const Invocation *invocation, const Problem *problem, Scalarisation *single,
                    Error *error)
{
    Settings settings = settings_default();
    size_t objectives = problem->summary.objective_count;
    settings.lambdas = objectives;
    settings.top = 1;
    settings.threads = invocation->settings.threads;
    settings.steps = invocation_has(invocation, "steps") && invocation->settings.steps > 0
                         ? invocation->settings.steps
                         : BOUNDS_STEPS;
    settings.seed = (Seed){BOUNDS_SEED, true};
    settings_settle(&settings, &problem->summary);
    Run *run = NULL;
    bool found = search_run(problem, &settings, BOUNDS_SEED, NULL, &run, error) &&
                 solved_every_lambda(run, error);
    if (found)
        single->weighting = lambda_weighting(single->lambda, objectives, lambda_bounds(run));
    run_free(run);
    return found;
}

static bool export_qubo(const Invocation *invocation, const Problem *problem, Error *error)
{
    const ExportOptions *options = invocation->own;
    if (!problem_check_qubo(problem, "--format qubo", error))
        return false;
    if (options->lambda.count == 0)
        return qbsolv_folder_write(problem, NULL, options->folder, error);
    size_t objectives = problem->summary.objective_count;
    Scalarisation single = {.penalty = invocation->settings.penalty};
    if (!complete_lambda(options->lambda, objectives, &single.lambda, error))
        return false;
    single.weighting = single.lambda;
    if (!is_corner(single.lambda) && !rescale(invocation, problem, &single, error))
        return false;
    if (single.penalty == 0)
        single.penalty = problem_momc(problem, single.weighting);
    if (!qbsolv_folder_write(problem, &single, options->folder, error))
        return false;
    char description[256];
    qbsolv_folder_describe(&single, objectives, description, sizeof description);
    console_say("%s", description);
    return true;
}

static bool export_samples(const Invocation *invocation, const Problem *problem, Error *error)
{
    const ExportOptions *options = invocation->own;
    SampleCounts counts;
    Archive *archive =
        samples_read(options->samples, problem, &invocation->settings, &counts, error);
    if (!archive)
        return false;
    console_say("%s of %s samples are infeasible; %s are on the front",
                number_grouped(counts.infeasible).text, number_grouped(counts.total).text,
                number_grouped(archive->runs[0]->front.count).text);
    bool chosen =
        invocation_has(invocation, "format") || format_of_path(invocation->output) != FORMAT_AUTO;
    const char *path = invocation->file_count > 0 ? invocation->files[0] : NULL;
    bool written =
        input_options_record(&archive->input, path, &invocation->reading, error) &&
        archive_export(archive, &options->presentation, chosen ? invocation->format : FORMAT_JSON,
                       invocation->output, error);
    archive_destroy(archive);
    return written;
}

static bool export_instance(const Invocation *invocation, const char *path, Error *error)
{
    const ExportOptions *options = invocation->own;
    Instance *instance = batch_load(path, &invocation->reading, error);
    Problem *problem = instance ? batch_problem(instance, &invocation->settings, error) : NULL;
    bool done = problem && (options->samples ? export_samples(invocation, problem, error)
                                             : export_qubo(invocation, problem, error));
    problem_free(problem);
    instance_free(instance);
    return done;
}

static bool export_saved(const Invocation *invocation, const char *path, Error *error)
{
    Archive *archive = load_archive(path, &invocation->reading, error);
    if (!archive) {
        /* The likeliest slip is an instance without the flags that say what to make of it. */
        Error ignored;
        struct stat status;
        bool rereadable = stat(path, &status) == 0 && !S_ISFIFO(status.st_mode);
        Instance *instance =
            rereadable ? load_instance(path, &invocation->reading, NULL, &ignored) : NULL;
        if (instance)
            (void)error_usage(error,
                              "%s is an instance, not a saved run: give --format qubo and "
                              "--dir, or --samples",
                              path);
        instance_free(instance);
        return false;
    }
    const Presentation *presentation = &((const ExportOptions *)invocation->own)->presentation;
    invocation_say_idle_on_runs(invocation);
    bool written = batch_run_write(archive, presentation, invocation, error);
    archive_destroy(archive);
    return written;
}

static bool run_export(const Invocation *invocation, Error *error)
{
    const ExportOptions *options = invocation->own;
    const char *path = invocation->file_count > 0 ? invocation->files[0] : NULL;
    bool qubo = invocation->format == FORMAT_QUBO || options->folder || options->lambda.count > 0;
    if (qubo && options->samples)
        return error_usage(error, "--samples cannot go with --format qubo, --dir or --lambda");
    if (qubo && (!options->folder || invocation->output))
        return error_usage(error, "a QUBO is several files: name their folder with --dir, not -o");
    if (qubo && invocation_has(invocation, "format") && invocation->format != FORMAT_QUBO)
        return error_usage(error, "--dir and --lambda go only with --format qubo");
    if (qubo || options->samples)
        return export_instance(invocation, path, error);
    if (!path)
        return error_usage(error, "export needs a saved run, or --format qubo, or --samples");
    if (options->presentation.pick.rule != PICK_NONE && invocation->output &&
        paths_name_one_file(path, invocation->output))
        return error_usage(error, "the rest of %s would be lost: write the pick to another file",
                           path);
    return export_saved(invocation, path, error);
}

const Command COMMAND_EXPORT = {
    .name = "export",
    .operands = "FILE",
    .summary = "write a saved run, or an instance's QUBO, in another format",
    .examples = "  paretop export runs.json -o front.csv\n"
                "  paretop export port1.txt --format qubo --dir qubo --lambda 0.5\n"
                "  paretop export port1.txt --samples answers.txt -o theirs.json\n",
    .common = (const char *const[]){"pick", "budget", "yearly", "risk-free", "output", NULL},
    .most_files = 1,
    .groups = TAKES_SETTINGS | TAKES_READING | TAKES_OUTPUT,
    .formats = FORMATS,
    .options = OPTIONS,
    .defaults = &DEFAULTS,
    .defaults_size = sizeof DEFAULTS,
    .run = run_export,
};
