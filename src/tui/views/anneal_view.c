/* The Anneal view: a run one lambda at a time, live or replayed, with the annealer's traces. */
#include "base/memory.h"
#include "base/text.h"
#include "plot/front_figure.h"
#include "tui/search_actions.h"
#include "tui/views/lambda_simplex.h"
#include "tui/views/lambda_table.h"
#include "tui/views/run_panel.h"
#include "tui/views/trace_plots.h"
#include "tui/views/view.h"
#include "tui/widgets/pane.h"

enum { SUM_PIECES = 64 };

static const Pen GAP_PEN = {.style = STYLE_GAP, .ascii = '='};
static const Pen SUM_PEN = {.style = STYLE_MUTED, .dash = 2};

static bool is_live(const App *app)
{
    return run_queue_is_showing(&app->queue, app->archives.shown) &&
           app->queue.progress.phase != PHASE_FILLING;
}

/* The line of equal weighted sum through a point. It curves when risk is shown as a deviation. */
static void trace_equal_sum(Weighting weighting, Point through, Box box,
                            Point points[SUM_PIECES + 1])
{
    double sum = point_weighted(through, weighting);
    Point spans = box_spans(box);
    bool level = weighting.f2 * spans.f2 > weighting.f1 * spans.f1;
    for (size_t i = 0; i <= SUM_PIECES; i++) {
        double share = 1.2 * (double)i / SUM_PIECES - 0.1;
        double f1 = box.low.f1 + share * spans.f1;
        double f2 = box.high.f2 - share * spans.f2;
        points[i] = level ? (Point){{f1, (sum - weighting.f1 * f1) / weighting.f2}}
                          : (Point){{(sum - weighting.f2 * f2) / weighting.f1, f2}};
    }
}

static Point least_weighted(const Nondominated *front, Weighting weighting)
{
    Point best = front->points[0];
    for (size_t i = 1; i < front->count; i++)
        if (point_weighted(front->points[i], weighting) < point_weighted(best, weighting))
            best = front->points[i];
    return best;
}

static bool find_gap(const Run *run, const LambdaChoice *choice, Point gap[2])
{
    if (choice->origin != ORIGIN_MEAN && choice->origin != ORIGIN_NORMAL)
        return false;
    for (size_t i = 0; i < 2; i++) {
        size_t parent = choice->parents[i];
        if (parent >= run->iteration_count || run->iterations[parent].returned == 0)
            return false;
        gap[i] = run->iterations[parent].best;
    }
    return true;
}

/* The front as it stood after one lambda, which must have a point, in the frame of the whole run.
 */
static void draw_step(const App *app, const Nondominated *front, size_t index, Canvas canvas)
{
    const Run *run = app_run(app);
    const LambdaChoice *choice = lambdas_choice(app, index);
    Figure figure = {.projection = app_projection(app),
                     .iterations = run->iterations,
                     .iteration_count = size_min(index + 1, run->iteration_count)};
    Viewport viewport = viewport_empty();
    projection_include(&figure.projection, run->front.points, run->front.count, &viewport);
    projection_include(&figure.projection, front->points, front->count, &viewport);

    Point gap[2];
    Point line[SUM_PIECES + 1];
    trace_equal_sum(choice->weighting, least_weighted(front, choice->weighting),
                    points_bounds(run->front.points, run->front.count), line);
    figure_add(&figure, (Layer){line, COUNT_OF(line), .pen = SUM_PEN, .joined = true,
                                .legend = "equal sum"});
    if (find_gap(run, choice, gap))
        figure_add(&figure,
                   (Layer){gap, 2, .pen = GAP_PEN, .joined = true, .legend = "gap chosen"});
    figure_add(&figure, (Layer){front->points, front->count, front->tags, FIGURE_FRONT_PEN,
                                .legend = "front so far"});

    Chart chart = chart_open_compact(canvas, viewport_padded(viewport), figure.projection.axes);
    figure_draw_layers(&figure, &chart);
    if (index < run->iteration_count && run->iterations[index].returned > 0)
        chart_point(&chart, projection_apply(&figure.projection, run->iterations[index].best),
                    CHART_CURSOR_PEN);
    figure_draw_labels(&figure, &chart);
}

static void draw_plot(const App *app, size_t index, Canvas canvas)
{
    const Run *run = app_run(app);
    Nondominated earlier = {0};
    if (run->front.count == 0 && !is_live(app))
        pane_empty(canvas, "This run found nothing feasible", "");
    else if (run->front.count == 0)
        pane_empty(canvas, "No points yet",
                   app->queue.state == JOB_WAITING ? "n anneals the next λ." : "");
    else if (!app->anneal.looking_back || index >= run->iteration_count)
        draw_step(app, &run->front, index, canvas);
    else if (run_front_after(run, index + 1, &earlier) && earlier.count > 0)
        draw_step(app, &earlier, index, canvas);
    else
        pane_empty(canvas, "No points by then", "");
    nondominated_clear(&earlier);
}

static const char *why_no_traces(const App *app)
{
    if (*app->archives.shown->archive->settings.command.text)
        return "An outside solver gives no traces.";
    if (is_live(app))
        return "Energy, temperature and accepted moves appear here.";
    if (!app->queue.instance)
        return "Traces are not saved with a run. To watch them, open its data with o.";
    if (app_objectives(app) == 1)
        return "Traces are kept only for the latest run, and a quick one may have none.";
    return "Traces are kept only for the latest run, and a quick λ may have none. Press s to see "
           "each λ step by step.";
}

static void draw_traces(const App *app, size_t index, Canvas pane)
{
    const ArchiveEntry *entry = app->archives.shown;
    bool live = is_live(app);
    const Trace *trace = run_queue_trace(&app->queue, entry, index);
    /* The newest lambda has no trace at first, and a blank pane would flicker. */
    if (!trace && live && !app->anneal.looking_back && index > 0)
        trace = run_queue_trace(&app->queue, entry, --index);
    char title[64];
    if (app_objectives(app) == 1)
        text_format(title, sizeof title, "One anneal, hot to cold");
    else
        text_format(title, sizeof title, "λ %zu, hot to cold", index + 1);
    pane_heading(&pane, trace ? title : "Annealer");
    if (trace)
        traces_draw(trace, app_solver(app) == SOLVER_DA, lambdas_choice(app, index)->penalty > 0,
                    pane);
    else
        canvas_paragraph(pane, 1, STYLE_MUTED, why_no_traces(app));
}

static void draw(App *app, Canvas canvas, Canvas status)
{
    AnnealView *view = &app->anneal;
    const ArchiveEntry *entry = app->archives.shown;
    size_t count = lambdas_count(app);
    view->list.area.height = 0;
    if (count == 0) {
        if (entry && entry->archive->foreign)
            pane_empty(canvas, "No λ to show", "These points come from another solver.");
        else if (entry_run(entry))
            pane_empty(canvas, "No λ yet", "");
        else
            run_panel_draw_none(app, canvas);
        return;
    }
    view->looking_back &= view->serial == entry->serial && view->list.selected < count;
    view->serial = entry->serial;
    if (!view->looking_back)
        view->list.selected = count - 1;
    size_t index = view->list.selected;
    if (app_objectives(app) == 1) {
        draw_traces(app, index, canvas);
        return;
    }
    if (canvas.width >= 70)
        draw_traces(app, index, pane_take_side(&canvas, canvas.width / 3 - 1));
    int rows =
        int_min((int)entry->archive->settings.lambdas, canvas.height / 4 + (canvas.height > 30));
    lambdas_draw_table(app, &view->list, true, canvas_take_bottom(&canvas, int_max(rows, 1) + 1));
    if (app_objectives(app) > 2)
        lambda_simplex_draw(app, index, canvas);
    else
        draw_plot(app, index, canvas);
    if (is_live(app) && app->queue.paused)
        canvas_text_centred(canvas, 0, STYLE_WARNING, " paused ");
    bool next = index == entry_run(entry)->iteration_count && app->queue.state == JOB_WAITING;
    lambdas_draw_reason(status, next ? "Next, " : "", index, lambdas_choice(app, index),
                        app_objectives(app));
}

static void step(App *app)
{
    RunQueue *queue = &app->queue;
    AnnealView *view = &app->anneal;
    if (is_live(app)) {
        view->looking_back = false;
        if (queue->stepping)
            job_step(queue->job);
        run_queue_set_stepping(queue, true);
        run_queue_set_paused(queue, false);
    } else if (lambdas_count(app) > 0) {
        view->list.selected =
            view->looking_back ? (view->list.selected + 1) % lambdas_count(app) : 0;
        view->looking_back = true;
    }
}

static bool act(App *app, Verb verb)
{
    AnnealView *view = &app->anneal;
    if (verb == VERB_STEP || verb == VERB_REPLAY) {
        step(app);
    } else if (verb == VERB_STEP_MODE) {
        ArchiveEntry *entry = search_actions_run(app);
        if (entry)
            entry->stepped = true;
    } else if (list_move(&view->list, lambdas_count(app), verb)) {
        view->looking_back = view->list.selected + 1 < lambdas_count(app);
    } else {
        return false;
    }
    return true;
}

static bool offers(const App *app, Verb verb)
{
    if (verb == VERB_STEP_MODE)
        return app->queue.instance != NULL;
    if (verb == VERB_LAST)
        return app->anneal.looking_back;
    if (verb == VERB_STEP)
        return is_live(app);
    return lambdas_count(app) > 0 && !(verb == VERB_REPLAY && is_live(app));
}

static void point(App *app, Input mouse)
{
    AnnealView *view = &app->anneal;
    if (list_point(&view->list, lambdas_count(app), mouse))
        view->looking_back = view->list.selected + 1 < lambdas_count(app);
}

const View ANNEAL_VIEW = {
    "Anneal",
    "Each λ weighs the objectives into one sum. With two, all points on the dashed line have the "
    "same sum, and the annealer pushes that line as far as it can. The traces follow one restart.",
    draw,
    act,
    offers,
    point,
};
