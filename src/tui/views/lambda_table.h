/* The lambdas of the run on show, in words and as a table. */
#ifndef PARETOP_TUI_VIEWS_LAMBDA_TABLE_H
#define PARETOP_TUI_VIEWS_LAMBDA_TABLE_H

#include "tui/app_state.h"

/* What each added to the hypervolume on show, for the caller to free. NULL if there are none, or if
 * it would take too long to tell for each frame. */
double *lambdas_gains(const App *app);

/* The number of rows: the finished ones, and the one in hand. */
size_t lambdas_count(const App *app);

/* The choice of one of those rows. */
const LambdaChoice *lambdas_choice(const App *app, size_t index);

void lambdas_draw_table(const App *app, List *list, bool marked, Canvas canvas);

/* One sentence on why this lambda. */
void lambdas_draw_reason(Canvas row, const char *prefix, size_t index, const LambdaChoice *choice,
                         size_t objectives);

#endif
