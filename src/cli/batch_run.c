#include "cli/batch.h"

#include <inttypes.h>
#include <math.h>

#include "base/memory.h"
#include "base/output_file.h"
#include "cli/batch_run.h"
#include "cli/console.h"
#include "io/input_options.h"
#include "report/archive_export.h"
#include "results/archive_text.h"
#include "results/order_list.h"
#include "results/picked_archive.h"

static size_t points_found(const Archive *archive)
{
    size_t points = 0;
    for (size_t i = 0; i < archive->count; i++)
        points += archive->runs[i]->front.count;
    return points;
}

static void warn_of_units(const Archive *archive, const Presentation *presentation)
{
    const ProblemSummary *summary = &archive->summary;
    if (presentation->units.yearly && summary->periods_per_year == 0)
        console_say("--yearly has no effect: %s", summary->kind == PROBLEM_PORTFOLIO
                                                      ? "the period of these data is unknown"
                                                      : "these are no portfolios");
    const Nondominated *front = archive->count > 0 ? &archive->runs[0]->front : NULL;
    if (presentation->pick.rule == PICK_RISK &&
        pick_periods(summary, presentation_basis(presentation)) < summary->periods_per_year &&
        front && front->count > 0 &&
        presentation->pick.target > sqrt(front->points[front->count - 1].f1))
        console_say("every portfolio is within that risk for %s; for a year's, add --yearly",
                    archive_text_unit(summary, false));
}

static void warn_of_budget(const Archive *archive, const Presentation *presentation)
{
    Notes notes = {0};
    Archive *picked = picked_archive_create(archive, presentation->pick,
                                            presentation_basis(presentation), true, &(Error){0});
    if (picked)
        order_list_warn(&picked->summary, nondominated_solution(&picked->runs[0]->front, 0),
                        presentation->budget, &notes);
    console_warn(&notes);
    notes_clear(&notes);
    archive_destroy(picked);
}

bool batch_run_write(const Archive *archive, const Presentation *presentation,
                     const Invocation *invocation, Error *error)
{
    warn_of_units(archive, presentation);
    if (!archive_export(archive, presentation, invocation->format, invocation->output, error))
        return false;
    if (presentation->budget > 0)
        warn_of_budget(archive, presentation);
    return true;
}

/* What was found is written even if the search was cut short. */
static bool search_and_write(const Invocation *invocation, const Presentation *presentation,
                             const Problem *problem, Archive *archive, Error *error)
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
    if (!batch_run_write(archive, presentation, invocation, error))
        return false;
    if (points_found(archive) == 0 && batch_signal() == 0)
        return error_set(error, "no feasible solution was found");
    return searched || error_set(error, "the search did not finish");
}

static void say_idle_flags(const Invocation *invocation, const Settings *settings,
                           const ProblemSummary *summary)
{
    for (const Option *option = SETTINGS_OPTIONS; option->name; option++)
        if (!settings_option_applies(option, summary->kind) &&
            invocation_has(invocation, option->name))
            console_say("--%s has no effect on a QUBO", option->name);
    const struct {
        const char *flag;
        bool idle;
        const char *when;
    } cases[] = {
        {"penalty", settings->moves != MOVES_FLIP, "without --moves flip"},
        {"moves", !summary->has_exchange_moves && invocation->settings.moves != MOVES_FLIP,
         "on a QUBO that has only flips"},
        {"solver-command", settings_solver(settings, summary->kind) != SOLVER_COMMAND,
         "with another --solver"},
        {"method", summary_has_one_objective(summary), "with one objective"},
        {"lambdas", summary_has_one_objective(summary), "with one objective"},
        {"time", settings->steps > 0 && settings_solver(settings, summary->kind) != SOLVER_COMMAND,
         "with --steps"},
        {"fill-time", !settings->fill, "without --fill"},
        {"max-points", !settings->fill, "without --fill"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        if (cases[i].idle && invocation_has(invocation, cases[i].flag))
            console_say("--%s has no effect %s", cases[i].flag, cases[i].when);
}

static bool run_problem(const Invocation *invocation, const Presentation *presentation,
                        const Problem *problem, Error *error)
{
    Settings settings = invocation->settings;
    settings_settle(&settings, &problem->summary);
    say_idle_flags(invocation, &settings, &problem->summary);
    if (!invocation->settings.seed.chosen &&
        (invocation->format != FORMAT_TEXT || invocation->output))
        console_say("seed %" PRIu64, settings.seed.value);
    const char *path = invocation->file_count > 0 ? invocation->files[0] : NULL;
    Archive *archive = archive_create(&problem->summary, &settings, NULL, error);
    bool done = archive &&
                input_options_record(&archive->input, path, &invocation->reading, error) &&
                search_and_write(invocation, presentation, problem, archive, error);
    archive_destroy(archive);
    return done;
}

bool batch_run(const Invocation *invocation, Error *error)
{
    return batch_run_as(invocation, &(Presentation){0}, error);
}

bool batch_run_as(const Invocation *invocation, const Presentation *presentation, Error *error)
{
    if (!output_check(invocation->output, error))
        return false;
    const char *path = invocation->file_count > 0 ? invocation->files[0] : NULL;
    Instance *instance = batch_load(path, &invocation->reading, error);
    Problem *problem = instance ? batch_problem(instance, &invocation->settings, error) : NULL;
    bool done = problem &&
                archive_export_check(&problem->summary, presentation, invocation->format, error) &&
                run_problem(invocation, presentation, problem, error);
    problem_free(problem);
    instance_free(instance);
    return done;
}
