/* The Runs view: the archives in hand. Its selection is the archive on show everywhere. */
#ifndef PARETOP_TUI_VIEWS_RUNS_H
#define PARETOP_TUI_VIEWS_RUNS_H

#include "tui/views/view.h"
#include "tui/widgets/list.h"

/* A plain value. */
typedef struct {
    List list;
    size_t serial; /* of the archive that a dialogue is about */
} RunsView;

extern const View RUNS_VIEW;

#endif
