/* The simple returns of all assets on one calendar. */
#ifndef PARETOP_MODEL_RETURNS_H
#define PARETOP_MODEL_RETURNS_H

#include "base/notes.h"
#include "model/dense.h"
#include "model/history.h"

/* Assets times periods. */
enum { RETURNS_MAX_CELLS = 500000000 };

/* Owns its arrays and names. */
typedef struct {
    Dense values; /* a row for each asset, with NaN where it has no return */
    char **names;
    Moment *times; /* when each period ends */
    Timing timing;
    double periods_per_year; /* 0 if unknown */
} Returns;

/* Both ends are included. */
typedef struct {
    Moment first, last;
} Window;

/* Lines up sorted series, carries prices over inner gaps and drops assets with fewer than two
 * returns, with a note of each. It uses the history up, which the caller still clears. */
bool returns_align(Returns *returns, History *history, Window window, Notes *notes, Error *error);
void returns_clear(Returns *returns);

#endif
