#include "tui/app_state.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "base/text.h"
#include "tui/theme_files.h"

static bool load_theme(App *app, const char *name, Error *error)
{
    if (theme_files_load(&app->theme, name ? name : THEME_DEFAULT, error))
        return true;
    if (!name)
        app_say(app, STYLE_WARNING, "No colours, because %s.", error->message);
    return !name;
}

App *app_create(const ExplorerStart *start, int wake_fd, Error *error)
{
    App *app = memory_array(1, sizeof(App));
    if (!app) {
        (void)error_no_memory(error);
        return NULL;
    }
    const ExplorerOptions *options = start->options;
    app->queue.archives = &app->archives;
    app->queue.wake_fd = wake_fd;
    app->settings = *start->settings;
    app->configured = *start->configured;
    app->flagged = *start->settings;
    app->next_seed = random_fresh_seed();
    app->risk_free = options->risk_free;
    app->overlays.unread_frontier = options->frontier;
    app->view = SCOPE_FRONT;
    app->units.yearly = options->yearly;
    app->front.axes = presentation_axes(&(Presentation){.axes = options->axes});
    app->fills_unasked = !start->settings->fill && !start->search_is_given;
    app->settings.fill |= app->fills_unasked;
    if (load_theme(app, options->theme, error))
        return app;
    app_free(app);
    return NULL;
}

void app_forget_instance(App *app)
{
    unlimited_clear(&app->unlimited);
    for (size_t i = 0; i < QUBO_MAX_PARTS; i++)
        free(app->data.cells[i].cells);
    free(app->data.clustered);
    free(app->data.assets.rows);
    free(app->data.assets.excluded);
    app->data = (DataView){0};
}

void app_free(App *app)
{
    while (app->dialogue_count > 0)
        app_close_dialogue(app);
    app_forget_instance(app);
    live_comparison_clear(&app->compared);
    background_hypervolume_clear(&app->hypervolume);
    nondominated_clear(&app->filter.passed);
    loader_clear(&app->loader);
    run_queue_clear(&app->queue);
    archives_clear(&app->archives);
    free(app->overlays.frontier);
    grid_clear(&app->grid);
    arena_clear(&app->texts);
    notes_clear(&app->exit_notes);
    free(app);
}

static bool is_warning_or_error(Style style)
{
    return style == STYLE_WARNING || style == STYLE_ERROR;
}

void app_say(App *app, Style style, const char *format, ...)
{
    if (!*app->message || !is_warning_or_error(app->message_style)) {
        app->message[0] = '\0';
        app->message_style = style;
    }
    char text[ERROR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (!strstr(app->message, text))
        text_append(app->message, sizeof app->message, "%s%s", *app->message ? " " : "", text);
}

void app_warn(App *app, const Notes *notes)
{
    const char *first = NULL;
    size_t count = 0;
    for (size_t i = 0; i < notes->count; i++)
        if (notes->items[i].level == NOTE_WARNING && count++ == 0)
            first = notes->items[i].text;
    if (count == 1)
        app_say(app, STYLE_WARNING, "Note: %s.", first);
    else if (count > 1)
        app_say(app, STYLE_WARNING, "Note: %s. The Data view's File page has %zu more.", first,
                count - 1);
}

char *app_keep_text(App *app, const char *text)
{
    size_t size = strlen(text) + 1;
    char *copy = arena_array(&app->texts, size, 1);
    return copy ? memcpy(copy, text, size) : NULL;
}

void app_set_glyphs(App *app, Glyphs glyphs)
{
    if (glyphs != GLYPHS_ASCII && !text_locale_is_utf8()) {
        app_say(app, STYLE_WARNING,
                "Braille and blocks need a UTF-8 locale, as in LC_ALL=C.UTF-8.");
        glyphs = GLYPHS_ASCII;
    }
    app->grid.glyphs = glyphs;
    app->grid.ascii_text = glyphs == GLYPHS_ASCII;
}

/* Exactly ten holdings is the paper's benchmark, and seldom what anyone wants of their own data. */
Range app_automatic_hold(const Market *market)
{
    bool own = market && !market->or_library && market->count >= CONSTRAINTS_DEFAULT_HOLD;
    return own ? (Range){1, CONSTRAINTS_DEFAULT_HOLD} : (Range){0, 0};
}

void app_choose_hold(App *app, const Market *market)
{
    Range *hold = &app->settings.constraints.hold;
    app->holds_unasked |= hold->most == 0;
    if (app->holds_unasked)
        *hold = app_automatic_hold(market);
}

const Market *app_market(const App *app)
{
    return app->queue.instance ? app->queue.instance->market : NULL;
}

const Run *app_run(const App *app)
{
    return entry_run(app->archives.shown);
}

const Nondominated *app_front(const App *app)
{
    const Nondominated *front = range_filter_front(&app->filter, app->archives.shown);
    if (!front && app_run(app))
        front = &app_run(app)->front;
    return front && front->count > 0 ? front : NULL;
}

const ProblemSummary *app_summary(const App *app)
{
    return app->archives.shown ? &app->archives.shown->archive->summary : NULL;
}

bool app_shows_portfolios(const App *app)
{
    return app->archives.shown && app_summary(app)->kind == PROBLEM_PORTFOLIO;
}

static size_t count_objectives(const ProblemSummary *summary)
{
    return summary && summary->objective_count > 0 ? summary->objective_count : 2;
}

size_t app_objectives(const App *app)
{
    return count_objectives(app_summary(app));
}

SolverKind app_solver(const App *app)
{
    return settings_solver(&app->archives.shown->archive->settings, app_summary(app)->kind);
}

const ProblemSummary *app_summary_in_sight(const App *app)
{
    const Comparison *comparison = app->view == SCOPE_COMPARE ? app->compared.comparison : NULL;
    return comparison ? &comparison->summary : app_summary(app);
}

bool app_meets_needs(const App *app, const Action *action)
{
    const Instance *instance = app->queue.instance;
    const ProblemSummary *summary = app_summary_in_sight(app);
    bool portfolios = !summary || summary->kind == PROBLEM_PORTFOLIO;
    size_t objectives = count_objectives(summary);
    if (instance && (app->view == SCOPE_DATA || !summary)) {
        portfolios = instance->market != NULL;
        objectives = portfolios ? 2 : instance->qubo->objective_count;
    }
    unsigned met = portfolios ? NEEDS_PORTFOLIOS : NEEDS_NO_PORTFOLIOS;
    if (objectives > 1)
        met |= NEEDS_FRONT | (objectives == 2 ? NEEDS_TWO_OBJECTIVES : NEEDS_MORE_OBJECTIVES);
    return (action->needs & ~met) == 0;
}

static ObjectivePair axes_among(ObjectivePair axes, size_t count)
{
    return count > 2 && axes.x < count && axes.y < count ? axes : (ObjectivePair){0, 1};
}

ObjectivePair app_axes(const App *app)
{
    return axes_among(app->front.axes, app_objectives(app));
}

void app_next_axes(App *app)
{
    size_t count = count_objectives(app_summary_in_sight(app));
    if (count <= 2)
        return;
    ObjectivePair axes = axes_among(app->front.axes, count);
    do {
        axes.y = (axes.y + 1) % count;
        axes.x = (axes.x + (axes.y == 0)) % count;
    } while (axes.y <= axes.x);
    app->front.axes = axes;
    app->front.zoom.moved = false;
}

Presentation app_presentation(const App *app)
{
    return (Presentation){.units = app->units, .axes = app_axes(app), .risk_free = app->risk_free};
}

Projection app_projection(const App *app)
{
    return projection_of(&app->archives.shown->archive->summary, app->units);
}

void app_command(const App *app, const char *input, const Settings *settings, char *text,
                 size_t size)
{
    text_format(text, size, "paretop run%s", input ? input : " FILE");
    size_t used = strlen(text);
    settings_flags(settings, &app->configured, text + used, size - used);
}

void *app_open_dialogue(App *app, const DialogueKind *kind)
{
    Dialogue *dialogue =
        app->dialogue_count < APP_MAX_DIALOGUES ? memory_array(1, kind->size) : NULL;
    if (!dialogue) {
        app_say(app, STYLE_ERROR, "Out of memory.");
        return NULL;
    }
    dialogue->kind = kind;
    app->dialogues[app->dialogue_count++] = dialogue;
    return dialogue;
}

Dialogue *app_dialogue(const App *app)
{
    return app->dialogue_count > 0 ? app->dialogues[app->dialogue_count - 1] : NULL;
}

void app_close_dialogue(App *app)
{
    Dialogue *dialogue = app->dialogues[--app->dialogue_count];
    if (dialogue->kind->release)
        dialogue->kind->release(dialogue);
    free(dialogue);
}
