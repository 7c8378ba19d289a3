/* Writing runs in any format, for the commands and the explorer alike. */
#ifndef PARETOP_REPORT_ARCHIVE_EXPORT_H
#define PARETOP_REPORT_ARCHIVE_EXPORT_H

#include "report/format.h"
#include "results/archive.h"

/* The formats that runs can be written in: text first, ending with FORMAT_AUTO. */
extern const Format ARCHIVE_FORMATS[];

/* Atomic. A NULL path means standard output. */
bool archive_export(const Archive *archive, Format format, const char *path, Error *error);

#endif
