#include "plot/svg.h"

#include <math.h>
#include <string.h>

#include "base/text.h"

static const double LETTER_WIDTH = 7;
static const double LINE_HEIGHT = 18;
static const double SAMPLE_WIDTH = 22;
static const double TICK_LENGTH = 5;
static const double UNSEEN = 0.25; /* a distance too small to matter */

const char *svg_colour(Style style)
{
    static const char *const series[STYLE_SERIES_COUNT] = {"#d55e00", "#009e73", "#cc79a7",
                                                           "#e69f00", "#56b4e9", "#666666"};
    static const char *const levels[2 * STYLE_LEVELS] = {
        "#d3e5f5", "#a0c6e8", "#649fd4", "#2c73b5", "#0a4585",
        "#fde3c8", "#fbbd85", "#f28e42", "#d4600f", "#943a03",
    };
    static const char *const others[STYLE_SERIES] = {
        [STYLE_MUTED] = "#444444",    [STYLE_BORDER] = "#e4e4e4", [STYLE_FRONT] = "#0072b2",
        [STYLE_FILL] = "#009e73",     [STYLE_LAMBDA] = "#b34700", [STYLE_ASSET] = "#777777",
        [STYLE_FRONTIER] = "#cc79a7", [STYLE_BOUND] = "#666666",  [STYLE_GAP] = "#e69f00",
    };
    if (style >= STYLE_A)
        return levels[style - STYLE_A];
    if (style >= STYLE_SERIES)
        return series[style - STYLE_SERIES];
    return others[style] ? others[style] : "#000000";
}

static void write_escaped(FILE *stream, const char *text)
{
    for (uint32_t character; (character = text_decode(&text)) != 0;) {
        char bytes[TEXT_MAX_BYTES + 1] = "";
        char clean[TEXT_MAX_BYTES + 1];
        text_encode(character, bytes);
        text_clean(clean, sizeof clean, bytes, false);
        if (character == '<')
            fputs("&lt;", stream);
        else if (character == '>')
            fputs("&gt;", stream);
        else
            fputs(character == '&' ? "&amp;" : clean, stream);
    }
}

void svg_begin(FILE *stream, double width, double height, const char *title)
{
    fprintf(stream,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%g\" height=\"%g\" "
            "viewBox=\"0 0 %g %g\" font-family=\"Helvetica, Arial, sans-serif\" "
            "font-size=\"13\">\n<title>",
            width, height, width, height);
    write_escaped(stream, title);
    fputs("</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n", stream);
}

void svg_end(FILE *stream)
{
    fputs("</svg>\n", stream);
}

void svg_text(FILE *stream, double x, double y, SvgAnchor anchor, Style style, const char *text)
{
    static const char *const anchors[] = {"start", "middle", "end"};
    const char *font = "";
    if (style == STYLE_HEADING)
        font = " font-size=\"15\" font-weight=\"bold\"";
    else if (style == STYLE_MUTED || style == STYLE_LAMBDA)
        font = " font-size=\"11\"";
    fprintf(stream, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\"%s>", x, y,
            anchors[anchor], svg_colour(style), font);
    write_escaped(stream, text);
    fputs("</text>\n", stream);
}

/* Counts characters, not columns, so that the figure does not depend on the locale. */
double svg_text_width(const char *text)
{
    double width = 0;
    for (uint32_t character; (character = text_decode(&text)) != 0;)
        width += character >= 0x2e80 ? 2 * LETTER_WIDTH : LETTER_WIDTH;
    return width;
}

static Ticks y_ticks(const SvgChart *chart, Axis axis)
{
    return axis_ticks(axis, chart->viewport.y, (int)(chart->area.height / 45));
}

SvgChart svg_chart(FILE *stream, SvgBox box, Viewport viewport, Axes axes)
{
    SvgChart chart = {stream, {box.x, box.y + 8, box.width, box.height - 56}, viewport};
    double left = y_ticks(&chart, axes.y).widest * LETTER_WIDTH + 40;
    chart.area.x += left;
    chart.area.width -= left + 20;
    return chart;
}

Position svg_place(const SvgChart *chart, Position position)
{
    SvgBox area = chart->area;
    return (Position){area.x + area.width * span_share(chart->viewport.x, position.x),
                      area.y + area.height * (1 - span_share(chart->viewport.y, position.y))};
}

static void write_tick(FILE *stream, double x, double y, char direction)
{
    fprintf(stream, "<path d=\"M%.1f %.1f%c%g\" stroke=\"#000000\"/>\n", x, y, direction,
            TICK_LENGTH);
}

static void write_frame(FILE *stream, SvgBox box, const char *fill, const char *stroke)
{
    fprintf(stream,
            "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\" "
            "stroke=\"%s\"/>\n",
            box.x, box.y, box.width, box.height, fill, stroke);
}

void svg_axes(const SvgChart *chart, Axes axes)
{
    FILE *stream = chart->stream;
    SvgBox area = chart->area;
    double bottom = area.y + area.height;
    write_frame(stream, area, "none", "#000000");
    Ticks ticks = axis_ticks(axes.x, chart->viewport.x, (int)(area.width / 55));
    double room = (ticks.widest + 2) * LETTER_WIDTH;
    if ((double)ticks.count * room > area.width)
        ticks = axis_ticks(axes.x, chart->viewport.x, (int)(area.width / room));
    for (size_t i = 0; i < ticks.count; i++) {
        double x = svg_place(chart, (Position){ticks.values[i], 0}).x;
        write_tick(stream, x, bottom, 'v');
        svg_text(stream, x, bottom + 19, SVG_MIDDLE, STYLE_TEXT, ticks.labels[i].text);
    }
    ticks = y_ticks(chart, axes.y);
    for (size_t i = 0; i < ticks.count; i++) {
        double y = svg_place(chart, (Position){0, ticks.values[i]}).y;
        write_tick(stream, area.x - TICK_LENGTH, y, 'h');
        svg_text(stream, area.x - 8, y + 4.5, SVG_END, STYLE_TEXT, ticks.labels[i].text);
    }
    if (axes.x.title)
        svg_text(stream, area.x + area.width / 2, bottom + 39, SVG_MIDDLE, STYLE_TEXT,
                 axes.x.title);
    if (axes.y.title) {
        fprintf(stream, "<g transform=\"translate(%.1f %.1f) rotate(-90)\">",
                area.x - ticks.widest * LETTER_WIDTH - 22, area.y + area.height / 2);
        svg_text(stream, 0, 0, SVG_MIDDLE, STYLE_TEXT, axes.y.title);
        fputs("</g>\n", stream);
    }
}

static Span overlap(Span a, Span b)
{
    return (Span){fmax(a.low, b.low), fmin(a.high, b.high)};
}

void svg_rectangle(const SvgChart *chart, Viewport rectangle, Style style)
{
    Span x = overlap(rectangle.x, chart->viewport.x);
    Span y = overlap(rectangle.y, chart->viewport.y);
    if (!(x.low < x.high && y.low < y.high))
        return;
    Position from = svg_place(chart, (Position){x.low, y.high});
    Position to = svg_place(chart, (Position){x.high, y.low});
    /* The hairline closes the seams between neighbours and keeps slivers in sight. */
    fprintf(chart->stream,
            "<path d=\"M%.2f %.2fH%.2fV%.2fH%.2fz\" fill=\"%s\" stroke=\"%s\" "
            "stroke-width=\".3\"/>\n",
            from.x, from.y, to.x, to.y, from.x, svg_colour(style), svg_colour(style));
}

static SvgPath begin_path(const SvgChart *chart, Pen pen, bool joined, double width)
{
    fprintf(chart->stream,
            "<path fill=\"none\" stroke=\"%s\" stroke-width=\"%g\" stroke-linecap=\"round\" "
            "stroke-linejoin=\"round\"",
            svg_colour(pen.style), width);
    if (joined && pen.dash)
        fprintf(chart->stream, " stroke-dasharray=\"%d 4\"", 3 * pen.dash - 2);
    fputs(" d=\"", chart->stream);
    return (SvgPath){
        .chart = chart, .joined = joined, .marker = pen.marker, .drawn = {INFINITY, INFINITY}};
}

/* The outline of a marker, drawn from its centre. NULL for a round one. */
static const char *outline_of(uint32_t marker)
{
    switch (marker) {
    case 0:
    case U'●':
        return NULL;
    case U'×':
        return "m-2-2l4 4m0-4l-4 4";
    case U'○':
        return "m-2 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0";
    case U'△':
        return "m0-2.5l2.5 4.5h-5z";
    case U'◇':
        return "m0-3l3 3l-3 3l-3-3z";
    case U'□':
        return "m-2-2h4v4h-4z";
    default:
        return "m-3 0h6m-3-3v6";
    }
}

SvgPath svg_points_begin(const SvgChart *chart, Pen pen)
{
    static const double dot_widths[] = {
        [TOUCH_PLAIN] = 2.6, [TOUCH_HEAVY] = 3.6, [TOUCH_FAINT] = 1.6};
    double round_width = pen.marker ? 7 : dot_widths[pen.touch];
    return begin_path(chart, pen, false, outline_of(pen.marker) ? 0.9 : round_width);
}

SvgPath svg_line_begin(const SvgChart *chart, Pen pen)
{
    return begin_path(chart, pen, true, 1.1);
}

/* Writes a command with a position, unless the path is there already. */
static bool go_to(SvgPath *path, char command, Position position, double unseen)
{
    Position place = svg_place(path->chart, position);
    if (fabs(place.x - path->drawn.x) < unseen && fabs(place.y - path->drawn.y) < unseen)
        return false;
    fprintf(path->chart->stream, "\n%c%.2f %.2f", command, place.x, place.y);
    path->drawn = place;
    return true;
}

void svg_path_add(SvgPath *path, Position position)
{
    Viewport viewport = path->chart->viewport;
    Position from = path->last;
    path->last = position;
    if (!path->joined) {
        const char *outline = outline_of(path->marker);
        if (viewport_contains(viewport, position) &&
            go_to(path, 'M', position, outline ? 2 : UNSEEN))
            fputs(outline ? outline : "h.01", path->chart->stream);
    } else if (path->count > 0 && viewport_clip(viewport, &from, &position)) {
        go_to(path, 'M', from, UNSEEN);
        go_to(path, 'L', position, UNSEEN);
    }
    path->count++;
}

void svg_path_end(const SvgPath *path)
{
    fputs("\"/>\n", path->chart->stream);
}

double svg_legend_entry(FILE *stream, double x, double y, const LegendEntry *entry)
{
    SvgChart sample = {stream, {x, y - 10, SAMPLE_WIDTH, 11}, {{0, 1}, {0, 1}}};
    if (entry->sample == SAMPLE_AREA) {
        svg_rectangle(&sample, sample.viewport, entry->pen.style);
    } else {
        bool line = entry->sample == SAMPLE_LINE;
        SvgPath path =
            line ? svg_line_begin(&sample, entry->pen) : svg_points_begin(&sample, entry->pen);
        int reach = line ? 4 : entry->pen.marker ? 0 : 2;
        for (int i = -reach; i <= reach; i += line ? 2 * reach : 1)
            svg_path_add(&path, (Position){0.5 + i / 8.0, 0.5});
        svg_path_end(&path);
    }
    svg_text(stream, x + SAMPLE_WIDTH + 6, y, SVG_START, STYLE_TEXT, entry->text);
    return x + SAMPLE_WIDTH + 6 + svg_text_width(entry->text);
}

void svg_legend(const SvgChart *chart, const LegendEntry *entries, size_t count,
                LegendCorner corner)
{
    const double gap = 10;
    if (count == 0)
        return;
    SvgBox box = {chart->area.x + gap, chart->area.y + gap, 0, (double)count * LINE_HEIGHT + gap};
    for (size_t i = 0; i < count; i++)
        box.width = fmax(box.width, svg_text_width(entries[i].text) + SAMPLE_WIDTH + 2 * gap);
    if (corner == CORNER_TOP_RIGHT || corner == CORNER_BOTTOM_RIGHT)
        box.x += chart->area.width - box.width - 2 * gap;
    if (corner == CORNER_BOTTOM_LEFT || corner == CORNER_BOTTOM_RIGHT)
        box.y += chart->area.height - box.height - 2 * gap;
    write_frame(chart->stream, box, "#ffffff", "#bbbbbb");
    for (size_t i = 0; i < count; i++)
        svg_legend_entry(chart->stream, box.x + 6, box.y + (double)(i + 1) * LINE_HEIGHT,
                         &entries[i]);
}

double svg_heading(FILE *stream, double width, const char *title, const char *subtitle)
{
    const double left = 68;
    const double letter = 5.4;
    const double last_line = 112;
    svg_text(stream, left, 24, SVG_START, STYLE_HEADING, title);
    size_t most = (size_t)((width - left) / letter);
    double y = 28;
    for (const char *rest = subtitle; *rest && y < last_line; rest += strspn(rest, " \n")) {
        size_t length = strcspn(rest, "\n");
        for (size_t end = most; length > most && end > 0; end--)
            if (rest[end] == ' ')
                length = end;
        char line[1024];
        text_format(line, sizeof line, "%.*s", (int)length, rest);
        y += 14;
        svg_text(stream, left, y, SVG_START, STYLE_MUTED, line);
        rest += length;
    }
    return y + 2;
}
