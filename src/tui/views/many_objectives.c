#include "tui/views/many_objectives.h"

#include <math.h>
#include <string.h>

#include "base/text.h"
#include "tui/dialogues/menu.h"
#include "tui/dialogues/prompt.h"
#include "tui/views/front_cursor.h"
#include "tui/widgets/pane.h"

enum { CLEAR_RANGES = MOST_OBJECTIVES };

/* A bound that is typed as the panel shows it must not lose its point to rounding. */
static const double SLACK = 1e-9;

ObjectivePlots many_objectives_plots(const App *app)
{
    ObjectivePlots plots = objective_plots_make(app_summary(app), app->units, &app_run(app)->front,
                                                app_axes(app), app->front.colour);
    const Nondominated *front = app_front(app);
    plots.count = front ? front->count : 0;
    if (front) {
        plots.points = front->points;
        plots.cursor = &front->points[cursor_index(&app->front.cursor, app)];
    }
    return plots;
}

void many_objectives_draw(App *app, Canvas canvas)
{
    FrontView *view = &app->front;
    if (!app_front(app)) {
        pane_empty(canvas, "No point is in the ranges", "F changes them.");
        return;
    }
    ObjectivePlots plots = many_objectives_plots(app);
    Viewport fit = objective_plots_fit(&plots, plots.axes);
    view->walking = (Chart){canvas, fit};
    if (view->plot == PLOT_MATRIX) {
        objective_plots_draw_matrix(&plots, canvas);
    } else if (view->plot == PLOT_PARALLEL) {
        objective_plots_draw_parallel(&plots, canvas);
    } else {
        view->walking = view->chart =
            objective_plots_draw_pair(&plots, zoom_view(&view->zoom, fit), canvas);
        if (view->zoom.moved)
            canvas_text_right(canvas, 0, STYLE_WARNING, "zoomed: 0 fits all");
    }
}

bool many_objectives_draw_ranges(const App *app, Canvas row)
{
    if (!range_filter_applies(&app->filter, app->archives.shown))
        return false;
    int x = canvas_text(row, 0, 0, STYLE_MUTED, "Only:");
    for (size_t k = 0; k < app_objectives(app); k++)
        if (*app->filter.ranges[k])
            x = canvas_format(row, x, 0, STYLE_WARNING, "  %s %s",
                              summary_objective_name(app_summary(app), k), app->filter.ranges[k]);
    return true;
}

/* To the nearest point at least a cell away in a direction, or in any if that is (0, 0). */
static void move_cursor(App *app, const ObjectivePlots *plots, Position from, Position direction)
{
    const Chart *chart = &app->front.walking;
    double across = chart->area.width / span_length(chart->viewport.x);
    double up = 2 * chart->area.height / span_length(chart->viewport.y);
    double stride = fabs(direction.x) + 2 * fabs(direction.y);
    double least = INFINITY;
    for (size_t i = 0; i < plots->count; i++) {
        Position position = objective_plots_position(plots, &plots->points[i], plots->axes);
        Position apart = {(position.x - from.x) * across, (position.y - from.y) * up};
        double distance = apart.x * apart.x + apart.y * apart.y;
        if (distance < least && apart.x * direction.x + apart.y * direction.y >= stride) {
            least = distance;
            app->front.cursor = (Cursor){ANCHOR_POINT, plots->points[i]};
        }
    }
}

void many_objectives_approach(App *app, Position position)
{
    ObjectivePlots plots = many_objectives_plots(app);
    move_cursor(app, &plots, position, (Position){0, 0});
}

/* Leaves `*value` alone if the end is left out. On an axis of percentages, 18 means 18%. */
static bool parse_end(const char *text, size_t length, bool percent, double *value)
{
    char end[48];
    text_format(end, sizeof end, "%.*s", (int)length, text);
    if (length == 0)
        return true;
    if (length >= sizeof end || !number_parse_fraction(end, value))
        return false;
    if (percent && !strchr(end, '%') && fabs(*value) > 1)
        *value /= 100;
    return true;
}

static bool accept_range(App *app, const char *text, Error *error)
{
    size_t k = app->front.ranged;
    if (!app_run(app) || app_run(app)->front.count == 0 || k >= app_objectives(app) ||
        app_objectives(app) <= 2)
        return true;
    ObjectivePlots plots = many_objectives_plots(app);
    bool percent = plots.scales[k].axes.x.percent;
    Span span = {-INFINITY, INFINITY};
    const char *dots = strstr(text, "..");
    if (*text &&
        !(dots && parse_end(text, (size_t)(dots - text), percent, &span.low) &&
          parse_end(dots + 2, strlen(dots + 2), percent, &span.high) && span.low <= span.high))
        return error_set(error, "Type LOW..HIGH, and leave out either if you like.");
    double a = objective_plots_invert(&plots, span.low - SLACK * fabs(span.low), k);
    double b = objective_plots_invert(&plots, span.high + SLACK * fabs(span.high), k);
    range_filter_set(&app->filter, app->archives.shown, k, text, fmin(a, b), fmax(a, b));
    return true;
}

static void ask_range(App *app, size_t item)
{
    bool applies = range_filter_applies(&app->filter, app->archives.shown);
    if (item == CLEAR_RANGES) {
        memset(app->filter.ranges, 0, sizeof app->filter.ranges);
        return;
    }
    app->front.ranged = item;
    if (!app_run(app) || app_run(app)->front.count == 0 || item >= app_objectives(app))
        return;
    ObjectivePlots plots = many_objectives_plots(app);
    Axis axis = plots.scales[item].axes.x;
    char question[256];
    text_format(question, sizeof question,
                "%.60s goes from %s to %s. Show only LOW..HIGH. Either end may be left out, and no "
                "text means no range.",
                summary_objective_name(app_summary(app), item),
                axis_value(axis, plots.spans[item].low).text,
                axis_value(axis, plots.spans[item].high).text);
    const char *kept = app_keep_text(app, question);
    prompt_open(app, &(Prompt){"Range", kept ? kept : "", applies ? app->filter.ranges[item] : "",
                               accept_range});
}

static void open_range_menu(App *app)
{
    static const char *const keys[MOST_OBJECTIVES] = {"1", "2", "3", "4", "5", "6", "7", "8"};
    bool applies = range_filter_applies(&app->filter, app->archives.shown);
    Menu menu = {.title = "Filter by", .answer = ask_range};
    for (size_t k = 0; k < app_objectives(app); k++) {
        /* The archive may go while the menu is open. */
        const char *name = app_keep_text(app, summary_objective_name(app_summary(app), k));
        menu.items[k] =
            (MenuItem){keys[k], name ? name : "", menu_box(applies && *app->filter.ranges[k])};
    }
    menu.items[CLEAR_RANGES] = (MenuItem){applies ? "0" : NULL, "Show all points again", NULL};
    menu_open(app, &menu);
}

bool many_objectives_act(App *app, Verb verb)
{
    if (verb == VERB_AXES) {
        app_next_axes(app);
    } else if (verb == VERB_COLOUR) {
        app->front.colour = many_objectives_plots(app).colour + 1;
    } else if (verb == VERB_FILTER) {
        open_range_menu(app);
    } else if (verb >= VERB_UP && verb <= VERB_RIGHT && app_front(app)) {
        ObjectivePlots plots = many_objectives_plots(app);
        move_cursor(app, &plots, objective_plots_position(&plots, plots.cursor, plots.axes),
                    (Position){(verb == VERB_RIGHT) - (verb == VERB_LEFT),
                               (verb == VERB_UP) - (verb == VERB_DOWN)});
    } else {
        return false;
    }
    return true;
}
