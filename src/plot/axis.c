#include "plot/axis.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static double round_step(Span span, int most)
{
    static const double multiples[] = {1, 2, 5, 10, 20, 50};
    double power = pow(10, floor(log10(span_length(span) / (most + 1))));
    for (size_t i = 0; i < sizeof multiples / sizeof *multiples; i++) {
        double step = multiples[i] * power;
        if (floor(span.high / step) - ceil(span.low / step) < most)
            return step;
    }
    return 100 * power;
}

static int exponent_of(double value)
{
    return (int)floor(log10(value) + 1e-9);
}

/* All labels of an axis share one form, which follows from its largest value and its step. */
static NumberText tick_label(double value, double largest, double step, const char *unit)
{
    static const char *const thousands[] = {"", "k", "M", "G", "T"};
    NumberText label;
    int top = exponent_of(largest);
    int last = exponent_of(step);
    if (top < -4 || top >= 15) {
        if (value == 0)
            snprintf(label.text, sizeof label.text, "0%s", unit);
        else
            snprintf(label.text, sizeof label.text, "%.*fe%d%s", top > last ? top - last : 0,
                     value / pow(10, top), top, unit);
        return label;
    }
    int group = top >= 5 && !*unit ? top / 3 : 0;
    int decimals = 3 * group - last;
    snprintf(label.text, sizeof label.text, "%.*f%s%s", decimals > 0 ? decimals : 0,
             value / pow(1000, group), value == 0 ? "" : thousands[group], unit);
    return label;
}

Ticks axis_ticks(Axis axis, Span span, int most)
{
    Ticks ticks = {0};
    if (most > AXIS_MAX_TICKS)
        most = AXIS_MAX_TICKS;
    if (most < 1 || !(span_length(span) > 0) || !isfinite(span_length(span)))
        return ticks;
    double scale = axis.percent ? 100 : 1;
    double step = round_step(span, most);
    double largest = fmax(fabs(span.low), fabs(span.high));
    double first = ceil(span.low / step);
    for (int i = 0; i < most && first + i <= floor(span.high / step); i++) {
        double value = (first + i) * step;
        NumberText label =
            tick_label(value * scale, largest * scale, step * scale, axis.percent ? "%" : "");
        int width = (int)strlen(label.text);
        ticks.widest = width > ticks.widest ? width : ticks.widest;
        ticks.values[ticks.count] = value;
        ticks.labels[ticks.count++] = label;
    }
    return ticks;
}

NumberText axis_value(Axis axis, double value)
{
    NumberText number;
    value += 0.0; /* turns -0 into 0 */
    if (axis.percent && fabs(value) < 1e4)
        snprintf(number.text, sizeof number.text, "%.*f%%", fabs(value) < 1 ? 3 : 2, 100 * value);
    else if (axis.percent)
        snprintf(number.text, sizeof number.text, "%.3g%%", 100 * value);
    else if (value == floor(value) && fabs(value) < 1e16)
        snprintf(number.text, sizeof number.text, "%.0f", value);
    else
        snprintf(number.text, sizeof number.text, "%.*g", fabs(value) < 1 ? 4 : 8, value);
    return number;
}

NumberText axis_value_within(Axis axis, double value, int width)
{
    NumberText number = axis_value(axis, value);
    for (int digits = width; digits > 0 && (int)strlen(number.text) > width; digits--)
        snprintf(number.text, sizeof number.text, "%.*g%s", digits,
                 axis.percent ? 100 * value : value, axis.percent ? "%" : "");
    return number;
}
