/* The EAF difference figure as a whole SVG document. */
#ifndef PARETOP_PLOT_EAF_SVG_H
#define PARETOP_PLOT_EAF_SVG_H

#include <stdio.h>

#include "plot/eaf_figure.h"

bool eaf_svg_write(FILE *stream, const EafFigure *figure, Error *error);

#endif
