/* The Anneal view: a run one lambda at a time, live or replayed, with the annealer's traces. */
#ifndef PARETOP_TUI_VIEWS_ANNEAL_H
#define PARETOP_TUI_VIEWS_ANNEAL_H

#include "tui/views/view.h"
#include "tui/widgets/list.h"

/* A plain value. */
typedef struct {
    List list;
    bool looking_back; /* otherwise the latest lambda is selected */
    size_t serial;     /* of the archive last drawn */
} AnnealView;

extern const View ANNEAL_VIEW;

#endif
