/* paretop study: methods by instances by runs, as in the paper's Table 1. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/output_file.h"
#include "base/text.h"
#include "cli/batch.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/study_options.h"
#include "io/input_options.h"
#include "io/study_folder.h"
#include "report/study_table.h"
#include "results/merge.h"
#include "search/lambda.h"

/* A random seed would differ from shard to shard, and after an interruption. */
enum { DEFAULT_SEED = 1 };

static const Format FORMATS[] = {FORMAT_TEXT, FORMAT_CSV, FORMAT_MARKDOWN, FORMAT_AUTO};

typedef struct {
    Instance *instance;
    Problem *problem;
    Archive *archives[METHOD_COUNT]; /* in the order of --methods */
} StudyInstance;

typedef struct {
    const StudyOptions *options;
    const ReadOptions *reading;
    Settings settings;
    StudyInstance *instances;
    StudyBlock *blocks;
    size_t count;        /* of instances, and of blocks */
    size_t found;        /* runs of this shard that were already saved */
    BatchPlace progress; /* among the rest */
} Study;

/* One run of one method on one instance, each counted from 0. */
typedef struct {
    size_t instance, method, run;
} StudyRun;

static bool is_sharded(const Study *study)
{
    return study->options->shard.count > 1;
}

/* Every shard gets some runs of each method, so that a slow machine handicaps no one method. */
static bool is_ours(const Study *study, StudyRun which)
{
    Shard shard = study->options->shard;
    size_t archive = which.instance * study->options->methods.count + which.method;
    return (archive * study->settings.runs + which.run + 1) % shard.count ==
           shard.number % shard.count;
}

static Archive *archive_of(const Study *study, StudyRun which)
{
    return study->instances[which.instance].archives[which.method];
}

static bool is_saved(const Study *study, StudyRun which)
{
    const char *folder = study->options->folder;
    return folder &&
           access(study_folder_run(folder, archive_of(study, which), which.run).text, F_OK) == 0;
}

static bool prepare_instance(Study *study, size_t index, const char *path, Error *error)
{
    StudyInstance *studied = &study->instances[index];
    if (!(studied->instance = batch_load(path, study->reading, error)))
        return false;
    for (size_t i = 0; i < index; i++)
        if (strcmp(study->instances[i].instance->name, studied->instance->name) == 0)
            return error_set(error, "two instances are called %s; rename one",
                             studied->instance->name);
    if (!(studied->problem = batch_problem(studied->instance, &study->settings, error))) {
        error_prefix(error, "%s: ", studied->instance->name);
        return false;
    }
    if (summary_has_one_objective(&studied->problem->summary))
        return error_set(error,
                         "%s has one objective, so there are no λ methods to study; compare the "
                         "runs of 'paretop run --runs' instead",
                         studied->instance->name);
    Settings settings = study->settings;
    settings_settle(&settings, &studied->problem->summary);
    for (size_t i = 0; i < study->options->methods.count; i++) {
        settings.method = study->options->methods.items[i];
        if (!lambda_check(settings.method, studied->problem->summary.objective_count, error))
            return false;
        if (!(studied->archives[i] =
                  archive_create(&studied->problem->summary, &settings, NULL, error)) ||
            !input_options_record(&studied->archives[i]->input, path, study->reading, error))
            return false;
    }
    return true;
}

static bool check_saved(const Study *study, StudyRun which, const Archive *single, Error *error)
{
    if (single->count != 1 || single->runs[0]->partial)
        return error_set(error, "it does not hold one whole run");
    if (!merge_check(archive_of(study, which), single, error))
        return false;
    uint64_t first_seed = single->runs[0]->seed - which.run;
    return first_seed == study->settings.seed.value ||
           error_set(error, "it was made with --seed %" PRIu64 ", not %" PRIu64, first_seed,
                     study->settings.seed.value);
}

static Archive *load_saved(const Study *study, StudyRun which, Error *error)
{
    StudyPath path = study_folder_run(study->options->folder, archive_of(study, which), which.run);
    Archive *single = load_archive(path.text, &(ReadOptions){0}, error);
    if (!single || check_saved(study, which, single, error))
        return single;
    error_prefix(error, "%s belongs to another study, so use another --dir: ", path.text);
    archive_destroy(single);
    return NULL;
}

/* Counts the work, and opens one run of each archive so that a wrong folder is refused at once. */
static bool count_saved_runs(Study *study, StudyRun which, Error *error)
{
    bool checked = false;
    for (which.run = 0; which.run < study->settings.runs; which.run++) {
        bool saved = is_saved(study, which);
        study->found += saved && is_ours(study, which);
        study->progress.count += !saved && is_ours(study, which);
        if (saved && !checked) {
            Archive *single = load_saved(study, which, error);
            if (!single)
                return false;
            archive_destroy(single);
            checked = true;
        }
    }
    return true;
}

static bool prepare(Study *study, const Invocation *invocation, Error *error)
{
    for (size_t i = 0; i < study->count; i++) {
        if (!prepare_instance(study, i, invocation->file_count > 0 ? invocation->files[i] : NULL,
                              error))
            return false;
        for (size_t method = 0; method < study->options->methods.count; method++)
            if (!count_saved_runs(study, (StudyRun){i, method, 0}, error))
                return false;
    }
    if (study->found > 0)
        console_say("resuming: %zu of %zu runs are already in %s", study->found,
                    study->found + study->progress.count, study->options->folder);
    /* A finished study only needs to be read. */
    return !study->options->folder || (study->progress.count == 0 && study->found > 0) ||
           study_folder_prepare(study->options->folder, error);
}

/* A run that a signal cut short is dropped: it would count against its method. */
static Archive *search_single(Study *study, StudyRun which, Error *error)
{
    const Problem *problem = study->instances[which.instance].problem;
    const char *folder = study->options->folder;
    Settings settings = archive_of(study, which)->settings;
    settings.runs = 1;
    settings.seed.value = study->settings.seed.value + which.run;
    Archive *single = archive_create(&problem->summary, &settings, NULL, error);
    bool done = single &&
                (input_record_copy(&single->input, &archive_of(study, which)->input) ||
                 error_no_memory(error)) &&
                batch_search(problem, single, settings.seed.value, study->progress, error);
    if (done && (single->count == 0 || single->runs[0]->partial)) {
        error_format(error, ERROR_CANCELLED, "interrupted");
        done = false;
    }
    if (done && (!folder || study_folder_save_run(folder, single, which.run, error))) {
        study->progress.index++;
        return single;
    }
    archive_destroy(single);
    return NULL;
}

static bool do_run(Study *study, StudyRun which, Error *error)
{
    if (batch_signal() != 0) {
        error_format(error, ERROR_CANCELLED, "interrupted");
        return false;
    }
    bool saved = is_saved(study, which);
    if (!is_ours(study, which) || (saved && is_sharded(study)))
        return true;
    Archive *single = saved ? load_saved(study, which, error) : search_single(study, which, error);
    bool done =
        single && (is_sharded(study) || merge_into(archive_of(study, which), single, NULL, error));
    archive_destroy(single);
    return done;
}

/* Failing to save an archive loses nothing, so it does not hold back the table. */
static void save_archives(const Study *study, const StudyInstance *studied)
{
    Error error;
    for (size_t i = 0; study->options->folder && i < study->options->methods.count; i++)
        if (!study_folder_save_archive(study->options->folder, studied->archives[i], &error))
            console_say("%s", error.message);
}

static void clear_instance(StudyInstance *studied)
{
    for (size_t i = 0; i < METHOD_COUNT; i++)
        archive_destroy(studied->archives[i]);
    problem_free(studied->problem);
    instance_free(studied->instance);
    *studied = (StudyInstance){0};
}

/* The methods take turns, so that a change in the machine's load falls on all alike. */
static bool study_instance(Study *study, size_t index, Error *error)
{
    StudyInstance *studied = &study->instances[index];
    size_t methods = study->options->methods.count;
    for (size_t run = 0; run < study->settings.runs; run++)
        for (size_t method = 0; method < methods; method++)
            if (!do_run(study, (StudyRun){index, method, run}, error))
                return false;
    if (is_sharded(study))
        return true;
    save_archives(study, studied);
    bool measured = study_measure(&study->blocks[index], studied->archives, methods,
                                  study->options->reference, error);
    clear_instance(studied);
    return measured;
}

static bool report(const Study *study, const Invocation *invocation, Error *error)
{
    if (is_sharded(study)) {
        Shard shard = study->options->shard;
        size_t runs = study->found + study->progress.index;
        console_say("shard %" PRIu64 "/%" PRIu64
                    " is done: %zu run%s in %s; when all are, leave out "
                    "--shard for the table",
                    shard.number, shard.count, runs, text_plural(runs), study->options->folder);
        return true;
    }
    StudyTable table = {study->blocks, study->count, &study->settings, study->options->reference};
    Output output;
    return output_open(&output, invocation->output, error) &&
           output_close(&output,
                        study_table_write(output.stream, &table, invocation->format, error), error);
}

static void explain_interruption(const Study *study)
{
    size_t all = study->found + study->progress.count;
    if (study->options->folder)
        console_say("interrupted with %zu of %zu runs saved in %s; the same command resumes",
                    study->found + study->progress.index, all, study->options->folder);
    else
        console_say("interrupted after %zu of %zu runs; with --dir they would have been kept",
                    study->progress.index, all);
}

static bool carry_out(Study *study, const Invocation *invocation, Error *error)
{
    if (!prepare(study, invocation, error) || !output_check(invocation->output, error))
        return false;
    /* A study of QUBOs alone may use flips whatever the settings say, and its table must say so. */
    ProblemSummary all = {.kind = study->instances[0].problem->summary.kind};
    for (size_t i = 0; i < study->count; i++)
        all.has_exchange_moves |= study->instances[i].problem->summary.has_exchange_moves;
    settings_settle(&study->settings, &all);
    batch_catch_signals();
    bool done = true;
    for (size_t i = 0; done && i < study->count; i++)
        done = study_instance(study, i, error);
    console_clear_progress();
    if (done)
        return report(study, invocation, error);
    if (error->kind == ERROR_CANCELLED)
        explain_interruption(study);
    return error->kind == ERROR_CANCELLED;
}

static bool run_study(const Invocation *invocation, Error *error)
{
    StudyOptions options = *(const StudyOptions *)invocation->own;
    Study study = {&options, &invocation->reading, invocation->settings,
                   .count = size_max(invocation->file_count, 1)};
    settings_prefer_annealer(&study.settings);
    if (is_sharded(&study) && !options.folder)
        return error_usage(error, "--shard needs --dir, to save its runs in");
    if (invocation_has(invocation, "method")) {
        if (invocation_has(invocation, "methods"))
            return error_usage(error, "--method and --methods cannot be used together");
        options.methods = (Methods){{study.settings.method}, 1};
    }
    if (!study.settings.seed.chosen)
        return error_usage(error, "a study needs a fixed --seed, so that it can be resumed");
    if ((double)(study.settings.seed.value + study.settings.runs - 1) >
        option_find(SETTINGS_OPTIONS, "seed")->most)
        return error_usage(error, "--seed is too large for that many runs");
    study.instances = memory_array(study.count, sizeof(StudyInstance));
    study.blocks = memory_array(study.count, sizeof(StudyBlock));
    bool ready = study.instances && study.blocks;
    bool done = ready ? carry_out(&study, invocation, error) : error_no_memory(error);
    for (size_t i = 0; ready && i < study.count; i++) {
        clear_instance(&study.instances[i]);
        study_clear(&study.blocks[i]);
    }
    free(study.instances);
    free(study.blocks);
    return done;
}

const Command COMMAND_STUDY = {
    .name = "study",
    .operands = "FILE...",
    .summary = "tabulate methods over instances, as the paper does",
    .examples = "  paretop study port1.txt port2.txt --runs 20 --dir study\n"
                "  paretop study port?.txt --runs 20 --preset paper -o table.md\n"
                "  parallel paretop study port?.txt --runs 20 --dir d --shard {}/2 ::: 1 2\n",
    .common = COMMAND_SEARCH_COMMON,
    .most_files = SIZE_MAX,
    .groups = TAKES_SETTINGS | TAKES_READING | TAKES_OUTPUT,
    .seed = {DEFAULT_SEED, true},
    .formats = FORMATS,
    .options = STUDY_OPTIONS,
    .defaults = &STUDY_DEFAULTS,
    .defaults_size = sizeof STUDY_DEFAULTS,
    .run = run_study,
};
