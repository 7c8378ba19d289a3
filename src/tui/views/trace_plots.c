#include "tui/views/trace_plots.h"

#include <math.h>
#include <stddef.h>
#include <string.h>

#include "base/text.h"
#include "plot/chart.h"

enum { ENERGY, TEMPERATURE, OFFSET, ACCEPTED, VIOLATION, QUANTITY_COUNT };
enum { MOST_DIGITS = 8 };

typedef struct {
    const char *name;
    size_t offset; /* in TraceSample */
    Style style;
    bool percent;
} Quantity;

static const Quantity QUANTITIES[QUANTITY_COUNT] = {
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

static NumberText rounded(double value, int digits)
{
    NumberText number = {""};
    if (fabs(value) >= pow(10, digits - 1) && fabs(value) < 1e6)
        text_format(number.text, sizeof number.text, "%.0f", value);
    else
        text_format(number.text, sizeof number.text, "%.*g", digits, value);
    return number;
}

/* With as many digits as tell its ends apart. In a narrow row only its top or its length is given.
 */
static void describe_span(Span span, int width, char *text, size_t size)
{
    bool from_zero = fabs(span.low) < span.high / 10;
    int digits = 2;
    while (digits < MOST_DIGITS &&
           strcmp(rounded(span.low, digits).text, rounded(span.high, digits).text) == 0)
        digits++;
    if (span.low == span.high)
        text_format(text, size, "stays %s", rounded(span.low, 2).text);
    else
        text_format(text, size, "%s to %s", rounded(span.low, digits).text,
                    rounded(span.high, digits).text);
    if ((int)strlen(text) > width && span.low < span.high)
        text_format(text, size, from_zero ? "up to %s" : "spans %s",
                    rounded(from_zero ? span.high : span_length(span), 2).text);
}

static void draw_title(const Quantity *quantity, Span span, Canvas row)
{
    canvas_take_left(&row, canvas_text(row, 0, 0, quantity->style, quantity->name) + 1);
    char text[64];
    if (quantity->percent)
        text_format(text, sizeof text, "%.0f%% to %.0f%%", 100 * span.low, 100 * span.high);
    else
        describe_span(span, row.width, text, sizeof text);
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

void traces_draw(const Trace *trace, bool with_offset, bool with_violation, Canvas pane)
{
    int left = QUANTITY_COUNT - !with_offset - !with_violation;
    for (int i = 0; i < QUANTITY_COUNT; i++) {
        if ((i == OFFSET && !with_offset) || (i == VIOLATION && !with_violation))
            continue;
        /* Rows that do not divide evenly go to the first. */
        draw_quantity(trace, &QUANTITIES[i],
                      canvas_take_top(&pane, (pane.height + left - 1) / left));
        left--;
    }
}
