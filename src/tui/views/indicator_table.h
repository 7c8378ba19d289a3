/* A comparison's indicators and tests, as tables. */
#ifndef PARETOP_TUI_VIEWS_INDICATOR_TABLE_H
#define PARETOP_TUI_VIEWS_INDICATOR_TABLE_H

#include "plot/canvas.h"
#include "results/comparison.h"

/* A heading and a row for each measure. */
int indicators_rows(const Comparison *comparison);

void indicators_draw(const Comparison *comparison, Canvas canvas);

/* The hypervolumes alone, on one row. */
void indicators_draw_brief(const Comparison *comparison, Canvas row);

/* The table, with what it means and any warnings. */
void indicators_draw_page(const Comparison *comparison, Canvas canvas);

#endif
