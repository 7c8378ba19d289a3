#include "tui/views/solution_panel.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "problem/portfolio/exposure.h"
#include "problem/qubo/constraint_groups.h"
#include "report/portfolio_report.h"
#include "tui/views/front_cursor.h"
#include "tui/views/holdings_list.h"
#include "tui/views/test_period_plot.h"
#include "tui/widgets/pane.h"

enum { BIT_INDEX_WIDTH = 6, BIT_GROUP = 5 };

static void draw_bits(size_t count, const void *bits, int *scroll, Canvas pane)
{
    size_t ones = 0;
    for (size_t i = 0; i < count; i++)
        ones += bits_get(bits, i);
    pane_fact(&pane, "bits set", "%zu of %zu", ones, count);
    int across = int_max(1, (pane.width - BIT_INDEX_WIDTH) / (BIT_GROUP + 1)) * BIT_GROUP;
    int rows = ((int)count + across - 1) / across;
    *scroll = int_clamp(*scroll, 0, rows - pane.height);
    pane_scroll_bar(canvas_take_right(&pane, 1), *scroll, rows);
    for (int y = 0; y < pane.height && *scroll + y < rows; y++) {
        int first = (*scroll + y) * across;
        canvas_format(pane, 0, y, STYLE_MUTED, "%*d", BIT_INDEX_WIDTH - 1, first);
        for (int i = 0; i < across && first + i < (int)count; i++) {
            bool set = bits_get(bits, (size_t)first + (size_t)i);
            canvas_put(pane, BIT_INDEX_WIDTH + i + i / BIT_GROUP, y, set ? STYLE_FRONT : STYLE_AXIS,
                       set ? '1' : '0');
        }
    }
}

/* How much more risk this point has than the best of that return with any number of holdings. */
static void draw_cost(const App *app, const Projection *projection, Point point, Canvas *pane)
{
    static const char name[] = "  due to limits";
    if (!unlimited_is_ready(&app->unlimited, app->archives.shown)) {
        pane_fact(pane, name, "%s", app->unlimited.task.busy ? "computing…" : "unknown");
        return;
    }
    /* Rounding can put the top of the front a hair beyond the line's. */
    Point least = {
        {fmin(critical_line_variance(app->unlimited.line, -point.f2), point.f1), point.f2}};
    double extra = projection_apply(projection, point).x - projection_apply(projection, least).x;
    pane_fact(pane, name, "+%s", axis_value(projection->axes.x, extra).text);
}

/* The same against the front that was on show before the problem was changed. */
static void draw_change(const App *app, const Projection *projection, Point point, Canvas *pane)
{
    const ArchiveEntry *before = archives_find(&app->archives, app->previous);
    if (!entry_run(before) || !before->overlaid || before == app->archives.shown ||
        app_objectives(app) != 2 || before->archive->summary.objective_count != 2 ||
        !summary_has_same_data(&before->archive->summary, app_summary(app)))
        return;
    const Nondominated *front = &entry_run(before)->front;
    size_t index = points_above_f2(front->points, front->count, point.f2);
    if (index == front->count)
        return;
    double extra = projection_apply(projection, point).x -
                   projection_apply(projection, front->points[index]).x;
    pane_fact(pane, "  vs last front", "%s%s", extra < 0 ? "" : "+",
              axis_value(projection->axes.x, extra).text);
}

static void draw_risk_and_return(const App *app, size_t index, Canvas *pane)
{
    const ProblemSummary *summary = app_summary(app);
    Point point = app_front(app)->points[index];
    Projection projection = app_projection(app);
    Axes axes = projection.axes;
    Position position = projection_apply(&projection, point);
    bool testing = summary->test.periods > 0 && app_front(app)->solution_size > 0;
    Position tested =
        testing ? projection_apply(
                      &projection,
                      test_period_point(summary, nondominated_solution(app_front(app), index)))
                : position;
    char name[48];
    text_format(name, sizeof name, "%s %s", summary->benchmark ? "excess" : "return",
                projection.unit);
    pane_fact(pane, name, "%s", axis_value(axes.y, position.y).text);
    if (testing)
        pane_fact(pane, "  in the test", "%s", axis_value(axes.y, tested.y).text);
    text_format(name, sizeof name, "%s %s", app->units.variance ? "variance" : "risk",
                projection.unit);
    pane_fact(pane, summary->benchmark && !app->units.variance ? "tracking error" : name, "%s",
              axis_value(axes.x, position.x).text);
    if (app->overlays.unlimited && app_objectives(app) == 2)
        draw_cost(app, &projection, point, pane);
    draw_change(app, &projection, point, pane);
    if (testing)
        pane_fact(pane, "  in the test", "%s", axis_value(axes.x, tested.x).text);
    if (app->front.plot == PLOT_TEST)
        return;
    text_format(name, sizeof name,
                summary->benchmark    ? "information ratio"
                : app->risk_free == 0 ? "Sharpe ratio"
                                      : "Sharpe over %g%%",
                100 * app->risk_free);
    double ratio =
        pick_sharpe_ratio(summary, (FigureBasis){app->units.yearly, app->risk_free}, point);
    pane_fact(pane, name, isnan(ratio) ? "no risk" : "%.3f", ratio);
}

static void draw_figures(const App *app, size_t index, Canvas *pane)
{
    const ProblemSummary *summary = app_summary(app);
    const Point *point = &app_front(app)->points[index];
    bool portfolio = summary->kind == PROBLEM_PORTFOLIO;
    if (portfolio)
        draw_risk_and_return(app, index, pane);
    for (size_t k = portfolio ? 2 : 0; k < app_objectives(app); k++)
        pane_fact(pane, summary_objective_name(summary, k), "%s",
                  portfolio
                      ? portfolio_report_further(summary, point, k).text
                      : axis_value((Axis){0}, summary_objective_value(summary, point, k)).text);
}

/* Returns whether the permutations are all there is to the solution. They are known only while
 * the problem is open. */
static bool draw_permutations(const App *app, const void *solution, int *scroll, Canvas *pane)
{
    const Problem *problem = app->queue.problem;
    if (!problem || !problem->qubo || !problem->qubo->groups ||
        problem->summary.fingerprint != app_summary(app)->fingerprint)
        return false;
    const ConstraintGroups *groups = problem->qubo->groups;
    size_t drawn = 0;
    for (size_t g = 0; g < groups->count && pane->height > 0; g++) {
        const BitGroup *group = &groups->groups[g];
        if (group->kind != GROUP_PERMUTATION)
            continue;
        canvas_format(canvas_take_top(pane, 1), 0, 0, STYLE_MUTED, "permutation of 1 to %zu",
                      group->ones);
        int width = group->ones < 100 ? 3 : 4;
        int across = int_max(1, (pane->width - BIT_INDEX_WIDTH) / width / BIT_GROUP * BIT_GROUP);
        int rows = ((int)group->ones + across - 1) / across;
        int first = groups->count == 1 ? (*scroll = int_clamp(*scroll, 0, rows - pane->height)) : 0;
        Canvas table = canvas_take_top(pane, rows);
        for (int i = 0; i < (int)group->ones; i++) {
            if (i % across == 0)
                canvas_format(table, 0, i / across - first, STYLE_MUTED, "%3d:", i + 1);
            canvas_format(table, BIT_INDEX_WIDTH - 1 + i % across * width, i / across - first,
                          STYLE_FRONT, "%*zu", width, group_column(group, solution, (size_t)i) + 1);
        }
        drawn++;
    }
    return drawn == groups->count;
}

bool solution_draw_binding(const App *app, Canvas row)
{
    const ProblemSummary *summary = app_summary(app);
    double max_weight = app->archives.shown->archive->settings.constraints.max_weight;
    if (!app_shows_portfolios(app) || (summary->limits.count == 0 && max_weight >= 1) ||
        app_front(app)->solution_size == 0)
        return false;
    const Holding *holdings =
        nondominated_solution(app_front(app), cursor_index(&app->front.cursor, app));
    char text[512] = "";
    if (exposure_reaches_max_weight(summary, holdings, max_weight))
        text_format(text, sizeof text, "max-weight");
    for (size_t i = 0; i < summary->limits.count; i++) {
        const StatedLimit *limit = &summary->limits.items[i];
        char name[96];
        exposure_name(summary, limit, name, sizeof name);
        if (exposure_binds(summary, holdings, limit))
            text_append(text, sizeof text, "%s%s", *text ? ", " : "",
                        limit->kind == LIMIT_GROUP
                            ? summary->attributes->columns[limit->index].groups[limit->group]
                            : name);
    }
    canvas_text(row,
                canvas_text(row, 0, 0, STYLE_MUTED,
                            *text ? "Limits that bind here: " : "No limit binds here."),
                0, STYLE_WARNING, text);
    return true;
}

static void draw_heading(const App *app, size_t index, Canvas *pane)
{
    static const char *const titles[2][ANCHOR_POINT] = {
        {"Knee", "Best f1", "Best f2", "Solution"},
        {"Knee", "Least risk", "Most return", "Best Sharpe"},
    };
    bool portfolio = app_shows_portfolios(app);
    Anchor anchor = app->front.cursor.anchor;
    char title[64];
    if (anchor == ANCHOR_POINT)
        text_format(title, sizeof title, "%s %s", portfolio ? "Portfolio" : "Solution",
                    number_grouped(index + 1).text);
    else if (anchor == ANCHOR_SHARPE && app_summary(app)->benchmark)
        text_format(title, sizeof title, "Best ratio");
    else
        text_format(title, sizeof title, "%s", titles[portfolio][anchor]);
    /* Between the clusters of an unfilled front there is nearly always a better ratio. */
    if (anchor == ANCHOR_SHARPE && portfolio && app_run(app)->fill.outcome == FILL_NONE)
        text_append(title, sizeof title, ", unfilled");
    if (anchor == ANCHOR_KNEE && app_objectives(app) > 2)
        text_append(title, sizeof title, " of %s, %s", summary_objective_name(app_summary(app), 0),
                    summary_objective_name(app_summary(app), 1));
    pane_heading(pane, app_objectives(app) == 1 ? "Best solution" : title);
}

void solution_draw(App *app, Canvas pane)
{
    FrontView *view = &app->front;
    const ProblemSummary *summary = app_summary(app);
    const Nondominated *front = app_front(app);
    bool portfolio = summary->kind == PROBLEM_PORTFOLIO;
    size_t index = cursor_index(&view->cursor, app);
    draw_heading(app, index, &pane);
    draw_figures(app, index, &pane);
    if (front->solution_size == 0)
        return;
    if (portfolio)
        holdings_list_draw(summary, nondominated_solution(front, index), &view->scroll, pane);
    else if (!draw_permutations(app, nondominated_solution(front, index), &view->scroll, &pane))
        draw_bits(summary->bits, nondominated_solution(front, index), &view->scroll, pane);
}
