/* The lambdas of three objectives on their triangle. More objectives get a corner each. */
#ifndef PARETOP_TUI_VIEWS_LAMBDA_SIMPLEX_H
#define PARETOP_TUI_VIEWS_LAMBDA_SIMPLEX_H

#include "tui/app_state.h"

/* Those of the run on show up to row `selected` of its table, which is marked. */
void lambda_simplex_draw(const App *app, size_t selected, Canvas canvas);

#endif
