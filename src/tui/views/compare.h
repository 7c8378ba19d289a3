/* The Compare view: the EAF difference of archives A and B, with indicators and tests. */
#ifndef PARETOP_TUI_VIEWS_COMPARE_H
#define PARETOP_TUI_VIEWS_COMPARE_H

#include "plot/eaf_figure.h"
#include "tui/views/view.h"
#include "tui/widgets/zoom.h"

/* A plain value. */
typedef struct {
    bool relative;
    bool one_panel;
    bool figures_only;
    Zoom zoom;
    bool placed; /* otherwise the cursor is at the largest difference */
    Position cursor;
    Panels panels; /* as last drawn */
} CompareView;

extern const View COMPARE_VIEW;

/* Drops the zoom and the cursor, when the axes or the archives change. */
void compare_forget(CompareView *view);

/* The figure on show. There must be a comparison. */
EafFigure compare_figure(App *app);

#endif
