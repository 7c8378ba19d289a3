#include "plot/eaf_figure.h"

#include <math.h>

#include "base/text.h"

enum { PANEL_GAP = 2, SWATCH_WIDTH = 2, LEGEND_GAP = 3, LEAST_HEIGHT_FOR_LEGEND = 12 };

/* In a darker shade, a line would look like holes. */
enum { DARKEST_UNDER_MEDIAN = 3 };

/* A lead that covers less than this of half a cell is a sliver. */
static const double SLIVER_SHARE = 0.2;
enum { SLIVER_LEVEL = 3 };

static const Style BEST_STYLE = STYLE_STRONG;
static const Style WORST_STYLE = STYLE_ASSET;

size_t eaf_figure_lines(const Comparison *comparison, Side side,
                        SurfaceLine lines[EAF_FIGURE_MAX_LINES])
{
    const ComparedArchive *sides = comparison->sides;
    size_t count = 0;
    lines[count++] =
        (SurfaceLine){comparison->worst, {{WORST_STYLE, .ascii = '-'}, SAMPLE_LINE, "worst"}};
    if (side == SIDE_BOTH) {
        Pen a = {style_level(STYLE_A, STYLE_LEVELS), .ascii = 'a', .dash = 3};
        Pen b = {style_level(STYLE_B, STYLE_LEVELS), .ascii = 'b', .dash = 1};
        lines[count++] = (SurfaceLine){sides[SIDE_B].median, {b, SAMPLE_LINE, "median of B"}};
        lines[count++] = (SurfaceLine){sides[SIDE_A].median, {a, SAMPLE_LINE, "median of A"}};
    } else {
        Pen pen = {STYLE_TEXT, .ascii = 'o', .dash = 2};
        lines[count++] = (SurfaceLine){sides[side].median, {pen, SAMPLE_LINE, "median"}};
    }
    lines[count++] =
        (SurfaceLine){comparison->best, {{BEST_STYLE, .ascii = '*'}, SAMPLE_LINE, "best"}};
    return count;
}

void eaf_figure_title(const Comparison *comparison, Side side, char title[EAF_FIGURE_TITLE_SIZE])
{
    const ComparedArchive *sides = comparison->sides;
    const char *prefix = comparison->summary.objective_count > 2 ? "projection, " : "";
    if (side == SIDE_BOTH)
        text_format(title, EAF_FIGURE_TITLE_SIZE, "%sA: %s against B: %s", prefix,
                    sides[SIDE_A].label, sides[SIDE_B].label);
    else
        text_format(title, EAF_FIGURE_TITLE_SIZE, "%sin favour of %c: %s", prefix, "AB"[side],
                    sides[side].label);
}

void eaf_figure_describe(Attainment attainment, char *text, size_t size)
{
    text_format(text, size, "A %zu/%zu, B %zu/%zu", attainment.attained[SIDE_A],
                attainment.runs[SIDE_A], attainment.attained[SIDE_B], attainment.runs[SIDE_B]);
}

/* Lines of half blocks would pass for shading, so only braille draws them in dots: the best
 * surface whole and the worst dotted, while medians are letters. No theme need tell them apart. */
static Pen pen_for_cells(Pen pen, const Grid *grid)
{
    if (grid->glyphs != GLYPHS_BRAILLE)
        return (Pen){.style = pen.style, .marker = (uint32_t)pen.ascii, .ascii = pen.ascii};
    if (pen.dash > 0)
        return (Pen){.style = pen.style, .marker = (uint32_t)pen.ascii, .dash = 2};
    pen.dash = pen.style == WORST_STYLE;
    return pen;
}

typedef struct {
    const Chart *chart;
    Pen pen;
    Position last;
    bool started;
} Stroke;

static void extend_stroke(void *context, Position position)
{
    Stroke *stroke = context;
    if (stroke->started)
        chart_line(stroke->chart, stroke->last, position, stroke->pen);
    stroke->last = position;
    stroke->started = true;
}

static void draw_surfaces(const EafProjection *projection, const Chart *chart, Side side)
{
    SurfaceLine lines[EAF_FIGURE_MAX_LINES];
    size_t count = eaf_figure_lines(projection->comparison, side, lines);
    for (size_t i = 0; i < count; i++) {
        Stroke stroke = {chart, .pen = pen_for_cells(lines[i].legend.pen, chart->area.grid)};
        eaf_projection_trace(projection, lines[i].surface, chart->viewport,
                             chart->area.height * CELL_DOTS_DOWN, extend_stroke, &stroke);
    }
}

/* Where both sides share a panel, B's textures are digits, so that they differ from A's. */
static void put_shade(Canvas canvas, int x, int y, Side leader, int level, bool shared)
{
    if (leader == SIDE_B && shared && !canvas.grid->coloured_levels)
        canvas_put(canvas, x, y, canvas_texture_style(STYLE_B, level), (uint32_t)('0' + level));
    else
        canvas_shade(canvas, x, y, leader == SIDE_A ? STYLE_A : STYLE_B, level);
}

static int signed_level(const Shading *shading, Side side, int column, int row)
{
    Attainment lead = shading_lead(shading, side, column, row);
    return attainment_lead(lead) > 0 ? shading_level(lead) : -shading_level(lead);
}

static bool has_line(Canvas area, int column, int row)
{
    const Cell *cell = canvas_cell(area, column, row);
    return cell && cell->character != ' ';
}

/* The best and worst surfaces bound every difference, so they can step outward to outline it. */
static void move_outward(const Shading *shading, Side side, Canvas area, int column, int row)
{
    const Cell *line = canvas_cell(area, column, row);
    Position scale = shading->projection.absolute.scale;
    int worse = line->style == WORST_STYLE ? 1 : -1;
    int across = scale.x > 0 || shading->projection.relative ? worse : -worse;
    int down = scale.y > 0 ? -worse : worse;
    const int places[][2] = {{column + across, row}, {column, row + down}};
    for (size_t i = 0; i < 2; i++) {
        Cell *cell = canvas_cell(area, places[i][0], places[i][1]);
        if (cell && signed_level(shading, side, places[i][0], places[i][1]) == 0) {
            if (cell->character == ' ')
                *cell = *line;
            return;
        }
    }
}

/* A median stays on every other row, and only inside a band that shows as much without its cell. */
static bool median_stays(const Shading *shading, Side side, Canvas area, int column, int row)
{
    int level = signed_level(shading, side, column, row);
    int left = signed_level(shading, side, column - 1, row) * level;
    int right = signed_level(shading, side, column + 1, row) * level;
    return row % 2 == 0 && int_max(level, -level) <= DARKEST_UNDER_MEDIAN &&
           !has_line(area, column + 1, row) && int_min(left, right) > 0 &&
           int_max(left, right) >= level * level;
}

static int level_of_mean(double mean)
{
    return int_min((int)(fabs(mean) * STYLE_LEVELS + 1e-6) + 1, STYLE_LEVELS);
}

static Style colour_of_mean(double mean, double least)
{
    return fabs(mean) < least ? STYLE_TEXT
                              : style_level(mean > 0 ? STYLE_A : STYLE_B, level_of_mean(mean));
}

/* The shade is the mean lead, so weight follows area. What is too thin for that gets a dot. */
static void shade_cell(const Shading *shading, Side side, Canvas area, int column, int row)
{
    double greatest = attainment_difference(shading_lead(shading, side, column, row));
    double upper = shading_mean(shading, side, column, 2 * row);
    double lower = shading_mean(shading, side, column, 2 * row + 1);
    double least = SLIVER_SHARE * fabs(greatest);
    if (fmax(fabs(upper), fabs(lower)) < least)
        canvas_put(area, column, row, style_level(greatest > 0 ? STYLE_A : STYLE_B, SLIVER_LEVEL),
                   U'▪');
    else if (area.grid->coloured_levels)
        canvas_put_halves(area, column, row, colour_of_mean(upper, least),
                          colour_of_mean(lower, least));
    else
        put_shade(area, column, row, upper + lower > 0 ? SIDE_A : SIDE_B,
                  level_of_mean((upper + lower) / 2), side == SIDE_BOTH);
}

/* Shading wins over lines, which would otherwise hide the slivers that they run along. */
static void draw_shades(const Shading *shading, Side side, Canvas area)
{
    for (int row = 0; row < area.height; row++) {
        for (int column = 0; column < area.width; column++) {
            if (signed_level(shading, side, column, row) == 0)
                continue;
            Style style = canvas_cell(area, column, row)->style;
            if (style == BEST_STYLE || style == WORST_STYLE)
                move_outward(shading, side, area, column, row);
            else if (has_line(area, column, row) && median_stays(shading, side, area, column, row))
                continue;
            shade_cell(shading, side, area, column, row);
        }
    }
}

static int draw_ramp(Canvas row, int x, Side side, bool shared)
{
    x = canvas_text(row, x, 0, STYLE_MUTED, side == SIDE_A ? "A ahead by 0" : "B ahead by 0");
    for (int i = 0; i < STYLE_LEVELS * SWATCH_WIDTH; i++)
        put_shade(row, x + 1 + i, 0, side, i / SWATCH_WIDTH + 1, shared);
    return canvas_text(row, x + STYLE_LEVELS * SWATCH_WIDTH + 2, 0, STYLE_MUTED, "1");
}

static void draw_legend(const EafFigure *figure, Canvas rows)
{
    Canvas ramps = canvas_row(rows, 0);
    int x = draw_ramp(ramps, 0, SIDE_A, figure->one_panel);
    draw_ramp(ramps, x + LEGEND_GAP, SIDE_B, figure->one_panel);
    SurfaceLine lines[EAF_FIGURE_MAX_LINES];
    size_t count = eaf_figure_lines(figure->projection.comparison,
                                    figure->one_panel ? SIDE_BOTH : SIDE_A, lines);
    for (x = 0; count-- > 0; x += LEGEND_GAP) {
        LegendEntry entry = lines[count].legend;
        entry.pen = pen_for_cells(entry.pen, rows.grid);
        x = chart_legend_entry(rows, x, 1, &entry);
    }
    canvas_put(rows, x, 1, style_level(STYLE_A, SLIVER_LEVEL), U'▪');
    canvas_text(rows, x + 2, 1, STYLE_MUTED, "a sliver");
}

static Chart open_panel(const EafFigure *figure, Side side, Canvas canvas)
{
    char title[EAF_FIGURE_TITLE_SIZE];
    eaf_figure_title(figure->projection.comparison, side, title);
    canvas_text(canvas_take_top(&canvas, 1), 0, 0, STYLE_HEADING, title);
    return chart_open(canvas, figure->viewport, figure->projection.axes);
}

Panels eaf_figure_draw(const EafFigure *figure, Shading *shading, Canvas canvas)
{
    if (canvas.height >= LEAST_HEIGHT_FOR_LEGEND)
        draw_legend(figure, canvas_take_bottom(&canvas, 2));
    Panels panels = {.sides = {SIDE_BOTH}, .count = 1};
    if (figure->one_panel) {
        panels.charts[0] = open_panel(figure, SIDE_BOTH, canvas);
    } else {
        int width = int_max(0, (canvas.width - PANEL_GAP) / 2);
        panels = (Panels){.sides = {SIDE_A, SIDE_B}, .count = 2};
        panels.charts[0] = open_panel(figure, SIDE_A, canvas_take_left(&canvas, width));
        panels.charts[1] = open_panel(figure, SIDE_B, canvas_take_right(&canvas, width));
    }
    Canvas area = panels.charts[0].area;
    panels.shaded =
        shading_update(shading, &figure->projection, figure->viewport, area.width, area.height);
    for (size_t i = 0; i < panels.count; i++) {
        draw_surfaces(&figure->projection, &panels.charts[i], panels.sides[i]);
        draw_shades(shading, panels.sides[i], panels.charts[i].area);
    }
    return panels;
}

Attainment eaf_figure_read(const Shading *shading, const Panels *panels, size_t panel, int column,
                           int row)
{
    Attainment lead = shading_lead(shading, panels->sides[panel], column, row);
    if (!panels->shaded || attainment_lead(lead) != 0)
        return lead;
    Position centre = chart_cell_centre(&panels->charts[panel], column, row);
    return eaf_at(shading->projection.comparison->eaf,
                  eaf_projection_invert(&shading->projection, centre));
}
