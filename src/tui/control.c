#include "tui/control.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/random.h"
#include "base/text.h"
#include "tui/dialogues/browser.h"
#include "tui/dialogues/exporter.h"
#include "tui/dialogues/form.h"
#include "tui/dialogues/help.h"
#include "tui/dialogues/menu.h"
#include "tui/dialogues/prompt.h"
#include "tui/opening.h"
#include "tui/quitting.h"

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
    Entry *entry = engine_queue(&app->engine, settings, NULL, &error);
    if (entry)
        app_warn(app, &app->engine.notes);
    else
        menu_tell(app, "Cannot run", "%s.\n\np changes the settings.", error.message);
    return entry;
}

Entry *control_run(App *app)
{
    Engine *engine = &app->engine;
    if (!has_instance(app))
        return NULL;
    if (engine->job && engine_pending(engine) == 0 && engine->active->set->count == 1)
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

static bool steer_search(App *app, Verb verb)
{
    Engine *engine = &app->engine;
    switch (verb) {
    case VERB_METHOD:
        app->settings.method = (Method)((app->settings.method + 1) % METHOD_COUNT);
        control_run(app);
        return true;
    case VERB_RUN:
        control_run(app);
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

static size_t stepped(size_t index, size_t count, bool forward)
{
    return (index + (forward ? 1 : count - 1)) % count;
}

static bool turn_shelf(Shelf *shelf, Verb verb)
{
    Entry *entry = shelf->shown;
    if (verb < VERB_PREVIOUS_ARCHIVE || verb > VERB_NEXT_RUN || !entry)
        return false;
    if (verb == VERB_PREVIOUS_ARCHIVE || verb == VERB_NEXT_ARCHIVE)
        shelf->shown = shelf->entries[stepped(shelf_index(shelf, entry), shelf->count,
                                              verb == VERB_NEXT_ARCHIVE)];
    else if (entry->set->count > 0)
        entry->shown_run =
            stepped(entry_run_index(entry), entry->set->count, verb == VERB_NEXT_RUN);
    return true;
}

/* The period of what the present view shows: 0 if unknown, and negative if it is no portfolio. */
static double periods_in_sight(const App *app)
{
    if (app->view == SCOPE_DATA)
        return app_market(app) ? app_market(app)->periods_per_year : -1;
    const Entry *entry = app->shelf.shown;
    bool portfolio = entry && entry->set->subject.kind == SUBJECT_PORTFOLIO;
    return portfolio ? entry->set->subject.periods_per_year : -1;
}

static bool accept_risk_free(App *app, const char *text, Error *error)
{
    double rate;
    if (!number_parse_fraction(text, &rate) || rate < -1 || rate > 1)
        return error_set(error, "Type a rate such as 2%% or 0.02.");
    app->risk_free = rate;
    return true;
}

static void ask_risk_free(App *app)
{
    char rate[32];
    text_format(rate, sizeof rate, "%g%%", 100 * app->risk_free);
    prompt_open(app, &(Prompt){.title = "Risk-free rate",
                               .question = periods_in_sight(app) > 0
                                               ? "For a year, as in 2%:"
                                               : "For one period of the data, as in 0.05%:",
                               .text = rate,
                               .accept = accept_risk_free});
}

static void next_theme(App *app)
{
    char name[THEME_NAME_SIZE];
    Error error;
    if (!theme_next_name(app->theme.name, name)) {
        app_say(app, STYLE_WARNING, "No themes are installed.");
    } else if (theme_load(&app->theme, name, &error)) {
        app_say(app, STYLE_TEXT, "Theme: %s", name);
    } else {
        /* Taking its name lets the next press go past the broken one. */
        text_format(app->theme.name, sizeof app->theme.name, "%s", name);
        app_say(app, STYLE_ERROR, "%s", error.message);
    }
}

static void set_units(App *app, Verb verb)
{
    if (verb == VERB_YEARLY && periods_in_sight(app) <= 0) {
        app_say(app, STYLE_WARNING, "Yearly figures need data with dates.");
        return;
    }
    app->units.variance ^= verb == VERB_VARIANCE;
    app->units.yearly ^= verb == VERB_YEARLY;
    app->front.zoom.moved = false;
    compare_forget(&app->compare);
}

static bool change_look(App *app, Verb verb)
{
    if (verb == VERB_VARIANCE || verb == VERB_YEARLY) {
        set_units(app, verb);
    } else if (verb == VERB_THEME) {
        next_theme(app);
    } else if (verb == VERB_GLYPHS) {
        app_set_glyphs(app, (Glyphs)((app->grid.glyphs + 1) % (GLYPHS_ASCII + 1)));
        app_say(app, STYLE_TEXT, "Glyphs: %s", GLYPH_CHOICE_NAMES[app->grid.glyphs + 1]);
    } else if (verb >= VERB_VIEW_DATA && verb <= VERB_VIEW_COMPARE) {
        app->view = (Scope)(verb - VERB_VIEW_DATA);
    } else {
        return false;
    }
    return true;
}

static void act_globally(App *app, Verb verb)
{
    if (steer_search(app, verb) || change_look(app, verb) || turn_shelf(&app->shelf, verb))
        return;
    if (verb == VERB_HELP)
        help_open(app);
    else if (verb == VERB_OPEN)
        browser_open(app, "Open", opening_browse);
    else if (verb == VERB_SETTINGS)
        form_open(app);
    else if (verb == VERB_EXPORT)
        exporter_open(app, FORMAT_AUTO);
    else if (verb == VERB_RISK_FREE)
        ask_risk_free(app);
    else if (verb == VERB_TOUR)
        tour_begin(app);
    else if (verb == VERB_CANCEL)
        loader_cancel(&app->loader);
    else if (verb == VERB_INTERRUPT && app->dialogue_count > 0)
        dialogue_close(app);
    else if (verb == VERB_QUIT || verb == VERB_INTERRUPT)
        quitting_begin(app);
    else if (verb == VERB_REDRAW || verb == VERB_SUSPEND)
        app->request = verb == VERB_REDRAW ? REQUEST_REDRAW : REQUEST_SUSPEND;
}

static bool offers_globally(const App *app, Verb verb)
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
    case VERB_EXPORT:
        return entry_run(app->shelf.shown) != NULL;
    case VERB_VARIANCE:
        return periods_in_sight(app) >= 0;
    case VERB_YEARLY:
        return periods_in_sight(app) > 0;
    default:
        return true;
    }
}

bool control_offers(const App *app, const Action *action)
{
    if (action->scope < SCOPE_GLOBAL)
        return VIEWS[action->scope]->offers(app, action->verb);
    return action->scope != SCOPE_GLOBAL || offers_globally(app, action->verb);
}

/* An action that is not on offer still gets its key, and may then say why it does nothing. */
static const Action *find_action(const App *app, Scope scope, Input input)
{
    const Action *found = NULL;
    for (const Action *action = ACTIONS; action->keys; action++)
        if (action->scope == scope && action_has_key(action, input) &&
            (!found || control_offers(app, action)))
            found = action;
    return found;
}

static void perform(App *app, Scope scope, Verb verb, Input input)
{
    Dialogue *dialogue = dialogue_top(app);
    bool done = true;
    if (scope == SCOPE_TOUR)
        tour_act(app, verb);
    else if (scope == SCOPE_ALWAYS || (scope == SCOPE_GLOBAL && dialogue))
        done = false;
    else if (dialogue)
        done = dialogue_act(app, verb, input);
    else
        done = (scope != SCOPE_GLOBAL || verb == VERB_CANCEL) && VIEWS[app->view]->act(app, verb);
    if (!done)
        act_globally(app, verb);
}

static bool press_button(App *app, Input input)
{
    for (size_t i = 0; input.key == INPUT_CLICK && i < app->button_count; i++) {
        if (input_is_over(input, app->buttons[i].area)) {
            perform(app, app->buttons[i].scope, app->buttons[i].verb,
                    (Input){.key = INPUT_UNKNOWN});
            return true;
        }
    }
    return false;
}

void control_handle(App *app, Input input)
{
    app->message[0] = '\0';
    if (press_button(app, input))
        return;
    Dialogue *dialogue = dialogue_top(app);
    const Scope in_dialogue[] = {SCOPE_ALWAYS, dialogue ? dialogue->kind->scope : SCOPE_ALWAYS};
    const Scope in_view[] = {app->tour.active ? SCOPE_TOUR : SCOPE_ALWAYS, app->view, SCOPE_GLOBAL,
                             SCOPE_ALWAYS};
    for (size_t i = 0; i < (dialogue ? COUNT_OF(in_dialogue) : COUNT_OF(in_view)); i++) {
        const Action *action = find_action(app, dialogue ? in_dialogue[i] : in_view[i], input);
        if (action) {
            perform(app, action->scope, action->verb, input);
            return;
        }
    }
    if (dialogue)
        dialogue_act(app, VERB_NONE, input);
    else if (input_is_mouse(input))
        VIEWS[app->view]->point(app, input);
}

static void report_run(App *app, const Run *run)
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

bool control_update(App *app)
{
    Engine *engine = &app->engine;
    bool opened = opening_update(app);
    const Entry *searched = engine_is_showing(engine, app->shelf.shown) ? engine->active : NULL;
    bool was_busy = engine->job != NULL;
    bool was_blank = searched && entry_run(searched)->front.count == 0;
    Error error;
    if (!engine_update(engine, &error))
        menu_tell(app, "The search failed", "%s.\n\nWhat it had found is kept.", error.message);
    else if (searched && !engine->job && entry_run(searched))
        report_run(app, entry_run(searched));
    if (!bound_update(&app->bound, engine, app->overlays.bound ? app->shelf.shown : NULL, &error)) {
        app->overlays.bound = false;
        app_say(app, STYLE_WARNING, "No frontier without limits: %s.", error.message);
    }
    if (app->view == SCOPE_COMPARE && contest_update(&app->contest, engine))
        compare_forget(&app->compare);
    const Run *run = entry_run(app->shelf.shown);
    return opened || was_busy != (engine->job != NULL) ||
           (was_blank && run && run->front.count > 0);
}
