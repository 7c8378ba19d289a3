#include "tui/views/compare_view.h"

#include <stdlib.h>

#include "plot/best_value_figure.h"
#include "tui/views/indicator_table.h"
#include "tui/views/view.h"
#include "tui/widgets/pane.h"

enum { ROOMY_HEIGHT = 28, LEAST_TWO_PANEL_WIDTH = 64 };

void compare_forget(CompareView *view)
{
    view->zoom.moved = view->placed = false;
}

EafFigure compare_figure(App *app)
{
    CompareView *view = &app->compare;
    EafProjection projection =
        eaf_projection_make(app->compared.comparison, app->units, view->relative);
    return (EafFigure){projection, zoom_view(&view->zoom, eaf_projection_fit(&projection)),
                       view->one_panel};
}

static void draw_empty(const App *app, Canvas canvas)
{
    ArchiveEntry *pair[2];
    if (app->loader.task.busy)
        pane_empty(canvas, "Loading", "");
    else if (!archives_pair(&app->archives, pair))
        pane_empty(
            canvas, "Comparing takes two archives",
            app_objectives(app) == 1
                ? "p starts runs with another setting, and o opens saved runs. In view 4, a "
                  "and b mark the two to compare."
                : "S queues 20 runs of each method, and o opens saved runs. In view 4, a and "
                  "b mark the two to compare.");
    else if (*app->compared.failure.message)
        pane_empty(canvas, "Cannot compare", app->compared.failure.message);
    else if (app->compared.task.busy)
        pane_empty(canvas, "Comparing", "");
    else
        pane_empty(canvas, "Waiting for runs", "A and B each need a finished run.");
}

static bool find_largest(const EafFigure *figure, Viewport *close, Position *position)
{
    Side side = comparison_largest(figure->projection.comparison);
    return side != SIDE_BOTH && eaf_projection_focus(&figure->projection, side, close, position);
}

/* Reads the greater lead in the cell, whichever panel shows it. */
static void draw_cursor(const App *app, const EafFigure *figure, Canvas row)
{
    const CompareView *view = &app->compare;
    const Panels *panels = &view->panels;
    int column;
    int line;
    if (!chart_locate(&panels->charts[0], view->cursor, &column, &line) ||
        !canvas_cell(panels->charts[0].area, column, line))
        return;
    Attainment attainment = eaf_figure_read(&app->compared.shading, panels, 0, column, line);
    for (size_t i = 0; i < panels->count; i++) {
        Attainment other = eaf_figure_read(&app->compared.shading, panels, i, column, line);
        if (llabs(attainment_lead(other)) > llabs(attainment_lead(attainment)))
            attainment = other;
        canvas_put(panels->charts[i].area, column, line, STYLE_CURSOR, U'◆');
    }
    const Comparison *comparison = figure->projection.comparison;
    bool of_risk = comparison->summary.kind == PROBLEM_PORTFOLIO && comparison->pair.x == 0;
    const char *relation = of_risk ? " above the best known" : " short of the best known";
    char text[96];
    eaf_figure_describe(attainment, text, sizeof text);
    Axes axes = figure->projection.axes;
    int x = canvas_text(row, canvas_text(row, 0, 0, STYLE_CURSOR, "◆") + 1, 0, STYLE_STRONG, text);
    x = canvas_format(row, x, 0, STYLE_MUTED, " reach (%s%s, %s)",
                      axis_value(axes.x, view->cursor.x).text, view->relative ? relation : "",
                      axis_value(axes.y, view->cursor.y).text);
    canvas_take_left(&row, x + 2);
    if (view->zoom.moved && row.width >= 18)
        canvas_text_right(row, 0, STYLE_WARNING, "zoomed: 0 fits all");
}

/* The verdict, and above it any warning, may need rows of the canvas too. */
static void draw_verdict(const Comparison *comparison, Canvas *canvas, Canvas status)
{
    int extra = int_clamp(pane_measure(status, status.width, comparison->verdict) - 1, 0, 1);
    Canvas rows = canvas_take_bottom(canvas, extra);
    rows.height += status.height;
    canvas_paragraph(rows, 0, STYLE_STRONG, comparison->verdict);
    if (comparison->notes.count > 0)
        canvas_format(canvas_take_bottom(canvas, 1), 0, 0, STYLE_WARNING, "Note: %s",
                      comparison->notes.items[0].text);
}

static void draw_best_values(const Comparison *comparison, Canvas canvas)
{
    indicators_draw(comparison, canvas_take_bottom(&canvas, indicators_rows(comparison)));
    BestValueFigure values;
    if (best_value_figure_of_comparison(&values, comparison)) {
        Chart chart = chart_open(canvas, figure_fit(&values.figure), values.figure.projection.axes);
        figure_draw_layers(&values.figure, &chart);
    }
    best_value_figure_clear(&values);
}

static void draw(App *app, Canvas canvas, Canvas status)
{
    CompareView *view = &app->compare;
    const Comparison *comparison = app->compared.comparison;
    view->panels.count = 0;
    if (!comparison) {
        draw_empty(app, canvas);
        return;
    }
    bool single = summary_has_one_objective(&comparison->summary);
    if (view->figures_only && !single) {
        indicators_draw_page(comparison, canvas);
        return;
    }
    draw_verdict(comparison, &canvas, status);
    if (single) {
        draw_best_values(comparison, canvas);
        return;
    }
    if (canvas.height >= ROOMY_HEIGHT)
        indicators_draw(
            comparison,
            canvas_inset(canvas_take_bottom(&canvas, indicators_rows(comparison) + 2), 0, 1));
    else if (canvas.height >= 19)
        indicators_draw_brief(comparison, canvas_take_bottom(&canvas, 1));
    Canvas readout = canvas_take_bottom(&canvas, 1);
    EafFigure figure = compare_figure(app);
    figure.one_panel |= canvas.width < LEAST_TWO_PANEL_WIDTH;
    Viewport close;
    if (!view->placed && !find_largest(&figure, &close, &view->cursor))
        view->cursor = (Position){span_at(figure.viewport.x, 0.5), span_at(figure.viewport.y, 0.5)};
    view->panels = eaf_figure_draw(&figure, &app->compared.shading, canvas);
    draw_cursor(app, &figure, readout);
}

static void move_cursor(CompareView *view, Verb verb)
{
    const Chart *chart = &view->panels.charts[0];
    int column = chart->area.width / 2;
    int row = chart->area.height / 2;
    chart_locate(chart, view->cursor, &column, &row);
    column += (verb == VERB_RIGHT) - (verb == VERB_LEFT);
    row += (verb == VERB_DOWN) - (verb == VERB_UP);
    if (view->zoom.moved || canvas_cell(chart->area, column, row))
        view->cursor = chart_cell_centre(chart, column, row);
    view->placed = true;
    zoom_reveal(&view->zoom, view->cursor);
}

static void jump_to_largest(App *app)
{
    CompareView *view = &app->compare;
    EafFigure figure = compare_figure(app);
    if (find_largest(&figure, &view->zoom.viewport, &view->cursor))
        view->zoom.moved = view->placed = true;
    else
        app_say(app, STYLE_TEXT, "A and B attain exactly the same.");
}

static void swap(ArchiveList *archives)
{
    ArchiveEntry *pair[2];
    if (archives_pair(archives, pair)) {
        archives->marks[SIDE_A] = pair[SIDE_B];
        archives->marks[SIDE_B] = pair[SIDE_A];
    }
}

static bool act(App *app, Verb verb)
{
    CompareView *view = &app->compare;
    if (!app->compared.comparison)
        return false;
    view->figures_only ^= verb == VERB_STATISTICS || verb == VERB_PLOT;
    view->one_panel ^= verb == VERB_LAYOUT;
    view->relative ^= verb == VERB_RELATIVE;
    if (verb == VERB_RELATIVE)
        compare_forget(view);
    else if (verb == VERB_AXES)
        app_next_axes(app);
    else if (verb == VERB_SWAP)
        swap(&app->archives);
    else if (verb == VERB_FIND)
        jump_to_largest(app);
    else if (verb >= VERB_UP && verb <= VERB_RIGHT && view->panels.count > 0)
        move_cursor(view, verb);
    else if (view->panels.count > 0)
        zoom_act(&view->zoom, verb, view->cursor);
    return verb != VERB_STUDY && verb != VERB_CANCEL;
}

static bool offers(const App *app, Verb verb)
{
    const CompareView *view = &app->compare;
    bool compared = app->compared.comparison != NULL;
    if (verb == VERB_STUDY)
        return app->queue.instance && !compared && !app->queue.job;
    if (verb == VERB_PLOT)
        return compared && view->figures_only;
    if (verb == VERB_AXES || verb == VERB_SWAP)
        return compared;
    bool zoomed_only = verb == VERB_ZOOM_RESET || verb == VERB_PAN_LEFT;
    return compared && !view->figures_only && (view->zoom.moved || !zoomed_only);
}

static void point(App *app, Input mouse)
{
    CompareView *view = &app->compare;
    for (size_t i = 0; i < view->panels.count; i++) {
        const Chart *chart = &view->panels.charts[i];
        if (!input_is_over(mouse, chart->area))
            continue;
        view->cursor = chart_cell_centre(chart, mouse.x - chart->area.x, mouse.y - chart->area.y);
        view->placed = true;
        if (mouse.key != INPUT_CLICK)
            zoom_wheel(&view->zoom, mouse, view->cursor);
    }
}

const View COMPARE_VIEW = {
    "Compare",
    "A run attains a point if it finds one at least as good on both axes. Shading marks where one "
    "side's runs attain more often; the fuller the shade, the greater the lead.",
    draw,
    act,
    offers,
    point,
};
