/* The Front view's plots, cursor and range filters for three or more objectives. */
#ifndef PARETOP_TUI_VIEWS_MANY_OBJECTIVES_H
#define PARETOP_TUI_VIEWS_MANY_OBJECTIVES_H

#include "plot/objective_plots.h"
#include "tui/app_state.h"

/* All of these need a run on show that has a point, though the filter may pass none. */
ObjectivePlots many_objectives_plots(const App *app);
void many_objectives_draw(App *app, Canvas canvas);

/* The ranges in force. False, with nothing drawn, if there are none. */
bool many_objectives_draw_ranges(const App *app, Canvas row);

/* Returns whether the verb is about the axes, the colour, the ranges or walking. */
bool many_objectives_act(App *app, Verb verb);

/* To the point that looks nearest to a position of the pair on the axes. */
void many_objectives_approach(App *app, Position position);

#endif
