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
#include "io/study_folder.h"
#include "report/study_table.h"
#include "results/merge.h"

/* A random seed would differ from shard to shard, and after an interruption. */
enum { DEFAULT_SEED = 1 };

static const Format FORMATS[] = {FORMAT_TEXT, FORMAT_CSV, FORMAT_MARKDOWN, FORMAT_AUTO};

typedef struct {
    Instance *instance;
    Problem *problem;
    Archive *archives[METHOD_COUNT]; /* in the order of --methods */
} Entry;

typedef struct {
    const StudyOptions *options;
    const ReadOptions *reading;
    Settings settings;
    Entry *entries;
    StudyBlock *blocks;
    size_t count;        /* of entries, and of blocks */
    size_t found;        /* runs of this shard that were already saved */
    BatchPlace progress; /* among the rest */
} Study;

/* One run of one method on one instance, each counted from 0. */
typedef struct {
    size_t entry, method, run;
} Task;

static bool is_sharded(const Study *study)
{
    return study->options->shard.count > 1;
}

/* Every shard gets some runs of each method, so that a slow machine handicaps no one method. */
static bool is_ours(const Study *study, Task task)
{
    Shard shard = study->options->shard;
    size_t archive = task.entry * study->options->methods.count + task.method;
    return (archive * study->settings.runs + task.run + 1) % shard.count ==
           shard.number % shard.count;
}

static Archive *set_of(const Study *study, Task task)
{
    return study->entries[task.entry].archives[task.method];
}

static bool is_saved(const Study *study, Task task)
{
    const char *folder = study->options->folder;
    return folder &&
           access(study_folder_run(folder, set_of(study, task), task.run).text, F_OK) == 0;
}

static bool prepare_entry(Study *study, size_t index, const char *path, Error *error)
{
    Entry *entry = &study->entries[index];
    if (!(entry->instance = batch_load(path, study->reading, error)))
        return false;
    for (size_t i = 0; i < index; i++)
        if (strcmp(study->entries[i].instance->name, entry->instance->name) == 0)
            return error_set(error, "two instances are called %s; rename one",
                             entry->instance->name);
    if (!(entry->problem = batch_problem(entry->instance, &study->settings, error))) {
        error_prefix(error, "%s: ", entry->instance->name);
        return false;
    }
    Settings settings = study->settings;
    settings_settle(&settings, entry->problem->summary.kind);
    for (size_t i = 0; i < study->options->methods.count; i++) {
        settings.method = study->options->methods.items[i];
        if (!(entry->archives[i] =
                  archive_create(&entry->problem->summary, &settings, NULL, error)))
            return false;
    }
    return true;
}

static bool check_saved(const Study *study, Task task, const Archive *single, Error *error)
{
    if (single->count != 1 || single->runs[0]->partial)
        return error_set(error, "it does not hold one whole run");
    if (!merge_check(set_of(study, task), single, error))
        return false;
    uint64_t first_seed = single->runs[0]->seed - task.run;
    return first_seed == study->settings.seed.value ||
           error_set(error, "it was made with --seed %" PRIu64 ", not %" PRIu64, first_seed,
                     study->settings.seed.value);
}

static Archive *load_saved(const Study *study, Task task, Error *error)
{
    StudyPath path = study_folder_run(study->options->folder, set_of(study, task), task.run);
    Archive *single = load_archive(path.text, &(ReadOptions){0}, error);
    if (!single || check_saved(study, task, single, error))
        return single;
    error_prefix(error, "%s belongs to another study, so use another --dir: ", path.text);
    archive_free(single);
    return NULL;
}

/* Counts the work, and opens one run of each archive so that a wrong folder is refused at once. */
static bool survey_archive(Study *study, Task task, Error *error)
{
    bool checked = false;
    for (task.run = 0; task.run < study->settings.runs; task.run++) {
        bool saved = is_saved(study, task);
        study->found += saved && is_ours(study, task);
        study->progress.count += !saved && is_ours(study, task);
        if (saved && !checked) {
            Archive *single = load_saved(study, task, error);
            if (!single)
                return false;
            archive_free(single);
            checked = true;
        }
    }
    return true;
}

static bool prepare(Study *study, const Invocation *invocation, Error *error)
{
    for (size_t i = 0; i < study->count; i++) {
        if (!prepare_entry(study, i, invocation->file_count > 0 ? invocation->files[i] : NULL,
                           error))
            return false;
        for (size_t method = 0; method < study->options->methods.count; method++)
            if (!survey_archive(study, (Task){i, method, 0}, error))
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
static Archive *search_single(Study *study, Task task, Error *error)
{
    const Problem *problem = study->entries[task.entry].problem;
    const char *folder = study->options->folder;
    Settings settings = set_of(study, task)->settings;
    settings.runs = 1;
    settings.seed.value = study->settings.seed.value + task.run;
    Archive *single = archive_create(&problem->summary, &settings, NULL, error);
    bool done =
        single && batch_search(problem, single, settings.seed.value, study->progress, error);
    if (done && (single->count == 0 || single->runs[0]->partial)) {
        error_format(error, ERROR_CANCELLED, "interrupted");
        done = false;
    }
    if (done && (!folder || study_folder_save_run(folder, single, task.run, error))) {
        study->progress.index++;
        return single;
    }
    archive_free(single);
    return NULL;
}

static bool do_task(Study *study, Task task, Error *error)
{
    if (batch_signal() != 0) {
        error_format(error, ERROR_CANCELLED, "interrupted");
        return false;
    }
    bool saved = is_saved(study, task);
    if (!is_ours(study, task) || (saved && is_sharded(study)))
        return true;
    Archive *single = saved ? load_saved(study, task, error) : search_single(study, task, error);
    bool done =
        single && (is_sharded(study) || merge_into(set_of(study, task), single, NULL, error));
    archive_free(single);
    return done;
}

/* Failing to save an archive loses nothing, so it does not hold back the table. */
static void save_archives(const Study *study, const Entry *entry)
{
    Error error;
    for (size_t i = 0; study->options->folder && i < study->options->methods.count; i++)
        if (!study_folder_save_archive(study->options->folder, entry->archives[i], &error))
            console_say("%s", error.message);
}

static void clear_entry(Entry *entry)
{
    for (size_t i = 0; i < METHOD_COUNT; i++)
        archive_free(entry->archives[i]);
    problem_free(entry->problem);
    instance_free(entry->instance);
    *entry = (Entry){0};
}

/* The methods take turns, so that a change in the machine's load falls on all alike. */
static bool do_entry(Study *study, size_t index, Error *error)
{
    Entry *entry = &study->entries[index];
    size_t methods = study->options->methods.count;
    for (size_t run = 0; run < study->settings.runs; run++)
        for (size_t method = 0; method < methods; method++)
            if (!do_task(study, (Task){index, method, run}, error))
                return false;
    if (is_sharded(study))
        return true;
    save_archives(study, entry);
    bool measured = study_measure(&study->blocks[index], entry->archives, methods,
                                  study->options->reference, error);
    clear_entry(entry);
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
    /* A study of QUBOs alone uses flips whatever the settings say, and its table must say so. */
    bool any_market = false;
    for (size_t i = 0; i < study->count; i++)
        any_market |= study->entries[i].instance->market != NULL;
    settings_settle(&study->settings, any_market ? PROBLEM_PORTFOLIO : PROBLEM_QUBO);
    batch_catch_signals();
    bool done = true;
    for (size_t i = 0; done && i < study->count; i++)
        done = do_entry(study, i, error);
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
    study.entries = memory_array(study.count, sizeof(Entry));
    study.blocks = memory_array(study.count, sizeof(StudyBlock));
    bool ready = study.entries && study.blocks;
    bool done = ready ? carry_out(&study, invocation, error) : error_no_memory(error);
    for (size_t i = 0; ready && i < study.count; i++) {
        clear_entry(&study.entries[i]);
        study_clear(&study.blocks[i]);
    }
    free(study.entries);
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
    .most_files = SIZE_MAX,
    .groups = TAKES_SETTINGS | TAKES_READING | TAKES_OUTPUT,
    .seed = {DEFAULT_SEED, true},
    .formats = FORMATS,
    .options = STUDY_OPTIONS,
    .defaults = &STUDY_DEFAULTS,
    .defaults_size = sizeof STUDY_DEFAULTS,
    .run = run_study,
};
