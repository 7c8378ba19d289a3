/* Writing a comparison in any format, for the command and the explorer alike. */
#ifndef PARETOP_PLOT_DIFFERENCE_EXPORT_H
#define PARETOP_PLOT_DIFFERENCE_EXPORT_H

#include "io/format.h"
#include "plot/difference.h"

/* Text first, ending with FORMAT_AUTO. */
extern const Format DIFFERENCE_FORMATS[];

/* Atomic. A NULL path means standard output. Text and SVG show the figure as it is set up; CSV and
 * JSON hold the whole comparison. */
bool difference_export(const Difference *figure, Format format, const char *path, Error *error);

#endif
