/* The title and unit of an axis, and round ticks along it. Plain values. */
#ifndef PARETOP_PLOT_AXIS_H
#define PARETOP_PLOT_AXIS_H

#include <stddef.h>

#include "base/number.h"
#include "plot/viewport.h"

typedef struct {
    const char *title;
    bool percent; /* 0.05 reads as 5% */
} Axis;

typedef struct {
    Axis x, y;
} Axes;

enum { AXIS_MAX_TICKS = 16 };

typedef struct {
    double values[AXIS_MAX_TICKS];
    NumberText labels[AXIS_MAX_TICKS];
    size_t count;
    int widest; /* of the labels */
} Ticks;

/* At most `most` multiples of 1, 2 or 5 times a power of ten, with no more digits than it takes
 * to tell them apart. */
Ticks axis_ticks(Axis axis, Span span, int most);

/* One value, to be read alone. Whole numbers that are not percentages keep every digit. */
NumberText axis_value(Axis axis, double value);

/* The same, with fewer digits if that takes more than `width` columns. */
NumberText axis_value_within(Axis axis, double value, int width);

#endif
