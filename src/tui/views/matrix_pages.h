/* The Data view's heat maps: correlations, and the QUBO with its facts. */
#ifndef PARETOP_TUI_VIEWS_MATRIX_PAGES_H
#define PARETOP_TUI_VIEWS_MATRIX_PAGES_H

#include "tui/app_state.h"

/* The first needs an open market. */
void matrices_draw_correlations(App *app, Canvas canvas, Canvas status);
void matrices_draw_qubo(App *app, Canvas canvas, Canvas status);

#endif
