/* One restart of the annealer, from hot to cold, as small plots one above another. */
#ifndef PARETOP_TUI_VIEWS_TRACE_PLOTS_H
#define PARETOP_TUI_VIEWS_TRACE_PLOTS_H

#include "plot/canvas.h"
#include "solver/trace.h"

void traces_draw(const Trace *trace, bool with_offset, bool with_violation, Canvas pane);

#endif
