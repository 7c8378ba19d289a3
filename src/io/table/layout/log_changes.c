#include "io/table/layout/log_changes.h"

#include <math.h>

#include "base/memory.h"

enum { SAMPLED_ROWS = 128 };

LogChanges log_changes(const Layout *layout, size_t column)
{
    LogChanges changes = {0};
    double previous = NAN;
    double last_change = 0;
    double squares = 0;
    for (size_t row = 0; row < size_min(layout->sheet->height, SAMPLED_ROWS); row++) {
        double value = layout_figure(layout, row, column);
        if (value < 0)
            return (LogChanges){0};
        double change = value > 0 ? log(value / previous) : NAN;
        previous = value > 0 ? value : previous;
        if (!isfinite(change))
            continue;
        changes.count++;
        changes.size += fabs(change);
        changes.reversal -= change * last_change;
        squares += change * change;
        last_change = change;
    }
    if (squares == 0)
        return (LogChanges){0};
    return (LogChanges){changes.count, changes.size / (double)changes.count,
                        changes.reversal / squares};
}
