#include "cli/batch.h"

#include <inttypes.h>

#include "base/memory.h"
#include "base/output_file.h"
#include "cli/console.h"
#include "report/archive_export.h"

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
    for (size_t i = 0; searched && i < runs && (i == 0 || batch_signal() == 0); i++)
        searched = batch_search(problem, archive, archive->settings.seed.value + i,
                                (BatchPlace){i, runs}, error);
    if (!searched && points_found(archive) == 0)
        return false;
    if (!searched)
        console_say("%s", error->message);
    if (!searched || batch_signal() != 0)
        console_say("stopped early: writing what was found, marked as partial");
    if (!archive_export(archive, invocation->format, invocation->output, error))
        return false;
    if (points_found(archive) == 0 && batch_signal() == 0)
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
