#include "tui/views/trace_plots.h"

#include <math.h>
#include <stddef.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "plot/chart.h"

typedef struct {
    const char *name;
    size_t offset; /* in TraceSample */
    Style style;
    bool percent;
} Quantity;

static const Quantity QUANTITIES[] = {
    {"energy", offsetof(TraceSample, energy), STYLE_FRONT, false},
    {"temperature", offsetof(TraceSample, temperature), STYLE_LAMBDA, false},
    {"offset", offsetof(TraceSample, offset), STYLE_GAP, false},
    {"accepted", offsetof(TraceSample, accepted), STYLE_GOOD, true},
    {"violation", offsetof(TraceSample, violation), STYLE_SERIES, false},
};

static double value_of(const Trace *trace, const Quantity *quantity, size_t index)
{
    double value;
    memcpy(&value, (const char *)&trace->samples[index] + quantity->offset, sizeof value);
    return value;
}

static NumberText brief(double value)
{
    NumberText number = {""};
    if (fabs(value) >= 10 && fabs(value) < 1e6)
        text_format(number.text, sizeof number.text, "%.0f", value);
    else
        text_format(number.text, sizeof number.text, "%.2g", value);
    return number;
}

static void draw_title(const Quantity *quantity, Span span, Canvas row)
{
    canvas_take_left(&row, canvas_text(row, 0, 0, quantity->style, quantity->name) + 1);
    char text[64];
    if (quantity->percent)
        text_format(text, sizeof text, "%.0f%% to %.0f%%", 100 * span.low, 100 * span.high);
    else
        text_format(text, sizeof text, "%s to %s", brief(span.low).text, brief(span.high).text);
    if (span.high == span.low || canvas_text_width(row, text) > row.width)
        text_format(text, sizeof text, "max %s", brief(span.high).text);
    canvas_text_right(row, 0, STYLE_MUTED, text);
}

static void draw_quantity(const Trace *trace, const Quantity *quantity, Canvas strip)
{
    Viewport viewport = viewport_empty();
    for (size_t i = 0; i < trace->count; i++)
        viewport_include(&viewport, (Position){0, value_of(trace, quantity, i)});
    draw_title(quantity, viewport.y, canvas_take_top(&strip, 1));
    if (viewport.y.high <= viewport.y.low)
        viewport.y.high = viewport.y.low + fmax(1, fabs(viewport.y.low));
    viewport.x = (Span){0, TRACE_SAMPLES - 1};
    Chart chart = {strip, viewport};
    for (size_t i = 0; i < trace->count; i++) {
        size_t before = i - (i > 0);
        chart_line(&chart, (Position){(double)before, value_of(trace, quantity, before)},
                   (Position){(double)i, value_of(trace, quantity, i)},
                   (Pen){.style = quantity->style});
    }
}

void traces_draw(const Trace *trace, bool with_violation, Canvas pane)
{
    int count = (int)COUNT_OF(QUANTITIES) - !with_violation;
    /* Rows that do not divide evenly go to the first. */
    for (int i = 0; i < count; i++)
        draw_quantity(trace, &QUANTITIES[i],
                      canvas_take_top(&pane, (pane.height + count - i - 1) / (count - i)));
}
