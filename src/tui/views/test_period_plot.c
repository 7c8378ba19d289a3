#include "tui/views/test_period_plot.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "plot/front_figure.h"
#include "problem/portfolio/exposure.h"
#include "tui/views/front_cursor.h"

/* So many portfolios stand for the front, since each costs a pass over the test period. */
enum { MOST_TESTED = 300 };

static const Pen ESTIMATED_PEN = {.style = STYLE_MUTED, .ascii = '.'};
static const Pen TESTED_PEN = {.style = STYLE_LAMBDA, .ascii = '*'};
static const Pen CHOSEN_PEN = {.style = STYLE_STRONG, .marker = U'◇'};

Point test_period_point(const ProblemSummary *summary, const Holding *holdings)
{
    double *weights = memory_array(summary->asset_count, sizeof(double));
    if (!weights)
        return (Point){{NAN, NAN}};
    exposure_weights(summary, holdings, weights);
    TestFigures figures = test_period_figures(&summary->test, weights);
    free(weights);
    return (Point){{figures.deviation * figures.deviation, -figures.mean}};
}

static void draw_landings(App *app, size_t cursor, Canvas canvas)
{
    const ProblemSummary *summary = app_summary(app);
    const Nondominated *front = app_front(app);
    Figure figure = {.projection = app_projection(app)};
    figure_mark(&figure, test_period_point(summary, NULL), "equal weights");
    if (summary->benchmark)
        figure_mark(&figure, (Point){{0, 0}}, summary->benchmark);
    Viewport viewport = viewport_empty();
    for (size_t i = 0; i < figure.mark_count; i++)
        viewport_include(&viewport, projection_apply(&figure.projection, figure.marks[i].point));
    Position places[MOST_TESTED + 1][2]; /* as estimated and as tested; the last is the cursor's */
    size_t count = size_min(front->count, MOST_TESTED);
    for (size_t i = 0; i <= count; i++) {
        size_t index = i == count ? cursor : i * (front->count - 1) / size_max(count - 1, 1);
        places[i][0] = projection_apply(&figure.projection, front->points[index]);
        places[i][1] = projection_apply(
            &figure.projection, test_period_point(summary, nondominated_solution(front, index)));
        viewport_include(&viewport, places[i][0]);
        viewport_include(&viewport, places[i][1]);
    }
    Canvas legend = canvas_take_top(&canvas, 1);
    int x =
        chart_legend_entry(legend, 0, 0, &(LegendEntry){ESTIMATED_PEN, SAMPLE_POINT, "estimated"});
    x = chart_legend_entry(legend, x + 1, 0,
                           &(LegendEntry){TESTED_PEN, SAMPLE_POINT, "in the test"});
    chart_legend_entry(legend, x + 1, 0,
                       &(LegendEntry){CHOSEN_PEN, SAMPLE_POINT, "chosen, estimated"});
    Chart chart = chart_open_compact(canvas, viewport_padded(viewport), figure.projection.axes);
    for (size_t i = 0; i < 2 * count; i++)
        chart_point(&chart, places[i % count][i / count], i < count ? ESTIMATED_PEN : TESTED_PEN);
    figure_draw_layers(&figure, &chart);
    chart_point(&chart, places[count][0], CHOSEN_PEN);
    chart_point(&chart, places[count][1], CHART_CURSOR_PEN);
    figure_draw_labels(&figure, &chart);
    app->front.walking = chart;
}

/* `values` has a row of periods + 1 for each line. */
static void draw_lines(const ProblemSummary *summary, const double *values, size_t lines,
                       Canvas canvas)
{
    const Pen pens[] = {TESTED_PEN,
                        {.style = STYLE_FRONTIER, .ascii = '#'},
                        {.style = STYLE_MUTED, .ascii = '.', .dash = 2}};
    const char *const names[] = {"chosen", "equal weights", summary->benchmark};
    size_t periods = summary->test.periods;
    Canvas legend = canvas_take_top(&canvas, 1);
    Viewport viewport = viewport_empty();
    for (size_t i = 0; i < lines * (periods + 1); i++)
        viewport_include(&viewport, (Position){(double)(i % (periods + 1)), values[i] - 1});
    int x = 0;
    for (size_t line = 0; line < lines; line++) {
        char text[64];
        text_format(text, sizeof text, "%.13s %+.0f%%", names[line],
                    100 * (values[line * (periods + 1) + periods] - 1));
        x = chart_legend_entry(legend, x, 0, &(LegendEntry){pens[line], SAMPLE_LINE, text}) + 1;
    }
    char title[96] = "growth over the periods of the test";
    if (*summary->period_name)
        text_format(title, sizeof title, "growth by period, %s to %s",
                    calendar_text(summary->test.dates[0]).text,
                    calendar_text(summary->test.dates[periods]).text);
    Chart chart =
        chart_open(canvas, viewport_padded(viewport), (Axes){{title, false}, {NULL, true}});
    for (size_t line = lines; line-- > 0;) {
        const double *row = values + line * (periods + 1);
        for (size_t t = 0; t < periods; t++)
            chart_line(&chart, (Position){(double)t, row[t] - 1},
                       (Position){(double)t + 1, row[t + 1] - 1}, pens[line]);
    }
}

static void draw_growth(const ProblemSummary *summary, const Holding *holdings, Canvas canvas)
{
    size_t dates = summary->test.periods + 1;
    size_t lines = summary->test.benchmark ? 3 : 2;
    double *weights = memory_array(summary->asset_count, sizeof(double));
    double *values = memory_array(lines * dates, sizeof(double));
    if (weights && values) {
        for (size_t line = 0; line < lines; line++) {
            exposure_weights(summary, line == 0 ? holdings : NULL, weights);
            test_period_growth(&summary->test, line < 2 ? weights : NULL, values + line * dates);
        }
        draw_lines(summary, values, lines, canvas);
    }
    free(values);
    free(weights);
}

void test_period_plot_draw(App *app, Canvas canvas)
{
    size_t cursor = cursor_index(&app->front.cursor, app);
    draw_growth(app_summary(app), nondominated_solution(app_front(app), cursor),
                canvas_take_bottom(&canvas, canvas.height * 2 / 5));
    draw_landings(app, cursor, canvas);
}
