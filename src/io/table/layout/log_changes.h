/* How the logarithm of a column moves over its first rows, which tells a price from a volume. */
#ifndef PARETOP_IO_TABLE_LAYOUT_LOG_CHANGES_H
#define PARETOP_IO_TABLE_LAYOUT_LOG_CHANGES_H

#include "io/table/layout/layout.h"

/* Zeroed if a figure is below 0, or if none changes. */
typedef struct {
    size_t count;
    double size;     /* of the mean change */
    double reversal; /* minus the correlation of one change with the next */
} LogChanges;

LogChanges log_changes(const Layout *layout, size_t column);

/* Large in themselves, and far larger than those of another column. */
static inline bool log_changes_are_wild(LogChanges changes, double other_size)
{
    return changes.size > 0.1 && changes.size > 4 * other_size;
}

#endif
