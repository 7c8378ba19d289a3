/* A portfolio as a scrolling list: its holdings and their changes from today's, what it sells, the
 * totals of its groups, and its limits. */
#ifndef PARETOP_TUI_VIEWS_HOLDINGS_LIST_H
#define PARETOP_TUI_VIEWS_HOLDINGS_LIST_H

#include "plot/canvas.h"
#include "problem/summary.h"

void holdings_list_draw(const ProblemSummary *summary, const Holding *holdings, int *scroll,
                        Canvas pane);

#endif
