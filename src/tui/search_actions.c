#include "tui/search_actions.h"

#include "base/number.h"
#include "base/random.h"
#include "tui/dialogues/menu.h"

enum { STUDY_RUNS = 20 };

static bool has_instance(App *app)
{
    if (!app->queue.instance)
        app_say(app, STYLE_WARNING, "No data is open to search: o opens a file.");
    return app->queue.instance != NULL;
}

static Settings next_settings(App *app)
{
    Settings settings = app->settings;
    if (!settings.seed.chosen)
        settings.seed = (Seed){app->next_seed, true};
    app->next_seed = random_fresh_seed();
    return settings;
}

static ArchiveEntry *queue_runs(App *app, const Settings *settings)
{
    Error error;
    app->automatic = 0;
    ArchiveEntry *entry = run_queue_add(&app->queue, settings, NULL, &error);
    if (entry)
        app_warn(app, &app->queue.notes);
    else
        menu_tell(app, "Cannot run", "%s.\n\np changes the settings.", error.message);
    return entry;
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
    Settings settings = next_settings(app);
    ArchiveEntry *entry = queue_runs(app, &settings);
    if (entry && app->view == SCOPE_DATA)
        app->view = SCOPE_FRONT;
    return entry;
}

static void queue_study(App *app)
{
    if (!has_instance(app))
        return;
    Settings settings = next_settings(app);
    settings.runs = STUDY_RUNS;
    ArchiveEntry *entries[METHOD_COUNT];
    for (int method = 0; method < METHOD_COUNT; method++) {
        settings.method = (Method)method;
        entries[method] = queue_runs(app, &settings);
        if (!entries[method])
            return;
    }
    app->archives.shown = app->archives.marks[SIDE_A] = entries[METHOD_ITERATIVE];
    app->archives.marks[SIDE_B] = entries[METHOD_UNIFORM];
    app_say(app, STYLE_TEXT, "Queued %d runs. View 5 compares A and B as they arrive; x stops.",
            STUDY_RUNS * METHOD_COUNT);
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
        app->settings.method = (Method)((app->settings.method + 1) % METHOD_COUNT);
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

static void warn_about_run(App *app, const Run *run)
{
    size_t infeasible = 0;
    for (size_t i = 0; i < run->iteration_count; i++)
        infeasible += run->iterations[i].returned == 0;
    if (infeasible > 0)
        app_say(app, STYLE_WARNING,
                "%zu of %zu λ found nothing feasible: p can give them more time.", infeasible,
                run->iteration_count);
    if (run->fill.thinned)
        app_say(app, STYLE_WARNING,
                "The front outgrew max-points, and was thinned evenly to %s points.",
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
        menu_tell(app, "The search failed", "%s.\n\nWhat it had found is kept.", error.message);
    else if (searched && !queue->job && entry_run(searched))
        warn_about_run(app, entry_run(searched));
    return was_busy != (queue->job != NULL) || (was_blank && app_front(app));
}
