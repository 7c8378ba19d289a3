/* paretop export: a saved run, an instance's QUBO, or another solver's samples. */
#include <math.h>
#include <sys/stat.h>

#include "base/number.h"
#include "base/paths.h"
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

typedef struct {
    Presentation presentation;
    const char *folder;
    double lambda1; /* NaN unless given */
    const char *samples;
} ExportOptions;

static bool parse_lambda(const Option *option, const char *text, void *field, Error *error)
{
    return OPTION_NUMBER.parse(option, text, field, error);
}

static void format_lambda(const Option *option, const void *field, char *text, size_t size)
{
    text[0] = '\0';
    if (!isnan(*(const double *)field))
        OPTION_NUMBER.format(option, field, text, size);
}

static const OptionType LAMBDA_TYPE = {parse_lambda, format_lambda};

static const Option OPTIONS[] = {
    PRESENTATION_PICK_OPTIONS,
    PRESENTATION_UNIT_OPTIONS,
    {"dir", "DIR", "the folder for --format qubo", &OPTION_TEXT,
     .offset = offsetof(ExportOptions, folder)},
    {"lambda", "X", "write the single matrix Q, with this lambda on the first objective",
     &LAMBDA_TYPE, .offset = offsetof(ExportOptions, lambda1), .least = 0, .most = 1},
    {"samples", "FILE", "decode another solver's bit strings into a saved run", &OPTION_TEXT,
     .offset = offsetof(ExportOptions, samples)},
    {0},
};

static const ExportOptions DEFAULTS = {.lambda1 = NAN};

static const Format FORMATS[] = {FORMAT_TEXT, FORMAT_CSV,  FORMAT_JSON, FORMAT_SETS,
                                 FORMAT_SVG,  FORMAT_QUBO, FORMAT_AUTO};

/* As the third lambda of a run is rescaled: by the best solutions of the two ends. */
static bool rescale(const Invocation *invocation, const Problem *problem, Scalarisation *single,
                    Error *error)
{
    Settings settings = settings_default();
    settings.lambdas = 2;
    settings.top = 1;
    settings.threads = invocation->settings.threads;
    settings.steps = invocation_has(invocation, "steps") && invocation->settings.steps > 0
                         ? invocation->settings.steps
                         : BOUNDS_STEPS;
    settings.seed = (Seed){BOUNDS_SEED, true};
    settings_settle_for(&settings, &problem->summary);
    Run *run = NULL;
    bool found = search_run(problem, &settings, BOUNDS_SEED, NULL, &run, error) &&
                 ((run->iterations[0].returned > 0 && run->iterations[1].returned > 0) ||
                  error_set(error, "no feasible solution was found to rescale the objectives by; "
                                   "try more --steps"));
    if (found)
        single->weighting = lambda_rescale(single->lambda1, lambda_bounds(run));
    run_free(run);
    return found;
}

static bool export_qubo(const Invocation *invocation, const Problem *problem, Error *error)
{
    const ExportOptions *options = invocation->own;
    if (!problem_check_qubo(problem, "--format qubo", error))
        return false;
    double lambda1 = options->lambda1;
    if (isnan(lambda1))
        return qbsolv_folder_write(problem, NULL, options->folder, error);
    /* The two ends are not rescaled. */
    Scalarisation single = {lambda1, {{lambda1, 1 - lambda1}}, invocation->settings.penalty};
    if (lambda1 > 0 && lambda1 < 1 && !rescale(invocation, problem, &single, error))
        return false;
    if (single.penalty == 0)
        single.penalty = problem_momc(problem, single.weighting);
    if (!qbsolv_folder_write(problem, &single, options->folder, error))
        return false;
    console_say("Q = %g B + %g D + α G, with α = %g", single.weighting.f1, single.weighting.f2,
                single.penalty);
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
        archive_export_as(archive, &options->presentation,
                          chosen ? invocation->format : FORMAT_JSON, invocation->output, error);
    archive_free(archive);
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
    batch_run_warn_of_units(archive, presentation);
    bool written =
        archive_export_as(archive, presentation, invocation->format, invocation->output, error);
    archive_free(archive);
    return written;
}

static bool run_export(const Invocation *invocation, Error *error)
{
    const ExportOptions *options = invocation->own;
    const char *path = invocation->file_count > 0 ? invocation->files[0] : NULL;
    bool qubo = invocation->format == FORMAT_QUBO || options->folder || !isnan(options->lambda1);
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
    .most_files = 1,
    .groups = TAKES_SETTINGS | TAKES_READING | TAKES_OUTPUT,
    .formats = FORMATS,
    .options = OPTIONS,
    .defaults = &DEFAULTS,
    .defaults_size = sizeof DEFAULTS,
    .run = run_export,
};
