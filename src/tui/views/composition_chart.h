/* How the holdings change along a front: stacked bands under its plot, on the same x axis. */
#ifndef PARETOP_TUI_VIEWS_COMPOSITION_CHART_H
#define PARETOP_TUI_VIEWS_COMPOSITION_CHART_H

#include "plot/chart.h"
#include "plot/objective_axes.h"
#include "tui/state/open_archives.h"

/* The entry's run on show must be of portfolios, and have a point. */
void composition_draw(const ArchiveEntry *entry, const Projection *projection, const Chart *above,
                      Position cursor, Canvas canvas);

#endif
