#include "tui/search_actions.h"

#include <string.h>

#include "base/number.h"
#include "base/random.h"
#include "base/text.h"
#include "io/input_options.h"
#include "tui/dialogues/menu.h"
#include "tui/state/archive_label.h"
#include "tui/widgets/pane.h"

enum { STUDY_RUNS = 20 };

static bool has_instance(App *app)
{
    if (!app->queue.instance)
        app_say(app, STYLE_WARNING, "No data is open to search: o opens a file.");
    return app->queue.instance != NULL;
}

/* The last, dichotomic, is for two objectives only. */
static int count_methods(const App *app)
{
    const Problem *problem = app->queue.problem;
    return METHOD_COUNT - (problem && problem->summary.objective_count > 2);
}

static Settings next_settings(App *app)
{
    Settings settings = app->settings;
    if (!settings.seed.chosen)
        settings.seed = (Seed){app->next_seed, true};
    app->next_seed = random_fresh_seed();
    return settings;
}

static void answer_failure(App *app, size_t choice)
{
    if (choice == 0)
        app->request = REQUEST_SETTINGS;
}

/* A NULL label is made from what is new about the runs. */
static ArchiveEntry *queue_runs(App *app, Settings settings, const char *label)
{
    const ReadOptions *reading = &app->loader.opened.reading;
    Error error;
    app->automatic = 0;
    ArchiveEntry *entry = run_queue_add(&app->queue, &settings, label ? label : "new", &error);
    if (entry) {
        entry->reading = *reading;
        if (!label)
            archive_label_apply(&app->archives, entry);
        input_options_record(&entry->archive->input, app->loader.opened.path, reading, &error);
        app_warn(app, &app->queue.notes);
        return entry;
    }
    text_append(error.message, sizeof error.message, ".");
    menu_open(app, &(Menu){.title = "Cannot run",
                           .text = error.message,
                           .items = {{"p", "Change the settings", NULL}, {"q", "Close", NULL}},
                           .answer = answer_failure});
    return NULL;
}

/* After a change of the problem, the front before it stays in sight, to show what that costs. */
static void keep_behind(App *app, ArchiveEntry *before, const ArchiveEntry *after)
{
    const ProblemSummary *old = &before->archive->summary;
    const ProblemSummary *new = &after->archive->summary;
    if (old->fingerprint == new->fingerprint)
        return;
    ArchiveEntry *earlier = archives_find(&app->archives, app->previous);
    if (earlier)
        earlier->overlaid = false;
    app->previous = 0;
    if (old->kind == PROBLEM_PORTFOLIO && new->kind == PROBLEM_PORTFOLIO &&
        old->name &&strcmp(old->name, new->name) == 0 &&
        strcmp(old->benchmark ? old->benchmark : "", new->benchmark ? new->benchmark : "") == 0) {
        before->overlaid = true;
        app->previous = before->serial;
    }
}

ArchiveEntry *search_actions_run(App *app)
{
    RunQueue *queue = &app->queue;
    if (!has_instance(app))
        return NULL;
    if (queue->job && run_queue_pending(queue) == 0 && queue->active->archive->count == 1)
        run_queue_end_run(queue);
    else if (queue->job)
        app_say(app, STYLE_TEXT, "This run is next in the queue.");
    ArchiveEntry *before = app->archives.shown;
    ArchiveEntry *entry = queue_runs(app, next_settings(app), NULL);
    if (entry && before)
        keep_behind(app, before, entry);
    if (entry && app->view == SCOPE_DATA)
        app->view = SCOPE_FRONT;
    return entry;
}

/* A budget in steps has no time until one run has been made, and then view 4 tells it. */
static void describe_time(const Archive *archive, int runs, char *text, size_t size)
{
    double seconds = runs * settings_seconds(&archive->settings, archive->summary.bits);
    text[0] = '\0';
    if (archive->settings.steps == 0)
        text_format(text, size, ": %s %s", archive->settings.fill ? "at least" : "about",
                    pane_duration(seconds).text);
}

static void queue_study(App *app)
{
    if (!has_instance(app))
        return;
    Settings settings = next_settings(app);
    settings.runs = STUDY_RUNS;
    settings.fill &= !app->fills_unasked;
    ArchiveEntry *entries[METHOD_COUNT] = {NULL};
    int methods = count_methods(app);
    for (int method = 0; method < methods; method++) {
        settings.method = (Method)method;
        char label[32];
        text_format(label, sizeof label, "%s x%d", METHOD_NAMES[method], STUDY_RUNS);
        entries[method] = queue_runs(app, settings, label);
        if (!entries[method])
            return;
    }
    app->archives.shown = app->archives.marks[SIDE_A] = entries[METHOD_ITERATIVE];
    app->archives.marks[SIDE_B] = entries[METHOD_UNIFORM];
    char time[48];
    describe_time(entries[0]->archive, STUDY_RUNS * methods, time, sizeof time);
    app_say(app, STYLE_TEXT, "Queued %d runs%s. View 5 compares them; x stops.",
            STUDY_RUNS * methods, time);
}

static void fill(App *app)
{
    Error error;
    app->automatic = 0;
    if (!app->archives.shown)
        app_say(app, STYLE_WARNING, "There is no run to fill: r starts one.");
    else if (!run_queue_fill(&app->queue, app->archives.shown, &error))
        app_say(app, STYLE_WARNING, "%s", error.message);
    else if (app->queue.progress.phase != PHASE_FILLING)
        app_say(app, STYLE_TEXT, "The fill will follow the last λ.");
}

static bool is_held(const RunQueue *queue)
{
    return queue->paused || queue->stepping;
}

bool search_actions_act(App *app, Verb verb)
{
    RunQueue *queue = &app->queue;
    switch (verb) {
    case VERB_METHOD:
        app->settings.fill &= !app->fills_unasked;
        app->settings.method = (Method)(((int)app->settings.method + 1) % count_methods(app));
        search_actions_run(app);
        return true;
    case VERB_RUN:
        search_actions_run(app);
        return true;
    case VERB_PAUSE:
    case VERB_RESUME:
        run_queue_set_paused(queue, queue->job && verb == VERB_PAUSE);
        run_queue_set_stepping(queue, false);
        return true;
    case VERB_STOP:
        run_queue_stop(queue);
        return true;
    case VERB_FILL:
        fill(app);
        return true;
    case VERB_STUDY:
        queue_study(app);
        return true;
    default:
        return false;
    }
}

bool search_actions_offers(const App *app, Verb verb)
{
    const RunQueue *queue = &app->queue;
    switch (verb) {
    case VERB_RUN:
    case VERB_METHOD:
        return queue->instance != NULL;
    case VERB_PAUSE:
    case VERB_RESUME:
        return queue->job && is_held(queue) == (verb == VERB_RESUME);
    case VERB_STOP:
        return queue->job != NULL;
    case VERB_FILL:
        return queue->instance && app_run(app) &&
               (!queue->job || (run_queue_is_showing(queue, app->archives.shown) &&
                                queue->progress.phase != PHASE_FILLING));
    default:
        return true;
    }
}

const char *search_actions_remedy(const App *app)
{
    const Settings *settings = &app->archives.shown->archive->settings;
    if (app_solver(app) == SOLVER_COMMAND)
        return "p can change the solver's command.";
    if (settings->penalty > 0)
        return "p can give it a larger penalty, or more time.";
    return app_solver(app) == SOLVER_SWEEP ? "p can give it the solver da, or more time."
                                           : "p can give it more time.";
}

static void warn_about_run(App *app, const Run *run)
{
    size_t infeasible = 0;
    for (size_t i = 0; i < run->iteration_count; i++)
        infeasible += run->iterations[i].returned == 0;
    if (infeasible > 0 && run->front.count > 0)
        app_say(app, STYLE_WARNING, "%zu of %zu λ found nothing feasible: %s", infeasible,
                run->iteration_count, search_actions_remedy(app));
    if (run->infeasible_samples > 0)
        app_say(app, STYLE_WARNING, "%s of the solver's samples broke the constraint.",
                number_grouped(run->infeasible_samples).text);
    if (run->fill.thinned)
        app_say(app, STYLE_WARNING, "The front outgrew %s, and was thinned evenly to %s points.",
                run_most_points(run->front.solution_size) <
                        app->archives.shown->archive->settings.max_points
                    ? "its memory"
                    : "max-points",
                number_grouped(run->front.count).text);
}

bool search_actions_update(App *app)
{
    RunQueue *queue = &app->queue;
    const ArchiveEntry *searched =
        run_queue_is_showing(queue, app->archives.shown) ? queue->active : NULL;
    bool was_busy = queue->job != NULL;
    bool was_blank = searched && entry_run(searched)->front.count == 0;
    Error error;
    if (!run_queue_update(queue, &error))
        menu_tell(app, "The search failed", "%s.%s", error.message,
                  app_front(app) ? "\n\nWhat it had found is kept." : "");
    else if (searched && !queue->job && entry_run(searched))
        warn_about_run(app, entry_run(searched));
    return was_busy != (queue->job != NULL) || (was_blank && app_front(app));
}
