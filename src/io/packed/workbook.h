/* An Excel workbook (.xlsx), which is a zip of XML files. */
#ifndef PARETOP_IO_PACKED_WORKBOOK_H
#define PARETOP_IO_PACKED_WORKBOOK_H

#include "io/source_text.h"

bool workbook_recognises(const Package *package);

/* Sets the source to the CSV text of the sheet that --sheet names, or else of the first that holds
 * a table. It uses up the files that it reads. */
bool workbook_read(Source *source, Package *package, Reading reading, Error *error);

#endif
