/* Writing a comparison in any format, for the command and the explorer alike. */
#ifndef PARETOP_REPORT_COMPARISON_EXPORT_H
#define PARETOP_REPORT_COMPARISON_EXPORT_H

#include "plot/eaf_figure.h"
#include "report/output_format.h"
#include "report/presentation.h"

/* Text first, ending with FORMAT_AUTO. */
extern const Format COMPARISON_FORMATS[];

/* Atomic. A NULL path means standard output. Text and SVG show the figure as it is set up; CSV and
 * JSON hold the whole comparison. */
bool comparison_export(const EafFigure *figure, const Presentation *presentation, Format format,
                       const char *path, Error *error);

#endif
