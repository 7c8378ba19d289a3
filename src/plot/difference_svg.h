/* The EAF difference figure as a whole SVG document. */
#ifndef PARETOP_PLOT_DIFFERENCE_SVG_H
#define PARETOP_PLOT_DIFFERENCE_SVG_H

#include <stdio.h>

#include "plot/difference.h"

bool difference_svg_write(FILE *stream, const Difference *figure, Error *error);

#endif
