#include "cli/batch.h"

#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>

#include "base/clock.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/output_file.h"
#include "base/paths.h"
#include "base/text.h"
#include "cli/console.h"
#include "report/archive_export.h"
#include "search/search.h"

#define PROGRESS_SECONDS 0.1

static volatile sig_atomic_t caught_signal;

static void catch_signal(int number)
{
    caught_signal = number;
}

void batch_catch_signals(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        struct sigaction action = {.sa_handler = catch_signal, .sa_flags = SA_RESTART};
        struct sigaction before;
        sigaction(numbers[i], &action, &before);
        /* Under nohup a hang-up is ignored, and must stay so. */
        if (numbers[i] == SIGHUP && before.sa_handler == SIG_IGN)
            sigaction(numbers[i], &before, NULL);
    }
}

int batch_signal(void)
{
    return caught_signal;
}

Instance *batch_load(const char *path, const ReadOptions *options, Error *error)
{
    char *demo = NULL;
    if (!path && !read_options_name_input(options)) {
        path = demo = paths_bundled(LOAD_DEMO);
        if (!demo) {
            error_format(error, ERROR_FAILURE, "the demo, %s, is not installed: name a FILE",
                         LOAD_DEMO);
            return NULL;
        }
        console_say("no FILE given: using the synthetic demo market");
    }
    Instance *instance = load_instance(path, options, NULL, error);
    if (instance)
        console_warn(&instance->notes);
    free(demo);
    return instance;
}

Problem *batch_problem(const Instance *instance, const Settings *settings, Error *error)
{
    Notes notes = {0};
    Problem *problem =
        problem_create(instance, &settings->constraints, settings->excluded, &notes, error);
    console_warn(&notes);
    notes_clear(&notes);
    return problem;
}

typedef struct {
    const Archive *archive;
    BatchPlace place;
    double next_drawing;
} Meter;

static bool show_progress(void *context, Search *search, const SearchProgress *progress)
{
    (void)search;
    Meter *meter = context;
    if (clock_now() < meter->next_drawing)
        return caught_signal == 0;
    meter->next_drawing = clock_now() + PROGRESS_SECONDS;
    char label[256];
    text_format(label, sizeof label, "%s, %s", meter->archive->summary.name, meter->archive->label);
    if (meter->place.count > 1)
        text_append(label, sizeof label, ", run %zu/%zu", meter->place.index + 1,
                    meter->place.count);
    bool filling = progress->phase == PHASE_FILLING;
    if (filling)
        text_append(label, sizeof label, ", filling: %.1f s", progress->seconds);
    else
        text_append(label, sizeof label, ", λ %zu/%" PRIu64, progress->iteration + 1,
                    meter->archive->settings.lambdas);
    double runs_done = (double)meter->place.index + (filling ? 1 : progress->fraction);
    console_progress(runs_done / (double)meter->place.count, label);
    return caught_signal == 0;
}

static void say_shortfalls(const Archive *archive, const Run *run)
{
    size_t expansions_in_vain = 0;
    for (size_t i = 0; i < run->iteration_count; i++)
        expansions_in_vain += run->iterations[i].returned == 0;
    if (expansions_in_vain > 0 && !run->partial)
        console_say("no feasible solution was found for %zu of the %zu λ; try more time or a "
                    "larger --penalty%s",
                    expansions_in_vain, run->iteration_count,
                    archive->summary.kind == PROBLEM_QUBO ? ", and check the constraint's constant"
                                                          : "");
    if (run->fill.outcome == FILL_TIMED_OUT)
        console_say("the fill stopped at its --fill-time of %g s, before it was done",
                    archive->settings.fill_seconds);
    if (run->fill.thinned)
        console_say("the front has more than %s points (--max-points) and was thinned evenly to %s",
                    number_grouped(archive->settings.max_points).text,
                    number_grouped(run->front.count).text);
}

bool batch_search(const Problem *problem, Archive *archive, uint64_t seed, BatchPlace place,
                  Error *error)
{
    Meter meter = {archive, place, 0};
    Observer observer = {show_progress, &meter, .wants_trace = false};
    Run *run = NULL;
    bool searched = search_run(problem, &archive->settings, seed, &observer, &run, error);
    console_clear_progress();
    if (!run)
        return false;
    say_shortfalls(archive, run);
    Error later;
    return archive_add(archive, run, searched ? error : &later) && searched;
}

static size_t points_found(const Archive *archive)
{
    size_t points = 0;
    for (size_t i = 0; i < archive->count; i++)
        points += archive->runs[i]->front.count;
    return points;
}

/* What was found is written even if the search was cut short. */
static bool search_and_write(const Invocation *invocation, const Problem *problem, Archive *archive,
                             Error *error)
{
    size_t runs = (size_t)archive->settings.runs;
    bool searched = true;
    batch_catch_signals();
    for (size_t i = 0; searched && i < runs && (i == 0 || caught_signal == 0); i++)
        searched = batch_search(problem, archive, archive->settings.seed.value + i,
                                (BatchPlace){i, runs}, error);
    if (!searched && points_found(archive) == 0)
        return false;
    if (!searched)
        console_say("%s", error->message);
    if (!searched || caught_signal != 0)
        console_say("stopped early: writing what was found, marked as partial");
    if (!archive_export(archive, invocation->format, invocation->output, error))
        return false;
    if (points_found(archive) == 0 && caught_signal == 0)
        return error_set(error, "no feasible solution was found");
    return searched || error_set(error, "the search did not finish");
}

static void say_idle_flags(const Invocation *invocation, const Settings *settings, ProblemKind kind)
{
    for (const Option *option = SETTINGS_OPTIONS; option->name; option++)
        if (!settings_option_applies(option, kind) && invocation_has(invocation, option->name))
            console_say("--%s has no effect on a QUBO", option->name);
    const struct {
        const char *flag;
        bool idle;
        const char *when;
    } cases[] = {
        {"penalty", settings->moves != MOVES_FLIP, "without --moves flip"},
        {"time", settings->steps > 0, "with --steps"},
        {"fill-time", !settings->fill, "without --fill"},
        {"max-points", !settings->fill, "without --fill"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        if (cases[i].idle && invocation_has(invocation, cases[i].flag))
            console_say("--%s has no effect %s", cases[i].flag, cases[i].when);
}

static bool run_problem(const Invocation *invocation, const Problem *problem, Error *error)
{
    Settings settings = invocation->settings;
    settings_settle(&settings, problem->summary.kind);
    say_idle_flags(invocation, &settings, problem->summary.kind);
    if (!invocation->settings.seed.chosen &&
        (invocation->format != FORMAT_TEXT || invocation->output))
        console_say("seed %" PRIu64, settings.seed.value);
    Archive *archive = archive_create(&problem->summary, &settings, NULL, error);
    bool done = archive && search_and_write(invocation, problem, archive, error);
    archive_free(archive);
    return done;
}

bool batch_run(const Invocation *invocation, Error *error)
{
    if (!output_check(invocation->output, error))
        return false;
    const char *path = invocation->file_count > 0 ? invocation->files[0] : NULL;
    Instance *instance = batch_load(path, &invocation->reading, error);
    Problem *problem = instance ? batch_problem(instance, &invocation->settings, error) : NULL;
    bool done = problem && run_problem(invocation, problem, error);
    problem_free(problem);
    instance_free(instance);
    return done;
}
