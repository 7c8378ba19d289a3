/* The Front view: the run on show, with a cursor that walks it. */
#ifndef PARETOP_TUI_VIEWS_FRONT_H
#define PARETOP_TUI_VIEWS_FRONT_H

#include "tui/views/cursor.h"
#include "tui/widgets/zoom.h"

typedef enum { COMPOSITION_IF_ROOM, COMPOSITION_SHOWN, COMPOSITION_HIDDEN } CompositionChoice;

/* A plain value. */
typedef struct {
    Cursor cursor;
    Zoom zoom;
    CompositionChoice composition;
    int scroll; /* of the holdings or bits */

    /* As last drawn. */
    uint64_t fingerprint;
    Chart chart;
    Canvas mixture;
} FrontView;

extern const View FRONT_VIEW;

#endif
