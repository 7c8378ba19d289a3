/* For one objective, whose front is one point: the best value over time. */
#ifndef PARETOP_TUI_VIEWS_BEST_VALUE_PLOT_H
#define PARETOP_TUI_VIEWS_BEST_VALUE_PLOT_H

#include "tui/app_state.h"

/* The run on show must have a point. */
void best_value_plot_draw(const App *app, Canvas canvas);

#endif
