#include "plot/objective_plots_svg.h"

#include "base/memory.h"
#include "base/text.h"
#include "plot/svg.h"

enum {
    PAIR_HEIGHT = 440,
    PANEL_WIDTH = 240,
    PANEL_HEIGHT = 200,
    PARALLEL_HEIGHT = 320,
    HEADING_HEIGHT = 120,
    LEAST_WIDTH = 720,
    MOST_LINES = 300,
    MOST_PANEL_POINTS = 5000
};

static const Style HUES[STYLE_LEVELS] = {STYLE_A + 4, STYLE_A + 2, STYLE_FILL, STYLE_B + 2,
                                         STYLE_B + 4};

static void write_pair(FILE *stream, const ObjectivePlots *plots, ObjectivePair pair, SvgBox box,
                       size_t most)
{
    Axes axes = {plots->scales[pair.x].axes.x, plots->scales[pair.y].axes.x};
    SvgChart chart = svg_chart(stream, box, objective_plots_fit(plots, pair), axes);
    size_t count = size_min(plots->count, most);
    for (int level = 0; level < STYLE_LEVELS; level++) {
        SvgPath path = svg_points_begin(
            &chart, (Pen){.style = HUES[level], .touch = count > 1000 ? TOUCH_FAINT : TOUCH_HEAVY});
        for (size_t i = 0; i < count; i++) {
            const Point *point = &plots->points[objective_plots_sample(i, count, plots->count)];
            if (objective_plots_level(plots, point) == level)
                svg_path_add(&path, objective_plots_position(plots, point, pair));
        }
        svg_path_end(&path);
    }
    svg_axes(&chart, axes);
}

static void write_key(FILE *stream, const ObjectivePlots *plots, double y)
{
    Axis axis = plots->scales[plots->colour].axes.x;
    char text[160];
    text_format(text, sizeof text,
                "%s, from:", summary_objective_name(plots->summary, plots->colour));
    svg_text(stream, 68, y, SVG_START, STYLE_TEXT, text);
    double x = 76 + svg_text_width(text);
    for (int level = 0; level < STYLE_LEVELS; level++) {
        double value = span_at(plots->spans[plots->colour], (double)level / STYLE_LEVELS);
        text_format(text, sizeof text, "%.4g%s", value * (axis.percent ? 100 : 1),
                    axis.percent ? "%" : "");
        x = svg_legend_entry(
                stream, x, y,
                &(LegendEntry){{.style = HUES[level], .marker = U'●'}, SAMPLE_POINT, text}) +
            8;
    }
}

static void write_parallel(FILE *stream, const ObjectivePlots *plots, SvgBox box)
{
    size_t objectives = plots->summary->objective_count;
    size_t lines = size_min(plots->count, MOST_LINES);
    SvgChart chart = {stream,
                      {box.x, box.y + 48, box.width, box.height - 96},
                      {{-0.4, (double)objectives - 0.6}, {0, 1}}};
    fputs("<g opacity=\".55\">\n", stream);
    for (size_t i = 0; i < lines; i++) {
        const Point *point = &plots->points[objective_plots_sample(i, lines, plots->count)];
        SvgPath path =
            svg_line_begin(&chart, (Pen){.style = HUES[objective_plots_level(plots, point)]});
        for (size_t k = 0; k < objectives; k++)
            svg_path_add(&path, (Position){(double)k, objective_plots_share(plots, point, k)});
        svg_path_end(&path);
    }
    fputs("</g>\n", stream);
    for (size_t k = 0; k < objectives; k++) {
        SvgPath path = svg_line_begin(&chart, (Pen){.style = STYLE_TEXT});
        svg_path_add(&path, (Position){(double)k, 0});
        svg_path_add(&path, (Position){(double)k, 1});
        svg_path_end(&path);
        Position top = svg_place(&chart, (Position){(double)k, 1});
        Axis axis = plots->scales[k].axes.x;
        svg_text(stream, top.x, top.y - 22, SVG_MIDDLE, STYLE_TEXT,
                 summary_objective_name(plots->summary, k));
        svg_text(stream, top.x, top.y - 6, SVG_MIDDLE, STYLE_MUTED,
                 axis_value(axis, plots->spans[k].high).text);
        svg_text(stream, top.x, top.y + chart.area.height + 14, SVG_MIDDLE, STYLE_MUTED,
                 axis_value(axis, plots->spans[k].low).text);
    }
    char text[128];
    text_format(text, sizeof text,
                "Of %s points, the matrix has %s and the parallel coordinates %zu.",
                number_grouped(plots->count).text,
                number_grouped(size_min(plots->count, MOST_PANEL_POINTS)).text, lines);
    svg_text(stream, 68, box.y + box.height - 10, SVG_START, STYLE_MUTED, text);
}

void objective_plots_write_svg(FILE *stream, const Archive *archive, Units units,
                               ObjectivePair axes, const char *title, const char *subtitle)
{
    int side = (int)archive->summary.objective_count - 1;
    int width = int_max(LEAST_WIDTH, side * PANEL_WIDTH);
    int height = HEADING_HEIGHT + PAIR_HEIGHT + side * PANEL_HEIGHT + PARALLEL_HEIGHT;
    svg_begin(stream, width, height, title);
    double y = svg_heading(stream, width, title, subtitle) + 20;
    if (archive->count > 0 && archive->runs[0]->front.count > 0) {
        ObjectivePlots plots =
            objective_plots_make(&archive->summary, units, &archive->runs[0]->front, axes, 0);
        write_key(stream, &plots, y);
        double matrix = HEADING_HEIGHT + PAIR_HEIGHT;
        double across = (double)width / side;
        write_pair(stream, &plots, plots.axes, (SvgBox){0, y + 6, width, matrix - y - 6},
                   plots.count);
        for (int i = 0; i < side; i++)
            for (int j = 0; j <= i; j++)
                write_pair(stream, &plots, (ObjectivePair){(size_t)j, (size_t)i + 1},
                           (SvgBox){j * across, matrix + i * PANEL_HEIGHT, across, PANEL_HEIGHT},
                           MOST_PANEL_POINTS);
        write_parallel(stream, &plots,
                       (SvgBox){0, height - PARALLEL_HEIGHT, width, PARALLEL_HEIGHT});
    }
    svg_end(stream);
}
