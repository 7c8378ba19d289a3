/* Watching and cancelling a long computation. Plain values, used on the thread that computes. */
#ifndef PARETOP_MODEL_MONITOR_H
#define PARETOP_MODEL_MONITOR_H

#include "base/error.h"

typedef struct {
    /* Called now and then. False ends the work with ERROR_CANCELLED. */
    bool (*report)(void *context, double fraction);
    void *context;
} Monitor;

/* A share of the work that a monitor watches. Zeroed, it reports to nobody. */
typedef struct {
    const Monitor *monitor;
    double from, to;
} Stage;

static inline Stage stage_part(Stage stage, double from, double to)
{
    double span = stage.to - stage.from;
    return (Stage){stage.monitor, stage.from + from * span, stage.from + to * span};
}

/* False if the work is cancelled. */
static inline bool stage_report(Stage stage, double fraction, Error *error)
{
    const Monitor *monitor = stage.monitor;
    if (!monitor || monitor->report(monitor->context, stage_part(stage, 0, fraction).to))
        return true;
    error_format(error, ERROR_CANCELLED, "cancelled");
    return false;
}

#endif
