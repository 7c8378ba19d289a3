/* The Front view: the run on show, with a cursor that walks it. */
#include <math.h>
#include <string.h>

#include "base/text.h"
#include "tui/dialogues/menu.h"
#include "tui/dialogues/prompt.h"
#include "tui/search_actions.h"
#include "tui/views/best_value_plot.h"
#include "tui/views/composition_chart.h"
#include "tui/views/front_cursor.h"
#include "tui/views/front_overlays.h"
#include "tui/views/lambda_table.h"
#include "tui/views/many_objectives.h"
#include "tui/views/run_panel.h"
#include "tui/views/solution_panel.h"
#include "tui/views/test_period_plot.h"
#include "tui/views/view.h"
#include "tui/widgets/pane.h"

enum {
    ROOMY_HEIGHT = 32,
    FIGURES_HEIGHT = 14,
    LEAST_TABLE_HEIGHT = 6,
    SCROLL_ROWS = 5,
    JUMP_Y = ANCHOR_POINT,
    JUMP_X,
    JUMP_AT_RISK,
    JUMP_AT_RETURN
};

static bool has_many_objectives(const App *app)
{
    return app_objectives(app) > 2 && app_run(app) && app_run(app)->front.count > 0;
}

static Position cursor_position(const App *app)
{
    if (has_many_objectives(app)) {
        ObjectivePlots plots = many_objectives_plots(app);
        return objective_plots_position(&plots, plots.cursor, plots.axes);
    }
    Projection projection = app_projection(app);
    return projection_apply(&projection,
                            app_front(app)->points[cursor_index(&app->front.cursor, app)]);
}

static bool has_plot(const App *app, FrontPlot plot)
{
    if (plot == PLOT_TEST)
        return app_summary(app)->test.periods > 0 && app_front(app) &&
               app_front(app)->solution_size > 0;
    return plot == PLOT_FRONT || app_objectives(app) > 2;
}

static FrontPlot next_plot(const App *app)
{
    FrontPlot plot = app->front.plot;
    do
        plot = (FrontPlot)((plot + 1) % PLOT_COUNT);
    while (!has_plot(app, plot));
    return plot;
}

static void draw_front(App *app, Canvas canvas)
{
    FrontView *view = &app->front;
    Figure figure;
    overlays_compose(app, &figure);
    Viewport viewport = zoom_view(&view->zoom, figure_fit(&figure));
    bool roomy = canvas.height >= ROOMY_HEIGHT;
    bool stacked =
        app_shows_portfolios(app) && (view->composition == COMPOSITION_SHOWN ||
                                      (view->composition == COMPOSITION_IF_ROOM && roomy));
    view->composition_area = canvas_take_bottom(&canvas, !stacked ? 0
                                                         : roomy  ? canvas.height / 3
                                                                  : canvas.height / 2);
    view->walking = view->chart = chart_open_compact(canvas, viewport, figure.projection.axes);
    figure_draw_layers(&figure, &view->chart);
    Position position = cursor_position(app);
    chart_point(&view->chart, position, CHART_CURSOR_PEN);
    figure_draw_labels(&figure, &view->chart);
    if (view->zoom.moved)
        canvas_text_right(canvas, 0, STYLE_WARNING, "zoomed: 0 fits all");
    if (stacked)
        composition_draw(app->archives.shown, &figure.projection, &view->chart, position,
                         view->composition_area);
}

static void draw_plot(App *app, Canvas canvas)
{
    if (!has_plot(app, app->front.plot))
        app->front.plot = PLOT_FRONT;
    if (app->front.plot == PLOT_TEST)
        test_period_plot_draw(app, canvas);
    else if (has_many_objectives(app))
        many_objectives_draw(app, canvas);
    else if (app_objectives(app) == 1)
        best_value_plot_draw(app, canvas);
    else
        draw_front(app, canvas);
}

static void draw_side(App *app, Canvas side)
{
    const Run *run = app_run(app);
    size_t holdings = app_summary(app)->max_holdings;
    int spare = side.height - FIGURES_HEIGHT - (holdings > 0 ? (int)holdings : side.height / 3);
    if (app_summary(app)->limits.count > 0 || app_objectives(app) != 2)
        spare = 0;
    if (spare >= LEAST_TABLE_HEIGHT && run->iteration_count > 0) {
        int lambdas = (int)app->archives.shown->archive->settings.lambdas;
        Canvas table = canvas_take_bottom(&side, int_min(spare, lambdas + 2));
        pane_heading(&table, "Each λ");
        lambdas_draw_table(app, &(List){.selected = run->iteration_count}, false, table);
    }
    run_panel_draw(app, &side);
    if (app_front(app))
        solution_draw(app, side);
}

static void draw(App *app, Canvas canvas, Canvas status)
{
    FrontView *view = &app->front;
    const ArchiveEntry *entry = app->archives.shown;
    view->chart.area.width = view->composition_area.height = 0;
    if (!entry_run(entry)) {
        run_panel_draw_none(app, canvas);
        return;
    }
    /* A zoom is kept from run to run of one problem, to look at the same place in each. */
    view->zoom.moved &= view->fingerprint == entry->archive->summary.fingerprint;
    view->fingerprint = entry->archive->summary.fingerprint;
    if (canvas.width >= 58)
        draw_side(app, pane_take_side(&canvas, int_clamp(canvas.width / 3 - 2, 24, 48)));
    if (app_front(app) || has_many_objectives(app))
        draw_plot(app, canvas);
    else if (run_queue_is_showing(&app->queue, entry))
        pane_empty(canvas, "No points yet", "The first will appear here.");
    else
        pane_empty(canvas, "This run found nothing feasible", search_actions_remedy(app));
    if (many_objectives_draw_ranges(app, status))
        return;
    if (run_queue_is_showing(&app->queue, entry) || !app_front(app) ||
        !solution_draw_binding(app, status))
        run_panel_draw_status(app, status);
}

static void reveal_cursor(App *app)
{
    app->front.scroll = 0;
    zoom_reveal(&app->front.zoom, cursor_position(app));
}

static double distance_from(Span span, double value)
{
    return fmax(0, fmax(span.low - value, value - span.high));
}

/* A bare 18 may mean 18%, and 0.18 too. The reading that lies nearer to the front is taken. */
static bool means_percent(const App *app, bool on_x, const char *text, double target)
{
    Projection projection = app_projection(app);
    Viewport ends = viewport_empty();
    projection_include(&projection, app_front(app)->points, app_front(app)->count, &ends);
    Span span = on_x ? ends.x : ends.y;
    return (on_x ? projection.axes.x : projection.axes.y).percent && !strchr(text, '%') &&
           (fabs(target) >= 1 || distance_from(span, target / 100) < distance_from(span, target)) &&
           distance_from(span, target) > 0;
}

static bool reach(App *app, bool on_x, const char *text, Error *error)
{
    double target;
    if (!number_parse_fraction(text, &target))
        return error_set(error, "Type a number, such as %s.",
                         app_shows_portfolios(app) ? "0.5% or 0.005" : "1200");
    if (!app_front(app))
        return true;
    bool percent = means_percent(app, on_x, text, target);
    if (!cursor_reach(&app->front.cursor, app, on_x, percent ? target / 100 : target))
        app_say(app, STYLE_WARNING, "Nothing on this front reaches %s%s; this comes nearest.", text,
                percent ? "%" : "");
    else if (percent)
        app_say(app, STYLE_TEXT, "%s was read as %s%%.", text, text);
    reveal_cursor(app);
    return true;
}

static bool reach_x(App *app, const char *text, Error *error)
{
    return reach(app, true, text, error);
}

static bool reach_y(App *app, const char *text, Error *error)
{
    return reach(app, false, text, error);
}

static void ask_target(App *app, bool on_x)
{
    static const char *const questions[2][2] = {
        {"The best f1 where f2 is as good as:", "The best f2 where f1 is as good as:"},
        {"The least risk with a return of at least:", "The most return with a risk of at most:"},
    };
    Projection projection = app_projection(app);
    Axes axes = projection.axes;
    Position position = projection_apply(
        &projection, app_front(app)->points[cursor_index(&app->front.cursor, app)]);
    prompt_open(
        app,
        &(Prompt){.title = "Jump to a target",
                  .question = questions[app_shows_portfolios(app)][on_x],
                  .text = axis_value(on_x ? axes.x : axes.y, on_x ? position.x : position.y).text,
                  .accept = on_x ? reach_x : reach_y});
}

static void improve_on_today(App *app, size_t kept)
{
    Point today = app_summary(app)->current.point;
    if (!cursor_match(&app->front.cursor, app, kept, today.f[kept]) ||
        app->front.cursor.point.f[1 - kept] > today.f[1 - kept])
        app_say(app, STYLE_WARNING,
                "Nothing on this front beats today's portfolio at its %s; this comes nearest.",
                kept == 0 ? "risk" : "return");
    reveal_cursor(app);
}

static void jump(App *app, size_t item)
{
    if (!app_front(app))
        return;
    if (item < JUMP_Y) {
        app->front.cursor.anchor = (Anchor)item;
        reveal_cursor(app);
    } else if (item >= JUMP_AT_RISK) {
        improve_on_today(app, item - JUMP_AT_RISK);
    } else {
        ask_target(app, item == JUMP_X);
    }
}

static void open_jump_menu(App *app)
{
    bool portfolios = app_shows_portfolios(app);
    bool today = app_summary(app)->current.known;
    menu_open(
        app,
        &(Menu){.title = "Jump to",
                .items = {[ANCHOR_KNEE] = {"b", "The knee, where the front bends most", NULL},
                          [ANCHOR_FIRST] = {"l", portfolios ? "Least risk" : "Best f1"},
                          [ANCHOR_LAST] = {"m", portfolios ? "Most return" : "Best f2"},
                          [ANCHOR_SHARPE] = {portfolios ? "s" : NULL, app_summary(app)->benchmark
                                                                          ? "Best information ratio"
                                                                          : "Best Sharpe ratio"},
                          [JUMP_Y] = {"r", portfolios ? "A target return…" : "A target f2…"},
                          [JUMP_X] = {"d", portfolios ? "A target risk…" : "A target f1…"},
                          [JUMP_AT_RISK] = {today ? "t" : NULL, "More return at today's risk"},
                          [JUMP_AT_RETURN] = {today ? "y" : NULL, "Less risk at today's return"}},
                .answer = jump});
}

static bool walk(App *app, Verb verb)
{
    FrontView *view = &app->front;
    Position scale = app_projection(app).scale;
    if (verb == VERB_LEFT || verb == VERB_RIGHT) {
        cursor_walk(&view->cursor, app, &view->walking,
                    (verb == VERB_RIGHT) == (scale.x > 0) ? 1 : -1);
    } else if (verb == VERB_UP || verb == VERB_DOWN) {
        cursor_walk(&view->cursor, app, &view->walking,
                    (verb == VERB_UP) == (scale.y < 0) ? 1 : -1);
    } else if (verb == VERB_PREVIOUS || verb == VERB_NEXT) {
        size_t index = cursor_index(&view->cursor, app);
        cursor_set(&view->cursor, app, verb == VERB_NEXT ? index + 1 : index - (index > 0));
    } else if (verb == VERB_FIRST || verb == VERB_LAST) {
        view->cursor.anchor = verb == VERB_FIRST ? ANCHOR_FIRST : ANCHOR_LAST;
    } else if (verb == VERB_KNEE || verb == VERB_SHARPE) {
        view->cursor.anchor = verb == VERB_KNEE ? ANCHOR_KNEE : ANCHOR_SHARPE;
    } else {
        return false;
    }
    reveal_cursor(app);
    return true;
}

static bool act(App *app, Verb verb)
{
    FrontView *view = &app->front;
    if (has_many_objectives(app) && many_objectives_act(app, verb)) {
        if (app_front(app))
            reveal_cursor(app);
        return true;
    }
    if (!app_front(app))
        return false;
    if (verb == VERB_NEXT_PLOT)
        view->plot = next_plot(app);
    else if (verb == VERB_FIND)
        open_jump_menu(app);
    else if (verb == VERB_OVERLAY)
        overlays_open_menu(app);
    else if (verb == VERB_UNLIMITED)
        overlays_toggle_unlimited(app);
    else if (verb == VERB_COMPOSITION)
        view->composition =
            view->composition_area.height > 0 ? COMPOSITION_HIDDEN : COMPOSITION_SHOWN;
    else if (verb == VERB_PAGE_UP || verb == VERB_PAGE_DOWN)
        view->scroll += verb == VERB_PAGE_UP ? -SCROLL_ROWS : SCROLL_ROWS;
    else
        return walk(app, verb) || zoom_act(&view->zoom, verb, cursor_position(app));
    return true;
}

static bool offers(const App *app, Verb verb)
{
    if (verb == VERB_AXES || verb == VERB_FILTER || verb == VERB_COLOUR)
        return has_many_objectives(app) && (verb != VERB_COLOUR || app_objectives(app) > 3);
    if (!app_front(app))
        return false;
    if (verb == VERB_NEXT_PLOT)
        return next_plot(app) != app->front.plot;
    if (app->front.plot != PLOT_FRONT)
        return verb == VERB_LEFT || verb == VERB_FIND;
    if (verb == VERB_ZOOM_RESET || verb == VERB_PAN_LEFT)
        return app->front.zoom.moved;
    return verb != VERB_UNLIMITED || unlimited_is_possible(&app->queue, app->archives.shown);
}

static void point(App *app, Input mouse)
{
    FrontView *view = &app->front;
    Canvas area = view->chart.area;
    if (!app_front(app))
        return;
    Position position = chart_cell_centre(&view->chart, mouse.x - area.x, mouse.y - area.y);
    if (input_is_over(mouse, area) && mouse.key == INPUT_CLICK && has_many_objectives(app))
        many_objectives_approach(app, position);
    else if (input_is_over(mouse, area) && mouse.key == INPUT_CLICK)
        cursor_approach(&view->cursor, app, &view->chart, position);
    else if (input_is_over(mouse, area))
        zoom_wheel(&view->zoom, mouse, position);
    else if (input_is_over(mouse, view->composition_area))
        cursor_reach(&view->cursor, app, true, position.x);
    else
        view->scroll += (mouse.key == INPUT_WHEEL_DOWN) - (mouse.key == INPUT_WHEEL_UP);
}

const View FRONT_VIEW = {
    "Front",
    "The best solutions found: no other beats one of them in every objective. Numbers mark the "
    "best of each λ, in the order they were tried.",
    draw,
    act,
    offers,
    point,
};
