#include "tui/event_dispatch.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "tui/dialogues/export_dialogue.h"
#include "tui/dialogues/file_browser.h"
#include "tui/dialogues/key_help.h"
#include "tui/dialogues/prompt.h"
#include "tui/dialogues/quit_dialogue.h"
#include "tui/dialogues/settings_form.h"
#include "tui/open_file.h"
#include "tui/search_actions.h"
#include "tui/theme_files.h"
#include "tui/tour.h"
#include "tui/views/compare_view.h"
#include "tui/views/view.h"

static size_t stepped(size_t index, size_t count, bool forward)
{
    return (index + (forward ? 1 : count - 1)) % count;
}

static bool step_through_archives(ArchiveList *archives, Verb verb)
{
    ArchiveEntry *entry = archives->shown;
    if (verb < VERB_PREVIOUS_ARCHIVE || verb > VERB_NEXT_RUN || !entry)
        return false;
    if (verb == VERB_PREVIOUS_ARCHIVE || verb == VERB_NEXT_ARCHIVE)
        archives->shown = archives->entries[stepped(archives_index(archives, entry),
                                                    archives->count, verb == VERB_NEXT_ARCHIVE)];
    else if (entry->archive->count > 0)
        entry->shown_run =
            stepped(entry_run_index(entry), entry->archive->count, verb == VERB_NEXT_RUN);
    return true;
}

/* In a year, of what the present view shows: 0 if unknown. */
static double periods_in_sight(const App *app)
{
    if (app->view == SCOPE_DATA)
        return app_market(app) ? app_market(app)->periods_per_year : 0;
    return app_summary_in_sight(app) ? app_summary_in_sight(app)->periods_per_year : 0;
}

static bool accept_risk_free(App *app, const char *text, Error *error)
{
    double rate = 0;
    bool parsed = number_parse_fraction(text, &rate);
    if (parsed && fabs(rate) >= 1 && !strchr(text, '%'))
        rate /= 100;
    if (!parsed || fabs(rate) > 1)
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
    if (!theme_files_next(app->theme.name, name)) {
        app_say(app, STYLE_WARNING, "No themes are installed.");
    } else if (theme_files_load(&app->theme, name, &error)) {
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
    if (search_actions_act(app, verb) || change_look(app, verb) ||
        step_through_archives(&app->archives, verb))
        return;
    if (verb == VERB_HELP)
        help_open(app);
    else if (verb == VERB_OPEN)
        browser_open(app, "Open", open_file);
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
        app_close_dialogue(app);
    else if (verb == VERB_QUIT || verb == VERB_INTERRUPT)
        quit_begin(app);
    else if (verb == VERB_REDRAW || verb == VERB_SUSPEND)
        app->request = verb == VERB_REDRAW ? REQUEST_REDRAW : REQUEST_SUSPEND;
}

static bool offers_globally(const App *app, Verb verb)
{
    switch (verb) {
    case VERB_EXPORT:
        return app_run(app) != NULL;
    case VERB_YEARLY:
        return periods_in_sight(app) > 0;
    default:
        return search_actions_offers(app, verb);
    }
}

bool dispatch_offers(const App *app, const Action *action)
{
    if (!app_meets_needs(app, action))
        return false;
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
            (!found || !app_meets_needs(app, found) || dispatch_offers(app, action)))
            found = action;
    return found;
}

static bool act_in_dialogue(App *app, Verb verb, Input input)
{
    Dialogue *dialogue = app->dialogues[app->dialogue_count - 1];
    if (verb != VERB_CANCEL)
        return dialogue->kind->act(app, dialogue, verb, input);
    app_close_dialogue(app);
    return true;
}

static void perform(App *app, Scope scope, Verb verb, Input input)
{
    Dialogue *dialogue = app_dialogue(app);
    bool done = true;
    if (scope == SCOPE_TOUR)
        tour_act(app, verb);
    else if (scope == SCOPE_ALWAYS || (scope == SCOPE_GLOBAL && dialogue))
        done = false;
    else if (dialogue)
        done = act_in_dialogue(app, verb, input);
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

void dispatch_input(App *app, Input input)
{
    app->message[0] = '\0';
    if (press_button(app, input))
        return;
    Dialogue *dialogue = app_dialogue(app);
    const Scope in_dialogue[] = {SCOPE_ALWAYS, dialogue ? dialogue->kind->scope : SCOPE_ALWAYS};
    const Scope in_view[] = {app->tour.active ? SCOPE_TOUR : SCOPE_ALWAYS, app->view, SCOPE_GLOBAL,
                             SCOPE_ALWAYS};
    for (size_t i = 0; i < (dialogue ? COUNT_OF(in_dialogue) : COUNT_OF(in_view)); i++) {
        const Action *action = find_action(app, dialogue ? in_dialogue[i] : in_view[i], input);
        if (!action)
            continue;
        if (dialogue || app_meets_needs(app, action))
            perform(app, action->scope, action->verb, input);
        else
            app_say(app, STYLE_WARNING,
                    "That key is not for this kind of problem: ? lists those that are.");
        return;
    }
    if (dialogue)
        act_in_dialogue(app, VERB_NONE, input);
    else if (input_is_mouse(input))
        VIEWS[app->view]->point(app, input);
}

bool dispatch_updates(App *app)
{
    RunQueue *queue = &app->queue;
    if (app->request == REQUEST_SETTINGS) {
        app->request = REQUEST_NONE;
        form_open(app);
    }
    bool opened = open_file_update(app);
    bool news = search_actions_update(app);
    tour_update(app);
    const ArchiveEntry *shown = app->archives.shown;
    range_filter_update(&app->filter, shown);
    background_hypervolume_update(
        &app->hypervolume,
        app_objectives(app) > 2 && !run_queue_is_showing(queue, shown) ? shown : NULL,
        queue->wake_fd);
    Error error;
    if (!unlimited_update(&app->unlimited, queue,
                          app->overlays.unlimited ? app->archives.shown : NULL, &error)) {
        app->overlays.unlimited = false;
        app_say(app, STYLE_WARNING, "No frontier without limits: %s.", error.message);
    }
    if (app->view == SCOPE_COMPARE &&
        live_comparison_update(&app->compared, queue, app->front.axes))
        compare_forget(&app->compare);
    return opened || news;
}
