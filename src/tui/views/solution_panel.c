#include "tui/views/solution_panel.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "tui/views/front_cursor.h"
#include "tui/widgets/pane.h"

enum { WEIGHT_WIDTH = 6, BIT_INDEX_WIDTH = 6, BIT_GROUP = 5 };

static int compare_holdings(const void *a, const void *b)
{
    const Holding *first = a;
    const Holding *second = b;
    return first->lots != second->lots ? second->lots - first->lots : first->asset - second->asset;
}

static void draw_weight(const ProblemSummary *summary, size_t lots, Canvas *row)
{
    char text[16];
    int decimals = 100 % summary->total_lots == 0 ? 0 : 1000 % summary->total_lots == 0 ? 1 : 2;
    text_format(text, sizeof text, "%.*f%%", decimals,
                100.0 * (double)lots / (double)summary->total_lots);
    canvas_text_right(canvas_take_right(row, WEIGHT_WIDTH - 1 + decimals), 0, STYLE_STRONG, text);
}

/* If some are out of sight below, the last row sums them up. */
static void draw_sorted(const ProblemSummary *summary, const Holding *holdings, int count,
                        int first, Canvas pane)
{
    int end = count - first <= pane.height ? count : first + pane.height - 1;
    int name_width = 4;
    for (int i = first; i < end; i++)
        name_width =
            int_max(name_width, canvas_text_width(pane, summary->assets[holdings[i].asset].name));
    for (int i = first; i < end; i++) {
        Canvas row = canvas_take_top(&pane, 1);
        canvas_text(canvas_take_left(&row, int_min(name_width, pane.width / 2)), 0, 0, STYLE_TEXT,
                    summary->assets[holdings[i].asset].name);
        canvas_take_left(&row, 1);
        draw_weight(summary, holdings[i].lots, &row);
        pane_bar(row, STYLE_FRONT, (double)holdings[i].lots / holdings[0].lots);
    }
    size_t rest = 0;
    for (int i = int_max(end, 0); i < count; i++)
        rest += holdings[i].lots;
    if (end < count) {
        draw_weight(summary, rest, &pane);
        canvas_format(pane, 0, 0, STYLE_MUTED, "%d more: PgDn", count - end);
    }
}

static void draw_holdings(const ProblemSummary *summary, const Holding *solution, int *scroll,
                          Canvas pane)
{
    size_t count = summary_held(summary, solution);
    Holding *holdings = memory_copy(solution, count, sizeof(Holding));
    if (!holdings)
        return;
    qsort(holdings, count, sizeof(Holding), compare_holdings);
    *scroll = int_clamp(*scroll, 0, (int)count - int_max(pane.height, 1));
    draw_sorted(summary, holdings, (int)count, *scroll, pane);
    free(holdings);
}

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

static void draw_figures(const App *app, const ProblemSummary *summary, Point point, Canvas *pane)
{
    Projection projection = app_projection(app);
    Position position = projection_apply(&projection, point);
    NumberText x = axis_value(projection.axes.x, position.x);
    NumberText y = axis_value(projection.axes.y, position.y);
    if (summary->kind != PROBLEM_PORTFOLIO) {
        pane_fact(pane, "f1", "%s", x.text);
        pane_fact(pane, "f2", "%s", y.text);
        return;
    }
    pane_fact(pane, projection.axes.y.title, "%s", y.text);
    char name[48];
    const char *risk = projection.axes.x.title;
    text_format(name, sizeof name, "%.*s", (int)strcspn(risk, "("), risk);
    pane_fact(pane, name, "%s", x.text);
    if (app->overlays.unlimited)
        draw_cost(app, &projection, point, pane);
    text_format(name, sizeof name, "Sharpe ratio");
    if (app->risk_free != 0)
        text_format(name, sizeof name, "Sharpe over %g%%", 100 * app->risk_free);
    double ratio = app_sharpe(app, summary->periods_per_year, point);
    if (isnan(ratio))
        pane_fact(pane, name, "no risk");
    else
        pane_fact(pane, name, "%.3f", ratio);
}

void solution_draw(App *app, Canvas pane)
{
    static const char *const titles[2][ANCHOR_POINT] = {
        {"Knee", "Best f1", "Best f2", "Solution"},
        {"Knee", "Least risk", "Most return", "Best Sharpe"},
    };
    FrontView *view = &app->front;
    const ProblemSummary *summary = app_summary(app);
    const Nondominated *front = &app_run(app)->front;
    bool portfolio = summary->kind == PROBLEM_PORTFOLIO;
    size_t index = cursor_index(&view->cursor, app);
    char title[64];
    text_format(title, sizeof title, "%s %s", portfolio ? "Portfolio" : "Solution",
                number_grouped(index + 1).text);
    /* Between the clusters of an unfilled front there is nearly always a better ratio. */
    if (view->cursor.anchor == ANCHOR_SHARPE && portfolio &&
        app_run(app)->fill.outcome == FILL_NONE)
        text_format(title, sizeof title, "Best Sharpe, unfilled");
    else if (view->cursor.anchor != ANCHOR_POINT)
        text_format(title, sizeof title, "%s", titles[portfolio][view->cursor.anchor]);
    pane_heading(&pane, title);
    draw_figures(app, summary, front->points[index], &pane);
    if (front->solution_size == 0)
        return;
    if (portfolio)
        draw_holdings(summary, nondominated_solution(front, index), &view->scroll, pane);
    else
        draw_bits(summary->bits, nondominated_solution(front, index), &view->scroll, pane);
}
