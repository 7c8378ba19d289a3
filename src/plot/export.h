/* Writing runs in any format, for the commands and the explorer alike. */
#ifndef PARETOP_PLOT_EXPORT_H
#define PARETOP_PLOT_EXPORT_H

#include "io/format.h"
#include "search/runset.h"

/* The formats that runs can be written in: text first, ending with FORMAT_AUTO. */
extern const Format EXPORT_FORMATS[];

/* Atomic. A NULL path means standard output. */
bool export_runs(const RunSet *set, Format format, const char *path, Error *error);

#endif
