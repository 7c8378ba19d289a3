/* Writing runs in any format, for the commands and the explorer alike. */
#ifndef PARETOP_REPORT_ARCHIVE_EXPORT_H
#define PARETOP_REPORT_ARCHIVE_EXPORT_H

#include "report/output_format.h"
#include "report/presentation.h"
#include "results/run_archive.h"

/* The formats that runs can be written in: text first, ending with FORMAT_AUTO. */
extern const Format ARCHIVE_FORMATS[];

/* Atomic. A NULL path means standard output. With a pick, each run is cut down to that portfolio;
 * an order list is of the one picked from all the runs together. */
bool archive_export(const Archive *archive, const Presentation *presentation, Format format,
                    const char *path, Error *error);

/* Refuses what could not be shown of any archive of this problem, to learn it before a search. */
bool archive_export_check(const ProblemSummary *summary, const Presentation *presentation,
                          Format format, Error *error);

#endif
