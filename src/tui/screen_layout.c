#include "tui/screen_layout.h"

#include <string.h>

#include "base/number.h"
#include "base/paths.h"
#include "base/text.h"
#include "tui/event_dispatch.h"
#include "tui/tour.h"
#include "tui/views/view.h"
#include "tui/widgets/pane.h"

enum { LEAST_WIDTH = 40, LEAST_HEIGHT = 12, MESSAGE_ROWS = 3, KEY_GAP = 2, CAP_SIZE = 24 };

static void add_button(App *app, Canvas area, Scope scope, Verb verb)
{
    if (app->button_count < APP_MAX_BUTTONS)
        app->buttons[app->button_count++] = (Button){area, scope, verb};
}

static int draw_tab(App *app, Canvas bar, int x, Scope view)
{
    bool current = view == app->view;
    bool bracketed = current && app->grid.glyphs == GLYPHS_ASCII;
    int end = canvas_format(bar, x, 0, STYLE_KEY, "%c%d", bracketed ? '[' : ' ', (int)view + 1);
    if (current || bar.width >= 60)
        end = canvas_format(bar, end, 0, STYLE_TEXT, " %s", VIEWS[view]->name);
    end = canvas_text(bar, end, 0, STYLE_TEXT, bracketed ? "]" : " ");
    Canvas tab = canvas_part(bar, x, 0, end - x, 1);
    if (current)
        canvas_set_backdrop(tab, STYLE_SELECTED);
    if (app->dialogue_count == 0)
        add_button(app, tab, SCOPE_GLOBAL, (Verb)(VERB_VIEW_DATA + view));
    return end;
}

static void describe_problem(const App *app, Canvas room, char *text, size_t size)
{
    const Instance *instance = app->queue.instance;
    const ProblemSummary *summary = app_summary(app);
    const char *name = "";
    size_t assets = 0;
    size_t bits = 0;
    if (instance && (app->view == SCOPE_DATA || !summary)) {
        name = instance->name;
        assets = instance->market ? instance->market->count : 0;
        bits = instance->qubo ? instance->qubo->bits : 0;
    } else if (summary) {
        name = summary->name ? summary->name : "";
        assets = summary->asset_count;
        bits = summary->bits;
    }
    text_format(text, size, "%s  %s %s", name, number_grouped(assets ? assets : bits).text,
                assets ? "assets" : "bits");
    if (assets + bits == 0 || canvas_text_width(room, text) > room.width)
        text_format(text, size, "%s", name);
}

static void draw_title_bar(App *app, Canvas bar)
{
    canvas_set_backdrop(bar, STYLE_BAR);
    int x = canvas_text(bar, 1, 0, STYLE_STRONG, "paretop") + 1;
    for (int view = 0; view < VIEW_COUNT; view++)
        x = draw_tab(app, bar, x, (Scope)view);
    Canvas room = canvas_part(bar, x + 1, 0, bar.width - x - 2, 1);
    char text[256];
    describe_problem(app, room, text, sizeof text);
    canvas_text_right(room, 0, STYLE_TEXT, text);
}

static void cap_of(const App *app, const Action *action, char cap[CAP_SIZE])
{
    const char *text = action->cap ? action->cap : action->keys;
    if (app->grid.glyphs == GLYPHS_ASCII && (unsigned char)*text >= 0x80)
        text = action->verb == VERB_UP ? "Up/Dn" : "Lt/Rt";
    text_format(cap, CAP_SIZE, "%.*s", (int)strcspn(text, " "), text);
}

static int key_width(const App *app, Canvas row, const Action *action)
{
    char cap[CAP_SIZE];
    cap_of(app, action, cap);
    return canvas_text_width(row, cap) + 1 + canvas_text_width(row, action->label) + KEY_GAP;
}

static bool is_on_bar(const App *app, const Action *action, Scope scope)
{
    /* The tour takes Enter for itself. */
    bool hidden =
        app->tour.active && scope < SCOPE_GLOBAL && strncmp(action->keys, "Enter", 5) == 0;
    return action->scope == scope && action->label && !hidden && dispatch_offers(app, action);
}

static bool is_way_out(const Action *action)
{
    return action->verb == VERB_QUIT || action->verb == VERB_CANCEL;
}

/* Shows as many keys as fit, and always the way out. Returns the column after them. */
static int draw_keys(App *app, Canvas row, int x, Scope scope)
{
    int reserved = 0;
    for (const Action *action = ACTIONS; action->keys; action++)
        if (is_on_bar(app, action, scope) && is_way_out(action))
            reserved = key_width(app, row, action);
    bool full = false;
    for (const Action *action = ACTIONS; action->keys; action++) {
        if (!is_on_bar(app, action, scope))
            continue;
        int width = key_width(app, row, action);
        full |= x + width + reserved > row.width + KEY_GAP;
        if (full && !is_way_out(action))
            continue;
        char cap[CAP_SIZE];
        cap_of(app, action, cap);
        canvas_text(row, canvas_text(row, x, 0, STYLE_KEY, cap) + 1, 0, STYLE_TEXT, action->label);
        add_button(app, canvas_part(row, x, 0, width - KEY_GAP, 1), scope, action->verb);
        x += width;
    }
    return x;
}

static void draw_key_bar(App *app, Canvas rows)
{
    const Dialogue *dialogue = app_dialogue(app);
    canvas_set_backdrop(rows, STYLE_BAR);
    if (dialogue) {
        draw_keys(app, canvas_row(rows, 0), 1, dialogue->kind->scope);
        return;
    }
    int x = app->tour.active ? draw_keys(app, canvas_row(rows, 0), 1, SCOPE_TOUR) : 1;
    draw_keys(app, canvas_row(rows, 0), x, app->view);
    draw_keys(app, canvas_row(rows, 1), 1, SCOPE_GLOBAL);
}

static void draw_loading(const App *app, Canvas row)
{
    const Loader *loader = &app->loader;
    int percent = atomic_load(&loader->task.percent);
    int x = canvas_format(canvas_part(row, 0, 0, row.width / 2, 1), 0, 0, STYLE_TEXT, "Loading %s",
                          loader->current.path ? paths_base_name(loader->current.path) : "");
    x = int_min(x, row.width / 2) + 1;
    pane_meter(canvas_part(row, x, 0, 16, 1), STYLE_FRONT, percent / 100.0);
    canvas_format(row, x + 17, 0, STYLE_MUTED, "%d%%  Esc cancels", percent);
}

static void draw_body(App *app, Canvas body)
{
    if (app->tour.active)
        tour_draw(app, &body);
    bool loading = app->loader.task.busy;
    int rows =
        loading ? 1 : int_clamp(pane_measure(body, body.width, app->message), 1, MESSAGE_ROWS);
    Canvas status = canvas_take_bottom(&body, rows);
    bool taken = loading || *app->message;
    VIEWS[app->view]->draw(app, body, canvas_part(status, 0, 0, status.width, taken ? 0 : 1));
    if (loading)
        draw_loading(app, status);
    else
        canvas_paragraph(status, 0, app->message_style, app->message);
}

static void draw_too_small(const App *app, Canvas screen)
{
    const Dialogue *dialogue = app_dialogue(app);
    char text[96];
    text_format(text, sizeof text, "Window too small: paretop needs %dx%d. %s", LEAST_WIDTH,
                LEAST_HEIGHT, dialogue ? "A dialogue is open; Esc closes it." : "q quits.");
    canvas_paragraph(screen, 0, STYLE_WARNING, screen.width < 16 ? "too small" : text);
}

static void fade(Canvas canvas)
{
    canvas_set_backdrop(canvas, STYLE_TEXT);
    for (int y = 0; y < canvas.height; y++)
        for (int x = 0; x < canvas.width; x++)
            grid_cell(canvas.grid, canvas.x + x, canvas.y + y)->style = STYLE_BORDER;
}

static void find_colours(App *app)
{
    Grid *grid = &app->grid;
    grid->coloured = grid->glyphs != GLYPHS_ASCII &&
                     theme_tells_apart(&app->theme, app->depth, STYLE_SERIES, STYLE_SERIES_COUNT);
    grid->coloured_levels =
        grid->coloured && theme_tells_apart(&app->theme, app->depth, STYLE_A, 2 * STYLE_LEVELS);
}

void screen_draw(App *app)
{
    Canvas screen = canvas_of(&app->grid);
    app->button_count = 0;
    find_colours(app);
    if (screen.width < LEAST_WIDTH || screen.height < LEAST_HEIGHT) {
        draw_too_small(app, screen);
        return;
    }
    draw_title_bar(app, canvas_take_top(&screen, 1));
    draw_key_bar(app, canvas_take_bottom(&screen, 2));
    draw_body(app, canvas_inset(screen, 1, 0));
    for (size_t i = 0; i < app->dialogue_count; i++) {
        fade(screen);
        app->dialogues[i]->kind->draw(app, app->dialogues[i], screen);
    }
}
