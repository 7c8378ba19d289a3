#include "tui/steering.h"

#include "base/number.h"
#include "base/random.h"
#include "tui/dialogues/menu.h"

enum { STUDY_RUNS = 20 };

static bool has_instance(App *app)
{
    if (!app->engine.instance)
        app_say(app, STYLE_WARNING, "No data is open to search: o opens a file.");
    return app->engine.instance != NULL;
}

static Settings next_settings(App *app)
{
    Settings settings = app->settings;
    if (!settings.seed.chosen)
        settings.seed = (Seed){app->next_seed, true};
    app->next_seed = random_fresh_seed();
    return settings;
}

static Entry *queue(App *app, const Settings *settings)
{
    Error error;
    app->glance = 0;
    Entry *entry = engine_queue(&app->engine, settings, NULL, &error);
    if (entry)
        app_warn(app, &app->engine.notes);
    else
        menu_tell(app, "Cannot run", "%s.\n\np changes the settings.", error.message);
    return entry;
}

Entry *steering_run(App *app)
{
    Engine *engine = &app->engine;
    if (!has_instance(app))
        return NULL;
    if (engine->job && engine_pending(engine) == 0 && engine->active->archive->count == 1)
        engine_end_run(engine);
    else if (engine->job)
        app_say(app, STYLE_TEXT, "This run is next in the queue.");
    Settings settings = next_settings(app);
    Entry *entry = queue(app, &settings);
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
    Entry *entries[METHOD_COUNT];
    for (int method = 0; method < METHOD_COUNT; method++) {
        settings.method = (Method)method;
        entries[method] = queue(app, &settings);
        if (!entries[method])
            return;
    }
    app->shelf.shown = app->shelf.marks[SIDE_A] = entries[METHOD_ITERATIVE];
    app->shelf.marks[SIDE_B] = entries[METHOD_UNIFORM];
    app_say(app, STYLE_TEXT, "Queued %d runs. View 5 compares A and B as they arrive; x stops.",
            STUDY_RUNS * METHOD_COUNT);
}

static void fill(App *app)
{
    Error error;
    app->glance = 0;
    if (!app->shelf.shown)
        app_say(app, STYLE_WARNING, "There is no run to fill: r starts one.");
    else if (!engine_fill(&app->engine, app->shelf.shown, &error))
        app_say(app, STYLE_WARNING, "%s", error.message);
    else if (app->engine.progress.phase != PHASE_FILLING)
        app_say(app, STYLE_TEXT, "The fill will follow the last λ.");
}

static bool is_held(const Engine *engine)
{
    return engine->paused || engine->stepping;
}

bool steering_act(App *app, Verb verb)
{
    Engine *engine = &app->engine;
    switch (verb) {
    case VERB_METHOD:
        app->settings.method = (Method)((app->settings.method + 1) % METHOD_COUNT);
        steering_run(app);
        return true;
    case VERB_RUN:
        steering_run(app);
        return true;
    case VERB_PAUSE:
    case VERB_RESUME:
        engine_set_paused(engine, engine->job && verb == VERB_PAUSE);
        engine_set_stepping(engine, false);
        return true;
    case VERB_STOP:
        engine_stop(engine);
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

bool steering_offers(const App *app, Verb verb)
{
    const Engine *engine = &app->engine;
    switch (verb) {
    case VERB_RUN:
    case VERB_METHOD:
        return engine->instance != NULL;
    case VERB_PAUSE:
    case VERB_RESUME:
        return engine->job && is_held(engine) == (verb == VERB_RESUME);
    case VERB_STOP:
        return engine->job != NULL;
    case VERB_FILL:
        return engine->instance && entry_run(app->shelf.shown) &&
               (!engine->job || (engine_is_showing(engine, app->shelf.shown) &&
                                 engine->progress.phase != PHASE_FILLING));
    default:
        return true;
    }
}

static void text_report_run(App *app, const Run *run)
{
    size_t barren = 0;
    for (size_t i = 0; i < run->iteration_count; i++)
        barren += run->iterations[i].returned == 0;
    if (barren > 0)
        app_say(app, STYLE_WARNING,
                "%zu of %zu λ found nothing feasible: p can give them more time.", barren,
                run->iteration_count);
    if (run->fill.thinned)
        app_say(app, STYLE_WARNING,
                "The front outgrew max-points, and was thinned evenly to %s points.",
                number_grouped(run->front.count).text);
}

bool steering_update(App *app)
{
    Engine *engine = &app->engine;
    const Entry *searched = engine_is_showing(engine, app->shelf.shown) ? engine->active : NULL;
    bool was_busy = engine->job != NULL;
    bool was_blank = searched && entry_run(searched)->front.count == 0;
    Error error;
    if (!engine_update(engine, &error))
        menu_tell(app, "The search failed", "%s.\n\nWhat it had found is kept.", error.message);
    else if (searched && !engine->job && entry_run(searched))
        text_report_run(app, entry_run(searched));
    const Run *run = entry_run(app->shelf.shown);
    return was_busy != (engine->job != NULL) || (was_blank && run && run->front.count > 0);
}
