/* Real comparisons have up to millions of rectangles, most of them far thinner than any printer
 * can show. So the shading is drawn from a fine grid, which bounds the size of the file. */
#include "plot/eaf_svg.h"

#include <string.h>

#include "base/text.h"
#include "plot/svg.h"

enum {
    CELLS_PER_PIXEL = 2,
    PANEL_WIDTH = 450,
    WIDE_PANEL_WIDTH = 680,
    PANEL_HEIGHT = 420,
    TITLE_HEIGHT = 28,
    LEGEND_HEIGHT = 84,
    SWATCH_WIDTH = 30,
    SWATCH_HEIGHT = 11,
    LEGEND_INDENT = 20,
    TEXT_GAP = 12,
};

/* One shade of one panel, which covers every cell of at least that level. Darker ones go on top,
 * and so no seams show between them. */
typedef struct {
    const Shading *shading;
    Side panel;
    Side leader;
    int level;
} Shade;

static bool covers(const Shade *shade, int column, int row)
{
    Attainment lead = shading_lead(shade->shading, shade->panel, column, row);
    long long size = shade->leader == SIDE_A ? attainment_lead(lead) : -attainment_lead(lead);
    return size > 0 && shading_level(lead) >= shade->level;
}

/* Where the stretch of covered cells that starts at `column` ends; `column` if none starts. */
static int stretch_end(const Shade *shade, int column, int row)
{
    int end = column;
    if (!covers(shade, column - 1, row))
        while (covers(shade, end, row))
            end++;
    return end;
}

/* Equal stretches on neighbouring rows make one rectangle. */
static void write_shade(FILE *stream, const Shade *shade)
{
    Style ramp = shade->leader == SIDE_A ? STYLE_A : STYLE_B;
    fprintf(stream, "<path fill=\"%s\" d=\"M0 0", svg_colour(style_level(ramp, shade->level)));
    int x = 0;
    int y = 0;
    for (int row = 0; row < shade->shading->rows; row++) {
        for (int column = 0; column < shade->shading->columns; column++) {
            int end = stretch_end(shade, column, row);
            if (end == column || stretch_end(shade, column, row - 1) == end)
                continue;
            int height = 1;
            while (stretch_end(shade, column, row + height) == end)
                height++;
            fprintf(stream, "m%d %dh%dv%dh%dz", column - x, row - y, end - column, height,
                    column - end);
            x = column;
            y = row;
        }
    }
    fputs("\"/>\n", stream);
}

static void write_shades(const SvgChart *chart, const Shading *shading, Side panel)
{
    SvgBox area = chart->area;
    fprintf(chart->stream, "<g transform=\"translate(%g %g) scale(%g %g)\">\n", area.x, area.y,
            area.width / shading->columns, area.height / shading->rows);
    for (int level = 1; level <= STYLE_LEVELS; level++)
        for (Side leader = SIDE_A; leader <= SIDE_B; leader++)
            if (panel == SIDE_BOTH || panel == leader)
                write_shade(chart->stream, &(Shade){shading, panel, leader, level});
    fputs("</g>\n", chart->stream);
}

static void extend_path(void *path, Position position)
{
    svg_path_add(path, position);
}

static void write_title(const SvgChart *chart, const Comparison *comparison, Side side)
{
    const double boldness = 1.2; /* how much wider a heading is than plain text */
    char whole[EAF_FIGURE_TITLE_SIZE];
    char title[EAF_FIGURE_TITLE_SIZE];
    eaf_figure_title(comparison, side, whole);
    text_format(title, sizeof title, "%s", whole);
    for (size_t size = strlen(whole); boldness * svg_text_width(title) > chart->area.width;
         size--) {
        text_format(title, size, "%s", whole);
        text_append(title, sizeof title, "…");
    }
    svg_text(chart->stream, chart->area.x + chart->area.width / 2, TITLE_HEIGHT - 2, SVG_MIDDLE,
             STYLE_HEADING, title);
}

static bool write_panel(FILE *stream, const EafFigure *figure, Side side, SvgBox box,
                        Shading *shading)
{
    const EafProjection *projection = &figure->projection;
    SvgChart chart = svg_chart(stream, box, figure->viewport, projection->axes);
    SvgBox area = chart.area;
    if (!shading_update(shading, projection, figure->viewport, (int)area.width * CELLS_PER_PIXEL,
                        (int)area.height * CELLS_PER_PIXEL))
        return false;
    write_shades(&chart, shading, side);
    SurfaceLine lines[EAF_FIGURE_MAX_LINES];
    size_t count = eaf_figure_lines(projection->comparison, side, lines);
    for (size_t i = 0; i < count; i++) {
        SvgPath path = svg_line_begin(&chart, lines[i].legend.pen);
        eaf_projection_trace(projection, lines[i].surface, figure->viewport, shading->rows,
                             extend_path, &path);
        svg_path_end(&path);
    }
    svg_axes(&chart, projection->axes);
    write_title(&chart, projection->comparison, side);
    return true;
}

static void write_ramp(FILE *stream, double x, double y, const Comparison *comparison, Side side)
{
    char text[64];
    size_t runs = comparison->sides[side].runs;
    text_format(text, sizeof text, "%c (%zu run%s) ahead by", "AB"[side], runs, text_plural(runs));
    svg_text(stream, x, y, SVG_START, STYLE_TEXT, text);
    SvgChart ramp = {
        stream,
        {x + svg_text_width(text) + TEXT_GAP, y + 1 - SWATCH_HEIGHT, STYLE_LEVELS * SWATCH_WIDTH,
         SWATCH_HEIGHT},
        {{0, STYLE_LEVELS}, {0, 1}},
    };
    for (int level = 0; level <= STYLE_LEVELS; level++) {
        if (level > 0)
            svg_rectangle(&ramp, (Viewport){{level - 1, level}, {0, 1}},
                          style_level(side == SIDE_A ? STYLE_A : STYLE_B, level));
        text_format(text, sizeof text, "%g", (double)level / STYLE_LEVELS);
        svg_text(stream, ramp.area.x + level * SWATCH_WIDTH, y + 14, SVG_MIDDLE, STYLE_MUTED, text);
    }
}

static void write_legend(FILE *stream, const EafFigure *figure, double top, double width)
{
    const Comparison *comparison = figure->projection.comparison;
    write_ramp(stream, LEGEND_INDENT, top + 14, comparison, SIDE_A);
    write_ramp(stream, width / 2 + LEGEND_INDENT, top + 14, comparison, SIDE_B);
    SurfaceLine lines[EAF_FIGURE_MAX_LINES];
    size_t count = eaf_figure_lines(comparison, figure->one_panel ? SIDE_BOTH : SIDE_A, lines);
    static const char heading[] = "attainment surfaces";
    svg_text(stream, LEGEND_INDENT, top + 52, SVG_START, STYLE_TEXT, heading);
    double x = 2 * LEGEND_INDENT + svg_text_width(heading);
    while (count-- > 0)
        x = svg_legend_entry(stream, x, top + 52, &lines[count].legend) + LEGEND_INDENT;
    svg_text(stream, LEGEND_INDENT, top + 74, SVG_START, STYLE_MUTED, comparison->verdict);
}

bool eaf_svg_write(FILE *stream, const EafFigure *figure, Error *error)
{
    char title[EAF_FIGURE_TITLE_SIZE];
    eaf_figure_title(figure->projection.comparison, SIDE_BOTH, title);
    double width = figure->one_panel ? WIDE_PANEL_WIDTH : 2 * PANEL_WIDTH;
    svg_begin(stream, width, TITLE_HEIGHT + PANEL_HEIGHT + LEGEND_HEIGHT, title);
    SvgBox left = {0, TITLE_HEIGHT, figure->one_panel ? width : PANEL_WIDTH, PANEL_HEIGHT};
    SvgBox right = {PANEL_WIDTH, TITLE_HEIGHT, PANEL_WIDTH, PANEL_HEIGHT};
    Shading shading = {0};
    bool drawn = figure->one_panel ? write_panel(stream, figure, SIDE_BOTH, left, &shading)
                                   : write_panel(stream, figure, SIDE_A, left, &shading) &&
                                         write_panel(stream, figure, SIDE_B, right, &shading);
    shading_clear(&shading);
    write_legend(stream, figure, TITLE_HEIGHT + PANEL_HEIGHT, width);
    svg_end(stream);
    return drawn || error_no_memory(error);
}
