#include "plot/chart.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

enum { SAMPLE_WIDTH = 2, LEGEND_TEXT_WIDTH = 28, LEAST_TITLED_HEIGHT = 16 };
enum { LEGEND_MARGIN = 1, LEGEND_CUT = 4, LEAST_CUT_LEGEND_WIDTH = 14 };

const Pen CHART_CURSOR_PEN = {.style = STYLE_CURSOR, .marker = U'◆'};

/* Counted from the top left of the area. */
typedef struct {
    int x, y;
} Dot;

static int slot_of(double share, int slots)
{
    return int_clamp((int)(share * slots), 0, slots - 1);
}

static Dot dot_of(const Chart *chart, Position position)
{
    return (Dot){
        slot_of(span_share(chart->viewport.x, position.x), chart->area.width * CELL_DOTS_ACROSS),
        slot_of(1 - span_share(chart->viewport.y, position.y), chart->area.height * CELL_DOTS_DOWN),
    };
}

static void draw_y_axis(Canvas margin, Span span, const Ticks *ticks)
{
    Canvas line = canvas_take_right(&margin, 1);
    canvas_take_right(&margin, 1);
    canvas_fill(line, STYLE_AXIS, U'│');
    for (size_t i = 0; i < ticks->count; i++) {
        int row = slot_of(1 - span_share(span, ticks->values[i]), line.height);
        canvas_put(line, 0, row, STYLE_AXIS, U'┤');
        canvas_text_right(margin, row, STYLE_MUTED, ticks->labels[i].text);
    }
}

/* `rows` reaches `indent` columns further left than the area. */
static void draw_x_axis(Canvas rows, int indent, Span span, Axis axis)
{
    int width = rows.width - indent;
    canvas_fill(canvas_part(rows, indent, 0, width, 1), STYLE_AXIS, U'─');
    canvas_put(rows, indent - 1, 0, STYLE_AXIS, U'└');
    Ticks ticks = axis_ticks(axis, span, int_max(2, width / 7));
    if ((int)ticks.count * (ticks.widest + 3) > width)
        ticks = axis_ticks(axis, span, int_max(2, width / (ticks.widest + 3)));
    int free_from = 0;
    for (size_t i = 0; i < ticks.count; i++) {
        int column = indent + slot_of(span_share(span, ticks.values[i]), width);
        int length = (int)strlen(ticks.labels[i].text);
        int start = int_min(column - length / 2, rows.width - length);
        canvas_put(rows, column, 0, STYLE_AXIS, U'┬');
        if (start >= free_from)
            free_from = canvas_text(rows, start, 1, STYLE_MUTED, ticks.labels[i].text) + 1;
    }
}

/* What is in brackets is left out if the whole does not fit. */
static void draw_x_title(Canvas row, const char *title)
{
    char text[64];
    const char *bracket = canvas_text_width(row, title) > row.width ? strstr(title, " (") : NULL;
    text_format(text, sizeof text, "%.*s", bracket ? (int)(bracket - title) : (int)sizeof text,
                title);
    canvas_text_right(row, 0, STYLE_MUTED, text);
}

Chart chart_open(Canvas canvas, Viewport viewport, Axes axes)
{
    if (axes.y.title)
        canvas_text(canvas_take_top(&canvas, 1), 0, 0, STYLE_MUTED, axes.y.title);
    if (axes.x.title)
        draw_x_title(canvas_take_bottom(&canvas, 1), axes.x.title);
    Canvas below = canvas_take_bottom(&canvas, 2);
    Ticks ticks = axis_ticks(axes.y, viewport.y, int_clamp(canvas.height / 3 + 1, 3, 10));
    /* A least width keeps the axis from jumping about while the viewport changes. */
    Canvas margin = canvas_take_left(&canvas, int_max(ticks.widest, 5) + 2);
    draw_y_axis(margin, viewport.y, &ticks);
    draw_x_axis(below, margin.width, viewport.x, axes.x);
    return (Chart){canvas, viewport};
}

Chart chart_open_compact(Canvas canvas, Viewport viewport, Axes axes)
{
    /* Only a front of returns is sure to leave the top left corner free for the titles. */
    if (canvas.height >= LEAST_TITLED_HEIGHT || !axes.y.percent)
        return chart_open(canvas, viewport, axes);
    Chart chart =
        chart_open(canvas, viewport, (Axes){{NULL, axes.x.percent}, {NULL, axes.y.percent}});
    canvas_format(chart.area, 1, 0, STYLE_AXIS, "↑ %.*s", (int)strcspn(axes.y.title, "("),
                  axes.y.title);
    canvas_format(chart.area, 1, 1, STYLE_AXIS, "→ %.*s", (int)strcspn(axes.x.title, "("),
                  axes.x.title);
    return chart;
}

bool chart_locate(const Chart *chart, Position position, int *column, int *row)
{
    if (!viewport_contains(chart->viewport, position))
        return false;
    Dot dot = dot_of(chart, position);
    *column = dot.x / CELL_DOTS_ACROSS;
    *row = dot.y / CELL_DOTS_DOWN;
    return true;
}

Viewport chart_cell_bounds(const Chart *chart, int column, int row)
{
    double width = int_max(chart->area.width, 1);
    double height = int_max(chart->area.height, 1);
    Span x = chart->viewport.x;
    Span y = chart->viewport.y;
    return (Viewport){{span_at(x, column / width), span_at(x, (column + 1) / width)},
                      {span_at(y, 1 - (row + 1) / height), span_at(y, 1 - row / height)}};
}

Position chart_cell_centre(const Chart *chart, int column, int row)
{
    Viewport bounds = chart_cell_bounds(chart, column, row);
    return (Position){span_at(bounds.x, 0.5), span_at(bounds.y, 0.5)};
}

/* The character that takes the place of fine dots, or 0. */
static uint32_t marker_of(Pen pen, Glyphs glyphs)
{
    if (glyphs == GLYPHS_ASCII && pen.ascii)
        return (uint32_t)pen.ascii;
    return glyphs == GLYPHS_BLOCKS && pen.touch == TOUCH_FAINT ? U'░' : pen.marker;
}

/* As bits of Cell.dots. A heavy dot takes the whole upper or lower half of its cell. */
static unsigned bits_of(Dot dot, Pen pen)
{
    int down = dot.y % CELL_DOTS_DOWN;
    if (pen.touch == TOUCH_HEAVY)
        return down < CELL_DOTS_DOWN / 2 ? 0x0f : 0xf0;
    return 1U << (down * CELL_DOTS_ACROSS + dot.x % CELL_DOTS_ACROSS);
}

static void put_dot(Canvas area, Dot dot, Pen pen)
{
    int column = dot.x / CELL_DOTS_ACROSS;
    int row = dot.y / CELL_DOTS_DOWN;
    Cell *cell = canvas_cell(area, column, row);
    if (!cell)
        return;
    if (area.grid->coloured)
        pen.touch = TOUCH_PLAIN;
    uint32_t marker = marker_of(pen, area.grid->glyphs);
    if (marker) {
        canvas_put(area, column, row, pen.style, marker);
        return;
    }
    unsigned bits = bits_of(dot, pen);
    unsigned old = cell->style == pen.style ? cell->dots : 0;
    if ((old & bits) == bits)
        return;
    uint8_t dots = (uint8_t)(old | bits);
    canvas_put(area, column, row, pen.style, grid_dots_character(area.grid, dots));
    cell->dots = dots;
}

void chart_point(const Chart *chart, Position position, Pen pen)
{
    if (viewport_contains(chart->viewport, position))
        put_dot(chart->area, dot_of(chart, position), pen);
}

/* Lines pass behind the titles that a compact chart has inside its area. */
static bool is_title(Canvas area, Dot dot)
{
    const Cell *cell = canvas_cell(area, dot.x / CELL_DOTS_ACROSS, dot.y / CELL_DOTS_DOWN);
    return cell && cell->style == STYLE_AXIS;
}

static void draw_dots(Canvas area, Dot from, Dot to, Pen pen)
{
    int across = to.x - from.x;
    int down = to.y - from.y;
    int steps = int_max(abs(across), abs(down));
    for (int i = 0; i <= steps; i++) {
        double share = steps ? (double)i / steps : 0;
        Dot dot = {from.x + (int)lround(share * across), from.y + (int)lround(share * down)};
        /* Dashes go by place, so that a curve of many short segments has them too. */
        int place = abs(across) >= abs(down) ? dot.x : dot.y;
        bool inked = pen.dash == 0 || (steps > 0 && place / pen.dash % 2 == 0);
        if (inked && !is_title(area, dot))
            put_dot(area, dot, pen);
    }
}

void chart_line(const Chart *chart, Position from, Position to, Pen pen)
{
    if (viewport_clip(chart->viewport, &from, &to))
        draw_dots(chart->area, dot_of(chart, from), dot_of(chart, to), pen);
}

/* How much a label would hide, or INT_MAX if it may not go there. */
static int cover_cost(Canvas area, int x, int y, int width, Style style)
{
    int cost = 0;
    for (int i = -1; i <= width; i++) {
        const Cell *cell = canvas_cell(area, x + i, y);
        bool under = i >= 0 && i < width;
        if (!cell && under)
            return INT_MAX;
        if (!cell)
            continue;
        /* The legend and the titles inside the area own their blanks too. */
        if (under && !cell->dots && (cell->style == STYLE_MUTED || cell->style == STYLE_AXIS))
            return INT_MAX;
        if (cell->character == ' ')
            continue;
        bool is_mark = cell->style == style || cell->style == STYLE_LAMBDA ||
                       cell->style == STYLE_CURSOR || cell->style == STYLE_MUTED;
        bool is_word = cell->character < 0x80 && cell->character > '+' && !cell->dots;
        if (is_mark && (under || is_word))
            return INT_MAX;
        cost += under;
    }
    return cost;
}

static bool is_blank(Canvas area, int x, int y)
{
    const Cell *cell = canvas_cell(area, x, y);
    return !cell || cell->character == ' ';
}

static bool place_label(const Chart *chart, Position position, Style style, const char *text,
                        bool level)
{
    int column;
    int row;
    if (!chart_locate(chart, position, &column, &row))
        return false;
    int width = canvas_text_width(chart->area, text);
    const Dot offsets[] = {{-width, 0},  {1, 0}, {-width / 2, -1}, {-width / 2, 1},
                           {-width, -1}, {1, 1}, {1, -1},          {-width, 1}};
    Dot best = {0};
    int least = INT_MAX;
    for (size_t i = 0; i < COUNT_OF(offsets); i++) {
        Dot place = {column + offsets[i].x, row + offsets[i].y};
        int cost = cover_cost(chart->area, place.x, place.y, width, style);
        /* A name between two markers could belong to either. */
        bool clear = place.y == row &&
                     is_blank(chart->area, place.x < column ? place.x - 1 : place.x + width, row);
        if (cost < least && (clear || !level)) {
            least = cost;
            best = place;
        }
    }
    if (least < INT_MAX)
        canvas_text(chart->area, best.x, best.y, style, text);
    return least < INT_MAX;
}

bool chart_label(const Chart *chart, Position position, Style style, const char *text)
{
    return place_label(chart, position, style, text, false);
}

bool chart_label_level(const Chart *chart, Position position, Style style, const char *text)
{
    return place_label(chart, position, style, text, true);
}

int chart_legend_entry(Canvas canvas, int x, int y, const LegendEntry *entry)
{
    Canvas sample = canvas_part(canvas, x, y, SAMPLE_WIDTH, 1);
    Pen pen = entry->pen;
    canvas_fill(canvas_part(canvas, x, y, SAMPLE_WIDTH + 1, 1), STYLE_MUTED, ' ');
    if (entry->sample == SAMPLE_AREA) {
        Style ramp = pen.style >= STYLE_B ? STYLE_B : STYLE_A;
        for (int i = 0; i < SAMPLE_WIDTH; i++)
            canvas_shade(sample, i, 0, ramp, (int)pen.style - (int)ramp + 1);
    } else if (entry->sample == SAMPLE_LINE) {
        draw_dots(sample, (Dot){0, 2}, (Dot){SAMPLE_WIDTH * CELL_DOTS_ACROSS - 1, 2}, pen);
    } else {
        put_dot(sample, (Dot){2, 2}, pen);
        put_dot(sample, (Dot){3, pen.touch == TOUCH_HEAVY ? 2 : 1}, pen);
    }
    return canvas_text(canvas, x + SAMPLE_WIDTH + 1, y, STYLE_MUTED, entry->text);
}

static bool is_all_blank(Canvas box)
{
    for (int y = 0; y < box.height; y++)
        for (int x = 0; x < box.width; x++)
            if (!is_blank(box, x, y))
                return false;
    return true;
}

static Canvas corner_of(Canvas area, LegendCorner corner, int width, int height)
{
    bool left = corner == CORNER_TOP_LEFT || corner == CORNER_BOTTOM_LEFT;
    bool top = corner == CORNER_TOP_LEFT || corner == CORNER_TOP_RIGHT;
    area = left ? canvas_take_left(&area, width) : canvas_take_right(&area, width);
    return top ? canvas_take_top(&area, height) : canvas_take_bottom(&area, height);
}

Canvas chart_find_legend_box(const Chart *chart, const LegendEntry *entries, size_t count,
                             LegendCorner preferred)
{
    Canvas area = canvas_part(chart->area, 0, 0, chart->area.width - 1, chart->area.height);
    int width = 0;
    for (size_t i = 0; i < count; i++)
        width = int_max(width, canvas_text_width(area, entries[i].text));
    width = int_min(width, LEGEND_TEXT_WIDTH) + LEGEND_MARGIN + SAMPLE_WIDTH + 1;
    const LegendCorner corners[] = {preferred, CORNER_BOTTOM_RIGHT, CORNER_TOP_LEFT,
                                    CORNER_TOP_RIGHT, CORNER_BOTTOM_LEFT};
    Canvas none = canvas_part(area, 0, 0, 0, 0);
    if (width > area.width * 3 / 4 || (int)count > area.height * 3 / 4)
        return none;
    /* Names are cut short before the legend is given up. */
    do {
        for (size_t i = 0; i < COUNT_OF(corners); i++) {
            Canvas box = corner_of(area, corners[i], width, (int)count);
            if (is_all_blank(box))
                return box;
        }
        width -= LEGEND_CUT;
    } while (width >= LEAST_CUT_LEGEND_WIDTH);
    return none;
}

void chart_legend(Canvas box, const LegendEntry *entries, size_t count)
{
    canvas_fill(box, STYLE_MUTED, ' ');
    for (size_t i = 0; i < count; i++)
        chart_legend_entry(box, LEGEND_MARGIN, (int)i, &entries[i]);
}
