#include "tui/widgets/pane.h"

#include <math.h>
#include <stdarg.h>

#include "base/text.h"

enum { WINDOW_MARGIN = 2, ADVICE_WIDTH = 56 };

void pane_heading(Canvas *pane, const char *title)
{
    Canvas row = canvas_take_top(pane, 1);
    canvas_fill(row, STYLE_BORDER, U'─');
    canvas_put(row, canvas_text(row, 0, 0, STYLE_HEADING, title), 0, STYLE_TEXT, ' ');
}

void pane_tabs(Canvas row, const char *const *names, size_t count, size_t current, Canvas *tabs)
{
    canvas_fill(row, STYLE_BORDER, U'─');
    int x = 1;
    for (size_t i = 0; i < count; i++) {
        int end = names[i] ? canvas_format(row, x, 0, i == current ? STYLE_KEY : STYLE_MUTED,
                                           i == current ? "[%s]" : " %s ", names[i])
                           : x;
        tabs[i] = canvas_part(row, x, 0, end - x, 1);
        x = end + (end > x);
    }
}

void pane_fact(Canvas *pane, const char *name, const char *format, ...)
{
    char value[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(value, sizeof value, format, arguments);
    va_end(arguments);
    Canvas row = canvas_take_top(pane, 1);
    row.width = int_max(canvas_text_right(row, 0, STYLE_STRONG, value) - 1, 0);
    canvas_text(row, 0, 0, STYLE_MUTED, name);
}

void pane_paragraph(Canvas *pane, Style style, const char *text)
{
    canvas_take_top(pane, canvas_paragraph(*pane, 0, style, text));
}

int pane_measure(Canvas canvas, int width, const char *text)
{
    return canvas_paragraph((Canvas){.grid = canvas.grid, .width = width}, 0, STYLE_TEXT, text);
}

Canvas pane_take_side(Canvas *canvas, int width)
{
    Canvas side = canvas_take_right(canvas, width);
    canvas_fill(canvas_inset(canvas_take_right(canvas, 3), 1, 0), STYLE_BORDER, U'│');
    return side;
}

int pane_window_width(Canvas canvas, int width)
{
    return int_min(width, canvas.width - 2 * WINDOW_MARGIN);
}

Canvas pane_window(Canvas canvas, int width, int height, const char *title)
{
    width = pane_window_width(canvas, width) + 2 * WINDOW_MARGIN;
    height = int_min(height + 2, canvas.height);
    Canvas box = canvas_part(canvas, (canvas.width - width) / 2, (canvas.height - height) / 2,
                             width, height);
    /* A margin keeps scraps of what lies behind from touching the frame. */
    Canvas cleared = canvas_part(canvas, box.x - canvas.x - WINDOW_MARGIN, box.y - canvas.y,
                                 width + 2 * WINDOW_MARGIN, height);
    canvas_set_backdrop(cleared, STYLE_TEXT);
    canvas_fill(cleared, STYLE_TEXT, ' ');
    canvas_fill(box, STYLE_HEADING, U'─');
    canvas_fill(canvas_inset(box, 0, 1), STYLE_HEADING, U'│');
    canvas_fill(canvas_inset(box, 1, 1), STYLE_TEXT, ' ');
    canvas_put(box, 0, 0, STYLE_HEADING, U'╭');
    canvas_put(box, width - 1, 0, STYLE_HEADING, U'╮');
    canvas_put(box, 0, height - 1, STYLE_HEADING, U'╰');
    canvas_put(box, width - 1, height - 1, STYLE_HEADING, U'╯');
    canvas_format(canvas_inset(box, WINDOW_MARGIN, 0), 0, 0, STYLE_STRONG, " %s ", title);
    return canvas_inset(box, WINDOW_MARGIN, 1);
}

void pane_empty(Canvas canvas, const char *title, const char *advice)
{
    int width = int_min(int_min(ADVICE_WIDTH, canvas_text_width(canvas, advice)), canvas.width);
    int top = int_max(0, (canvas.height - pane_measure(canvas, width, advice) - 2) / 2);
    canvas_text_centred(canvas, top, STYLE_STRONG, title);
    canvas_paragraph(canvas_inset(canvas, (canvas.width - width) / 2, 0), top + 2, STYLE_MUTED,
                     advice);
}

static int columns_of(Canvas row, double share)
{
    return (int)ceil(fmax(0, fmin(share, 1)) * row.width);
}

void pane_bar(Canvas row, Style style, double share)
{
    canvas_fill(canvas_take_left(&row, columns_of(row, share)), style, U'■');
}

void pane_meter(Canvas row, Style style, double share)
{
    canvas_fill(canvas_take_left(&row, columns_of(row, share)), style, U'━');
    canvas_fill(row, STYLE_BORDER, U'─');
}

void pane_scroll_bar(Canvas column, int top, int count)
{
    if (count <= column.height)
        return;
    int length = int_max(1, column.height * column.height / count);
    int start = (column.height - length) * top / (count - column.height);
    canvas_fill(column, STYLE_BORDER, U'│');
    canvas_fill(canvas_part(column, 0, start, 1, length), STYLE_MUTED, U'┃');
}

NumberText pane_duration(double seconds)
{
    NumberText duration = {""};
    double scale = seconds < 100 ? 1 : seconds < 6000 ? 60 : 3600;
    text_format(duration.text, sizeof duration.text, "%.0f %s", fmax(1, seconds / scale),
                scale == 1    ? "s"
                : scale == 60 ? "minutes"
                              : "hours");
    return duration;
}
