/* The Compare view: the EAF difference of archives A and B, with indicators and tests. */
#ifndef PARETOP_TUI_VIEWS_COMPARE_VIEW_H
#define PARETOP_TUI_VIEWS_COMPARE_VIEW_H

#include "tui/app_state.h"

/* Drops the zoom and the cursor, when the axes or the archives change. */
void compare_forget(CompareView *view);

/* The figure on show. There must be a comparison. */
EafFigure compare_figure(App *app);

#endif
