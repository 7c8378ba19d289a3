/* The plots of three or more objectives as a whole SVG document. */
#ifndef PARETOP_PLOT_OBJECTIVE_PLOTS_SVG_H
#define PARETOP_PLOT_OBJECTIVE_PLOTS_SVG_H

#include "plot/objective_plots.h"

/* Of the archive's first run. The subtitle may have several lines. */
void objective_plots_write_svg(FILE *stream, const Archive *archive, Units units,
                               ObjectivePair axes, const char *title, const char *subtitle);

#endif
