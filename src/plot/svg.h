/* Figures as SVG, in black and print-safe colours on white. Sizes are in pixels, from the top
 * left. Errors stay in the stream, for whoever closes it. */
#ifndef PARETOP_PLOT_SVG_H
#define PARETOP_PLOT_SVG_H

#include <stdio.h>

#include "plot/axis.h"
#include "plot/pen.h"

typedef struct {
    double x, y, width, height;
} SvgBox;

typedef enum { SVG_START, SVG_MIDDLE, SVG_END } SvgAnchor;

void svg_begin(FILE *stream, double width, double height, const char *title);
void svg_end(FILE *stream);

/* As "#rrggbb". */
const char *svg_colour(Style style);

/* Any text, escaped. `y` is its baseline. STYLE_HEADING is larger, and STYLE_MUTED smaller. */
void svg_text(FILE *stream, double x, double y, SvgAnchor anchor, Style style, const char *text);

/* A title, and under it a subtitle that is broken at newlines and where it is too wide. Returns
 * the y below them. */
double svg_heading(FILE *stream, double width, const char *title, const char *subtitle);

/* A fair guess, since the reader picks the font. */
double svg_text_width(const char *text);

/* A plain value. */
typedef struct {
    FILE *stream;
    SvgBox area; /* inside the axes */
    Viewport viewport;
} SvgChart;

/* A chart whose axes and titles will fit in `box`. Draw what it shows, and then its axes. */
SvgChart svg_chart(FILE *stream, SvgBox box, Viewport viewport, Axes axes);
void svg_axes(const SvgChart *chart, Axes axes);

/* Where a position lies on the page. */
Position svg_place(const SvgChart *chart, Position position);

/* Clipped to the chart, so its sides may be infinite. */
void svg_rectangle(const SvgChart *chart, Viewport rectangle, Style style);

/* Separate points or a joined line, given a position at a time. Positions out of sight, or too
 * close to the last to be seen, are left out. A line is clipped as by viewport_clip. */
typedef struct {
    const SvgChart *chart;
    bool joined;
    uint32_t marker;
    Position last;  /* given */
    Position drawn; /* on the page */
    size_t count;
} SvgPath;

SvgPath svg_points_begin(const SvgChart *chart, Pen pen);
SvgPath svg_line_begin(const SvgChart *chart, Pen pen);
void svg_path_add(SvgPath *path, Position position);
void svg_path_end(const SvgPath *path);

/* An entry a row, in a corner of the chart. */
void svg_legend(const SvgChart *chart, const LegendEntry *entries, size_t count,
                LegendCorner corner);

/* One entry anywhere, with its text on the baseline `y`. Returns the x after it. */
double svg_legend_entry(FILE *stream, double x, double y, const LegendEntry *entry);

#endif
