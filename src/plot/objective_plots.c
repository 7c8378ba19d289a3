#include "plot/objective_plots.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"

enum {
    PRINT_WIDTH = 78,
    PRINT_HEIGHT = 22,
    LABEL_WIDTH = 8,
    LEAST_PANEL_WIDTH = 5,
    LEAST_PANEL_HEIGHT = 2
};

/* Five hues, since fine dots in five shades of one are hard to tell apart. */
static const Style HUES[STYLE_LEVELS] = {STYLE_A + 2, STYLE_FRONT, STYLE_GOOD, STYLE_B + 3,
                                         STYLE_SERIES + 2};

ObjectivePlots objective_plots_make(const ProblemSummary *summary, Units units,
                                    const Nondominated *front, ObjectivePair axes, size_t colour)
{
    size_t count = summary->objective_count;
    ObjectivePlots plots = {summary, front->points, front->count, .axes = axes,
                            .colour = colour % count};
    if (axes.x >= count || axes.y >= count || axes.x == axes.y)
        plots.axes = (ObjectivePair){0, 1};
    while (plots.colour == plots.axes.x || plots.colour == plots.axes.y)
        plots.colour = (plots.colour + 1) % count;
    Box box = points_bounds(front->points, front->count);
    for (size_t k = 0; k < count; k++) {
        plots.scales[k] = projection_of_pair(summary, units, (ObjectivePair){k, k});
        double a = objective_plots_value(&plots, &box.low, k);
        double b = objective_plots_value(&plots, &box.high, k);
        plots.spans[k] = (Span){fmin(a, b), fmax(a, b)};
    }
    return plots;
}

double objective_plots_value(const ObjectivePlots *plots, const Point *point, size_t objective)
{
    return projection_x(&plots->scales[objective], point->f[objective]);
}

double objective_plots_invert(const ObjectivePlots *plots, double value, size_t objective)
{
    return projection_invert(&plots->scales[objective], (Position){value, 0}).f1;
}

Position objective_plots_position(const ObjectivePlots *plots, const Point *point,
                                  ObjectivePair pair)
{
    return (Position){objective_plots_value(plots, point, pair.x),
                      objective_plots_value(plots, point, pair.y)};
}

Viewport objective_plots_fit(const ObjectivePlots *plots, ObjectivePair pair)
{
    return viewport_padded((Viewport){plots->spans[pair.x], plots->spans[pair.y]});
}

double objective_plots_share(const ObjectivePlots *plots, const Point *point, size_t objective)
{
    Span span = plots->spans[objective];
    return span_length(span) > 0 ? span_share(span, objective_plots_value(plots, point, objective))
                                 : 0.5;
}

int objective_plots_level(const ObjectivePlots *plots, const Point *point)
{
    return int_clamp((int)(STYLE_LEVELS * objective_plots_share(plots, point, plots->colour)), 0,
                     STYLE_LEVELS - 1);
}

static Pen pen_of_level(const Grid *grid, int level)
{
    return (Pen){.style = HUES[level], .marker = grid->coloured ? 0 : (uint32_t)('1' + level)};
}

static NumberText brief(const ObjectivePlots *plots, size_t objective, double value)
{
    NumberText number = {""};
    bool percent = plots->scales[objective].axes.x.percent;
    value = value * (percent ? 100 : 1) + 0.0;
    text_format(number.text, sizeof number.text,
                fabs(value) >= 1000 && fabs(value) < 1e7 ? "%.0f%s" : "%.3g%s", value,
                percent ? "%" : "");
    return number;
}

static int draw_key(const ObjectivePlots *plots, Canvas row)
{
    size_t k = plots->colour;
    const char *name = summary_objective_name(plots->summary, k);
    NumberText low = brief(plots, k, plots->spans[k].low);
    NumberText high = brief(plots, k, plots->spans[k].high);
    if (!row.grid->coloured)
        return canvas_format(row, 0, 0, STYLE_MUTED, "%.12s: 1 = %s ... 5 = %s", name, low.text,
                             high.text);
    int x = canvas_format(row, 0, 0, STYLE_MUTED, "%.12s: %s ", name, low.text);
    for (int level = 0; level < STYLE_LEVELS; level++)
        canvas_put(row, x++, 0, HUES[level], U'■');
    return canvas_text(row, x + 1, 0, STYLE_MUTED, high.text);
}

typedef struct {
    unsigned points, levels;
    uint8_t dots;
} CellTally;

/* One pass puts the points into cells, so the drawing takes no longer for a large front. */
static void draw_points(const ObjectivePlots *plots, ObjectivePair pair, const Chart *chart)
{
    Canvas area = chart->area;
    size_t cells = (size_t)area.width * (size_t)area.height;
    CellTally *tallies = cells > 0 ? memory_array(cells, sizeof(CellTally)) : NULL;
    int across = area.width * CELL_DOTS_ACROSS;
    int down = area.height * CELL_DOTS_DOWN;
    size_t in_sight = 0;
    for (size_t i = 0; tallies && i < plots->count; i++) {
        Position position = objective_plots_position(plots, &plots->points[i], pair);
        double x = span_share(chart->viewport.x, position.x) * across;
        double y = (1 - span_share(chart->viewport.y, position.y)) * down;
        if (!(x >= 0 && x < across && y >= 0 && y < down))
            continue;
        CellTally *tally =
            &tallies[(int)y / CELL_DOTS_DOWN * area.width + (int)x / CELL_DOTS_ACROSS];
        in_sight++;
        tally->points++;
        tally->levels += (unsigned)objective_plots_level(plots, &plots->points[i]);
        tally->dots |= (uint8_t)(1U << ((int)y % CELL_DOTS_DOWN * CELL_DOTS_ACROSS +
                                        (int)x % CELL_DOTS_ACROSS));
    }
    for (int i = 0; tallies && i < (int)cells; i++) {
        if (tallies[i].points == 0)
            continue;
        Pen pen = pen_of_level(
            area.grid, (int)((tallies[i].levels + tallies[i].points / 2) / tallies[i].points));
        uint32_t dots =
            in_sight < cells ? PEN_LARGE_DOT : grid_dots_character(area.grid, tallies[i].dots);
        canvas_put(area, i % area.width, i / area.width, pen.style, pen.marker ? pen.marker : dots);
    }
    free(tallies);
    if (plots->cursor)
        chart_point(chart, objective_plots_position(plots, plots->cursor, pair), CHART_CURSOR_PEN);
}

Chart objective_plots_draw_pair(const ObjectivePlots *plots, Viewport viewport, Canvas canvas)
{
    draw_key(plots, canvas_take_bottom(&canvas, 1));
    Chart chart = chart_open(
        canvas, viewport,
        (Axes){plots->scales[plots->axes.x].axes.x, plots->scales[plots->axes.y].axes.x});
    draw_points(plots, plots->axes, &chart);
    return chart;
}

static void draw_panel(const ObjectivePlots *plots, ObjectivePair pair, Canvas panel)
{
    Canvas below = canvas_take_bottom(&panel, 1);
    canvas_fill(below, STYLE_AXIS, U'─');
    canvas_put(below, 0, 0, STYLE_AXIS, U'└');
    canvas_fill(canvas_take_left(&panel, 1), STYLE_AXIS, U'│');
    draw_points(plots, pair, &(Chart){panel, objective_plots_fit(plots, pair)});
}

void objective_plots_draw_matrix(const ObjectivePlots *plots, Canvas canvas)
{
    int side = int_max((int)plots->summary->objective_count - 1, 1);
    draw_key(plots, canvas_take_bottom(&canvas, 1));
    Canvas names = canvas_take_bottom(&canvas, 1);
    Canvas margin = canvas_take_left(&canvas, LABEL_WIDTH);
    int width = canvas.width / side;
    int height = canvas.height / side;
    if (width < LEAST_PANEL_WIDTH || height < LEAST_PANEL_HEIGHT) {
        canvas_paragraph(canvas, 1, STYLE_WARNING,
                         "The matrix of all pairs needs a larger window.");
        return;
    }
    names.y -= canvas.height - side * height;
    for (int i = 0; i < side; i++) {
        size_t x = (size_t)i;
        Canvas label = canvas_part(margin, 0, i * height, LABEL_WIDTH, height - 1);
        canvas_text_right(label, 0, STYLE_AXIS, brief(plots, x + 1, plots->spans[x + 1].high).text);
        canvas_text_right(label, label.height - 1, STYLE_AXIS,
                          brief(plots, x + 1, plots->spans[x + 1].low).text);
        canvas_fill(canvas_row(label, label.height / 2), STYLE_TEXT, ' ');
        canvas_text(label, 0, label.height / 2, STYLE_MUTED,
                    summary_objective_name(plots->summary, x + 1));
        Canvas name = canvas_part(names, LABEL_WIDTH + i * width, 0, width - 1, 1);
        if (name.width >= 3 * LABEL_WIDTH - 4) {
            canvas_text(name, 1, 0, STYLE_AXIS, brief(plots, x, plots->spans[x].low).text);
            canvas_text_right(name, 0, STYLE_AXIS, brief(plots, x, plots->spans[x].high).text);
        }
        canvas_text_centred(name, 0, STYLE_MUTED, summary_objective_name(plots->summary, x));
        for (int j = 0; j <= i; j++)
            draw_panel(plots, (ObjectivePair){(size_t)j, x + 1},
                       canvas_part(canvas, j * width, i * height, width - 1, height));
    }
}

static void draw_profile(const ObjectivePlots *plots, const Point *point, const Chart *chart,
                         Pen pen)
{
    for (size_t k = 1; k < plots->summary->objective_count; k++)
        chart_line(chart, (Position){(double)k - 1, objective_plots_share(plots, point, k - 1)},
                   (Position){(double)k, objective_plots_share(plots, point, k)}, pen);
}

static void draw_upright(const ObjectivePlots *plots, size_t k, const Chart *chart, Canvas above,
                         Canvas below)
{
    int column = 0;
    int row = 0;
    chart_locate(chart, (Position){(double)k, 0.5}, &column, &row);
    canvas_fill(canvas_part(chart->area, column, 0, 1, chart->area.height), STYLE_AXIS, U'│');
    int width = int_min((int)(chart->area.width / span_length(chart->viewport.x)),
                        2 * int_min(column, chart->area.width - 1 - column) + 1);
    above = canvas_part(above, column - width / 2, 0, width, 2);
    canvas_text_centred(above, 0, STYLE_HEADING, summary_objective_name(plots->summary, k));
    canvas_text_centred(above, 1, STYLE_MUTED, brief(plots, k, plots->spans[k].high).text);
    canvas_text_centred(canvas_part(below, column - width / 2, 0, width, 1), 0, STYLE_MUTED,
                        brief(plots, k, plots->spans[k].low).text);
    if (plots->cursor)
        chart_point(chart, (Position){(double)k, objective_plots_share(plots, plots->cursor, k)},
                    CHART_CURSOR_PEN);
}

/* More lines than rows would merge into a blot, so an even sample stands for the front. */
void objective_plots_draw_parallel(const ObjectivePlots *plots, Canvas canvas)
{
    Canvas key = canvas_take_bottom(&canvas, 1);
    Canvas below = canvas_take_bottom(&canvas, 1);
    Canvas above = canvas_take_top(&canvas, 2);
    size_t objectives = plots->summary->objective_count;
    size_t lines = size_min(plots->count, (size_t)canvas.height / (canvas.grid->coloured ? 1 : 3));
    int x = draw_key(plots, key);
    if (lines < plots->count)
        canvas_format(key, x + 2, 0, STYLE_MUTED, "%zu of %s drawn", lines,
                      number_grouped(plots->count).text);
    Chart chart = {canvas, {{-0.4, (double)objectives - 0.6}, {-0.001, 1.001}}};
    for (size_t i = 0; i < lines; i++) {
        const Point *point = &plots->points[objective_plots_sample(i, lines, plots->count)];
        draw_profile(plots, point, &chart,
                     pen_of_level(canvas.grid, objective_plots_level(plots, point)));
    }
    if (plots->cursor)
        draw_profile(plots, plots->cursor, &chart,
                     (Pen){.style = STYLE_STRONG, .marker = U'●', .ascii = '#'});
    for (size_t k = 0; k < objectives; k++)
        draw_upright(plots, k, &chart, above, below);
}

bool objective_plots_print(FILE *stream, const Archive *archive, Units units, ObjectivePair axes)
{
    if (archive->count == 0 || archive->runs[0]->front.count == 0)
        return true;
    ObjectivePlots plots =
        objective_plots_make(&archive->summary, units, &archive->runs[0]->front, axes, 0);
    Grid grid = {.glyphs = GLYPHS_ASCII, .ascii_text = true};
    if (!grid_reset(&grid, PRINT_WIDTH, 3 * (PRINT_HEIGHT + 1)))
        return false;
    Canvas parts[3];
    for (int i = 0; i < 3; i++)
        parts[i] =
            canvas_part(canvas_of(&grid), 0, 1 + i * (PRINT_HEIGHT + 1), PRINT_WIDTH, PRINT_HEIGHT);
    objective_plots_draw_pair(&plots, objective_plots_fit(&plots, plots.axes), parts[0]);
    objective_plots_draw_matrix(&plots, parts[1]);
    objective_plots_draw_parallel(&plots, parts[2]);
    grid_print(&grid, stream);
    grid_clear(&grid);
    return true;
}
