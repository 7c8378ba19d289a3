/* Watching and cancelling a long computation. Plain values, used on the thread that computes. */
#ifndef PARETOP_BASE_PROGRESS_H
#define PARETOP_BASE_PROGRESS_H

#include "base/error.h"

typedef struct {
    /* Called now and then. False ends the work with ERROR_CANCELLED. */
    bool (*report)(void *context, double fraction);
    void *context;
} ProgressMonitor;

/* A share of the work that a monitor watches. Zeroed, it reports to nobody. */
typedef struct {
    const ProgressMonitor *monitor;
    double from, to;
} Progress;

static inline Progress progress_part(Progress progress, double from, double to)
{
    double span = progress.to - progress.from;
    return (Progress){progress.monitor, progress.from + from * span, progress.from + to * span};
}

/* False if the work is cancelled. */
static inline bool progress_report(Progress progress, double fraction, Error *error)
{
    const ProgressMonitor *monitor = progress.monitor;
    if (!monitor || monitor->report(monitor->context, progress_part(progress, 0, fraction).to))
        return true;
    error_format(error, ERROR_CANCELLED, "cancelled");
    return false;
}

#endif
