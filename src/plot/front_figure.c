#include "plot/front_figure.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "plot/svg.h"

enum { MAX_LEGEND = 12, MAX_SVG_LABELS = 40, MAX_NAMED_ASSETS = 40 };

const Pen FIGURE_FRONT_PEN = {.style = STYLE_FRONT, .ascii = '*'};
static const Pen FILL_PEN = {.style = STYLE_FILL, .ascii = ':', .touch = TOUCH_FAINT};
static const Pen LAMBDA_PEN = {.style = STYLE_LAMBDA, .marker = U'●', .ascii = '@'};
static const Pen MARK_PEN = {.style = STYLE_FRONTIER, .marker = U'□', .ascii = '#'};
static const Pen ASSET_PEN = {.style = STYLE_ASSET, .marker = '+'};

void figure_add(Figure *figure, Layer layer)
{
    if (figure->layer_count < FIGURE_MAX_LAYERS && layer.count > 0)
        figure->layers[figure->layer_count++] = layer;
}

void figure_mark(Figure *figure, Point point, const char *name)
{
    if (figure->mark_count < FIGURE_MAX_MARKS)
        figure->marks[figure->mark_count++] = (Mark){point, name};
}

void figure_mark_portfolios(Figure *figure, const ProblemSummary *summary)
{
    if (summary->current.known)
        figure_mark(figure, summary->current.point, "today");
    if (summary->equal_weights.known)
        figure_mark(figure, summary->equal_weights.point, "equal weights");
    if (summary->benchmark)
        figure_mark(figure, (Point){{0, 0}}, summary->benchmark);
}

static Position mark_position(const Figure *figure, size_t index)
{
    return projection_apply(&figure->projection, figure->marks[index].point);
}

void figure_of_runs(Figure *figure, const Archive *archive)
{
    *figure = (Figure){.projection = projection_of(&archive->summary, (Units){0})};
    figure_mark_portfolios(figure, &archive->summary);
    for (size_t i = size_min(archive->count, FIGURE_MAX_LAYERS); i-- > 0;) {
        const Run *run = archive->runs[i];
        Layer layer = {.points = run->front.points, .count = run->front.count};
        layer.pen = (Pen){.style = style_series(STYLE_SERIES_COUNT - 1), .ascii = '.'};
        layer.legend = i == 1 ? "other runs" : NULL;
        if (i == 0) {
            layer.tags = run->front.tags;
            layer.pen = FIGURE_FRONT_PEN;
            layer.legend = archive->count > 1 ? "run 1" : "front";
            figure->iterations = run->iterations;
            figure->iteration_count = run->iteration_count;
        }
        figure_add(figure, layer);
    }
}

static Position asset_position(const Figure *figure, size_t index)
{
    const Asset *asset = &figure->assets[index];
    return projection_apply(&figure->projection,
                            (Point){{asset->deviation * asset->deviation, -asset->mean}});
}

static Position best_position(const Figure *figure, size_t iteration)
{
    return projection_apply(&figure->projection, figure->iterations[iteration].best);
}

static Projection projection_of_layer(const Figure *figure, const Layer *layer)
{
    Projection projection = figure->projection;
    if (layer->periods > 0)
        projection.scale =
            (Position){projection.scale.x * layer->periods, projection.scale.y * layer->periods};
    return projection;
}

Viewport figure_fit(const Figure *figure)
{
    Viewport viewport = viewport_empty();
    for (size_t i = 0; i < figure->layer_count; i++) {
        const Layer *layer = &figure->layers[i];
        Projection projection = projection_of_layer(figure, layer);
        if (!layer->joined || layer->fitted)
            projection_include(&projection, layer->points, layer->count, &viewport);
    }
    for (size_t i = 0; i < figure->iteration_count; i++)
        if (figure->iterations[i].returned > 0)
            viewport_include(&viewport, best_position(figure, i));
    for (size_t i = 0; i < figure->asset_count; i++)
        viewport_include(&viewport, asset_position(figure, i));
    for (size_t i = 0; i < figure->mark_count; i++)
        viewport_include(&viewport, mark_position(figure, i));
    if (figure->shaded.count > 0)
        viewport_include(&viewport, projection_apply(&figure->projection, figure->reference));
    return viewport_padded(viewport);
}

static bool is_filled(const Layer *layer, size_t index)
{
    return layer->tags && layer->tags[index] == RUN_TAG_FILL;
}

static bool has_fill(const Layer *layer)
{
    for (size_t i = 0; layer->tags && i < layer->count; i++)
        if (is_filled(layer, i))
            return true;
    return false;
}

/* For the points that are not from the fill, which must stand out from any that are. */
static Pen pen_of_layer(const Layer *layer)
{
    Pen pen = layer->pen;
    if (has_fill(layer))
        pen.touch = TOUCH_HEAVY;
    return pen;
}

/* The box of minimised objectives that a viewport shows. */
static Box box_of(const Projection *projection, Viewport viewport)
{
    Point corners[] = {projection_invert(projection, (Position){viewport.x.low, viewport.y.low}),
                       projection_invert(projection, (Position){viewport.x.high, viewport.y.high})};
    return points_bounds(corners, COUNT_OF(corners));
}

/* Where a front leaves a box, or passes it by. */
static size_t exit_from(const Layer *layer, Box box)
{
    return size_min(points_up_to_f1(layer->points, layer->count, box.high.f1),
                    points_above_f2(layer->points, layer->count, box.low.f2));
}

/* The indices of the points in sight, from `first` up to the one returned. */
static size_t find_in_sight(const Figure *figure, const Layer *layer, const Chart *chart,
                            size_t *first)
{
    const Projection projection = projection_of_layer(figure, layer);
    Box sight = box_of(&projection, chart->viewport);
    *first = size_max(points_up_to_f1(layer->points, layer->count, sight.low.f1),
                      points_above_f2(layer->points, layer->count, sight.high.f2));
    return size_max(*first, exit_from(layer, sight));
}

/* Fine dots that are too few to make a curve are hard to see, so then all of the layer's are large.
 * There is no chart for an SVG. */
static Pen sized(Pen pen, const Figure *figure, const Layer *layer, const Chart *chart)
{
    if (!chart || !chart->area.grid->coloured || pen.marker || layer->joined)
        return pen;
    size_t first = 0;
    size_t end = find_in_sight(figure, layer, chart, &first);
    pen.marker = 2 * (end - first) < (size_t)chart->area.width ? PEN_LARGE_DOT : 0;
    return pen;
}

static size_t list_legend(const Figure *figure, const Chart *chart, const char *lambda_text,
                          LegendEntry *entries)
{
    size_t count = 0;
    for (size_t i = figure->layer_count; i-- > 0 && count + 5 <= MAX_LEGEND;) {
        const Layer *layer = &figure->layers[i];
        if (layer->legend)
            entries[count++] =
                (LegendEntry){sized(pen_of_layer(layer), figure, layer, chart),
                              layer->joined ? SAMPLE_LINE : SAMPLE_POINT, layer->legend};
        if (has_fill(layer))
            entries[count++] = (LegendEntry){sized(FILL_PEN, figure, layer, chart), SAMPLE_POINT,
                                             "found by the fill"};
    }
    if (figure->iteration_count > 0)
        entries[count++] = (LegendEntry){LAMBDA_PEN, SAMPLE_POINT, lambda_text};
    if (figure->asset_count > 0)
        entries[count++] = (LegendEntry){ASSET_PEN, SAMPLE_POINT, "single assets"};
    if (figure->shaded.count > 0)
        entries[count++] = (LegendEntry){{.style = STYLE_A}, SAMPLE_AREA, "hypervolume"};
    return count;
}

/* A front bulges towards the best corner, and so leaves the worst one empty. */
static LegendCorner empty_corner(const Figure *figure)
{
    Position scale = figure->projection.scale;
    if (scale.y < 0)
        return scale.x > 0 ? CORNER_BOTTOM_RIGHT : CORNER_BOTTOM_LEFT;
    return scale.x > 0 ? CORNER_TOP_RIGHT : CORNER_TOP_LEFT;
}

static void draw_line(const Figure *figure, const Layer *layer, const Chart *chart)
{
    Position last = projection_apply(&figure->projection, layer->points[0]);
    for (size_t i = 0; i < layer->count; i++) {
        Position position = projection_apply(&figure->projection, layer->points[i]);
        chart_line(chart, last, position, layer->pen);
        last = position;
    }
}

/* The points in one cell are neighbours in the front. Returns the first after those of `index`. */
static size_t past_cell(const Projection *projection, const Layer *layer, const Chart *chart,
                        size_t index)
{
    int column;
    int row;
    if (!chart_locate(chart, projection_apply(projection, layer->points[index]), &column, &row))
        return index + 1;
    return size_max(index + 1,
                    exit_from(layer, box_of(projection, chart_cell_bounds(chart, column, row))));
}

/* A cell has one pen, which goes by most of its points. */
static bool is_mostly_filled(const Layer *layer, size_t first, size_t end)
{
    size_t filled = 0;
    for (size_t i = first; layer->tags && i < end; i++)
        filled += is_filled(layer, i);
    return 2 * filled > end - first;
}

/* Goes from dot to dot, so that the work depends little on the number of points. */
static void draw_points(const Figure *figure, const Layer *layer, const Chart *chart)
{
    const Projection scaled = projection_of_layer(figure, layer);
    const Projection *projection = &scaled;
    Pen own = sized(pen_of_layer(layer), figure, layer, chart);
    Pen filled = sized(FILL_PEN, figure, layer, chart);
    Chart dots = *chart;
    dots.area.width *= CELL_DOTS_ACROSS;
    dots.area.height *= CELL_DOTS_DOWN;
    size_t index = 0;
    for (size_t last = find_in_sight(figure, layer, chart, &index); index < last;) {
        size_t end = past_cell(projection, layer, chart, index);
        Pen pen = is_mostly_filled(layer, index, end) ? filled : own;
        for (; index < end; index = past_cell(projection, layer, &dots, index))
            chart_point(chart, projection_apply(projection, layer->points[index]), pen);
    }
}

static void shade_hypervolume(const Figure *figure, const Chart *chart)
{
    for (int row = 0; row < chart->area.height; row++) {
        for (int column = 0; column < chart->area.width; column++) {
            Point point =
                projection_invert(&figure->projection, chart_cell_centre(chart, column, row));
            if (point_attains(point, figure->reference) &&
                points_attaining(figure->shaded.points, figure->shaded.count, point) > 0)
                canvas_shade(chart->area, column, row, STYLE_A, 1);
        }
    }
}

static void draw_all_points(const Figure *figure, const Chart *chart)
{
    for (size_t i = 0; i < figure->layer_count; i++)
        if (!figure->layers[i].joined)
            draw_points(figure, &figure->layers[i], chart);
    for (size_t i = 0; i < figure->iteration_count; i++)
        if (figure->iterations[i].returned > 0)
            chart_point(chart, best_position(figure, i), LAMBDA_PEN);
    for (size_t i = 0; i < figure->mark_count; i++)
        chart_point(chart, mark_position(figure, i), MARK_PEN);
}

/* The points are drawn twice: first to see where the legend hides none, and then over the rest. */
void figure_draw_layers(const Figure *figure, const Chart *chart)
{
    LegendEntry entries[MAX_LEGEND];
    size_t count = list_legend(figure, chart, "best of each λ", entries);
    draw_all_points(figure, chart);
    Canvas box = chart_find_legend_box(chart, entries, count, empty_corner(figure));
    if (figure->shaded.count > 0)
        shade_hypervolume(figure, chart);
    for (size_t i = 0; i < figure->asset_count; i++)
        chart_point(chart, asset_position(figure, i), ASSET_PEN);
    for (size_t i = 0; i < figure->layer_count; i++)
        if (figure->layers[i].joined)
            draw_line(figure, &figure->layers[i], chart);
    draw_all_points(figure, chart);
    chart_legend(box, entries, count);
}

/* Beside the mark and clear of any other is best. In a crowd, one word of its name may still fit.
 */
static void label_mark(const Figure *figure, size_t index, const Chart *chart)
{
    const char *name = figure->marks[index].name;
    char word[32];
    text_format(word, sizeof word, "%.*s", (int)strcspn(name, " "), name);
    Position position = mark_position(figure, index);
    if (!chart_label_level(chart, position, MARK_PEN.style, name) &&
        !chart_label(chart, position, MARK_PEN.style, name))
        chart_label(chart, position, MARK_PEN.style, word);
}

void figure_draw_labels(const Figure *figure, const Chart *chart)
{
    for (size_t i = 0; i < figure->mark_count; i++)
        label_mark(figure, i, chart);
    for (size_t i = 0; i < figure->iteration_count; i++)
        if (figure->iterations[i].returned > 0)
            chart_label(chart, best_position(figure, i), STYLE_LAMBDA, number_grouped(i + 1).text);
    if (figure->asset_count <= MAX_NAMED_ASSETS && chart->area.height > 24)
        for (size_t i = 0; i < figure->asset_count; i++)
            chart_label_level(chart, asset_position(figure, i), STYLE_ASSET,
                              figure->assets[i].name);
}

static void write_layer(const Figure *figure, const Layer *layer, const SvgChart *chart, bool fill)
{
    Pen pen = fill ? FILL_PEN : pen_of_layer(layer);
    Projection projection = projection_of_layer(figure, layer);
    SvgPath path = layer->joined ? svg_line_begin(chart, pen) : svg_points_begin(chart, pen);
    for (size_t i = 0; i < layer->count; i++)
        if (is_filled(layer, i) == fill)
            svg_path_add(&path, projection_apply(&projection, layer->points[i]));
    svg_path_end(&path);
}

static bool boxes_meet(SvgBox a, SvgBox b)
{
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

/* Moves a label away from the front until it is inside the chart and clear of the others. */
static bool place_label(const SvgChart *chart, Position away, const SvgBox *taken, size_t count,
                        SvgBox *label)
{
    SvgBox area = chart->area;
    label->x += away.x > 0 ? 12 : -12 - label->width;
    label->x = fmax(area.x + 4, fmin(label->x, area.x + area.width - label->width));
    label->y += 12 * away.y - label->height / 2;
    for (int tries = 0; tries < 24; tries++) {
        if (label->y + label->height > area.y + area.height || label->y < area.y) {
            label->y -= 12 * away.y;
            away.y = -away.y;
        }
        size_t i = 0;
        while (i < count && !boxes_meet(*label, taken[i]))
            i++;
        if (i == count)
            return true;
        label->y += 4 * away.y;
    }
    return false;
}

/* Of the first few that found something, by falling f1: in that order no label lies across the
 * line that leads to a later one. */
static size_t list_labelled(const Figure *figure, size_t order[MAX_SVG_LABELS])
{
    const Iteration *iterations = figure->iterations;
    size_t count = 0;
    for (size_t i = 0; i < figure->iteration_count && count < MAX_SVG_LABELS; i++) {
        if (iterations[i].returned == 0)
            continue;
        size_t place = count++;
        for (; place > 0 && iterations[order[place - 1]].best.f1 < iterations[i].best.f1; place--)
            order[place] = order[place - 1];
        order[place] = i;
    }
    return count;
}

static void write_lambdas(const Figure *figure, const SvgChart *chart)
{
    Position away = {copysign(1, figure->projection.scale.x),
                     -copysign(1, figure->projection.scale.y)};
    SvgBox taken[MAX_SVG_LABELS];
    size_t order[MAX_SVG_LABELS];
    size_t count = list_labelled(figure, order);
    for (size_t i = 0, placed = 0; i < count; i++) {
        char text[64];
        text_format(text, sizeof text, "%zu: λ₁ = %.3g", order[i] + 1,
                    figure->iterations[order[i]].choice.lambda.f1);
        Position place = svg_place(chart, best_position(figure, order[i]));
        SvgBox label = {place.x, place.y, 0.88 * svg_text_width(text), 13};
        if (!place_label(chart, away, taken, placed, &label))
            continue;
        taken[placed++] = label;
        fprintf(chart->stream,
                "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"#999999\" stroke-width=\".6\"/>\n",
                place.x, place.y, fmax(label.x - 2, fmin(place.x, label.x + label.width)),
                fmax(label.y + 3, fmin(place.y, label.y + label.height - 3)));
        svg_text(chart->stream, label.x, label.y + 10, SVG_START, STYLE_LAMBDA, text);
    }
    SvgPath path = svg_points_begin(chart, LAMBDA_PEN);
    for (size_t i = 0; i < figure->iteration_count; i++)
        if (figure->iterations[i].returned > 0)
            svg_path_add(&path, best_position(figure, i));
    svg_path_end(&path);
}

static void write_marks(const Figure *figure, const SvgChart *chart)
{
    for (size_t i = 0; i < figure->mark_count; i++) {
        SvgPath path = svg_points_begin(chart, MARK_PEN);
        svg_path_add(&path, mark_position(figure, i));
        svg_path_end(&path);
        Position place = svg_place(chart, mark_position(figure, i));
        bool left =
            place.x > chart->area.x + chart->area.width - svg_text_width(figure->marks[i].name);
        svg_text(chart->stream, place.x + (left ? -8 : 8), place.y + 4, left ? SVG_END : SVG_START,
                 MARK_PEN.style, figure->marks[i].name);
    }
}

void figure_write_svg(const Figure *figure, FILE *stream, const char *title, const char *subtitle)
{
    const double width = 720;
    const double height = 520;
    Axes axes = figure->projection.axes;
    svg_begin(stream, width, height, title);
    double top = svg_heading(stream, width, title, subtitle);
    SvgChart chart =
        svg_chart(stream, (SvgBox){0, top, width, height - top}, figure_fit(figure), axes);
    for (size_t i = 0; i < figure->layer_count; i++) {
        if (has_fill(&figure->layers[i]))
            write_layer(figure, &figure->layers[i], &chart, true);
        write_layer(figure, &figure->layers[i], &chart, false);
    }
    if (figure->iteration_count > 0)
        write_lambdas(figure, &chart);
    write_marks(figure, &chart);
    svg_axes(&chart, axes);
    LegendEntry entries[MAX_LEGEND];
    svg_legend(&chart, entries, list_legend(figure, NULL, "best of each λ, in order", entries),
               empty_corner(figure));
    svg_end(stream);
}
