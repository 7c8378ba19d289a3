/* Where the portfolios of the front landed in the test period, and how the one at the cursor grew.
 */
#ifndef PARETOP_TUI_VIEWS_TEST_PERIOD_PLOT_H
#define PARETOP_TUI_VIEWS_TEST_PERIOD_PLOT_H

#include "tui/app_state.h"

/* The run on show must have portfolios, and a test period. */
void test_period_plot_draw(App *app, Canvas canvas);

/* As a point of objective space. NULL holdings are equal weights. NaN if memory runs out. */
Point test_period_point(const ProblemSummary *summary, const Holding *holdings);

#endif
