/* A name as one field of a CSV file. */
#ifndef PARETOP_IO_CSV_FIELD_H
#define PARETOP_IO_CSV_FIELD_H

#include <stdio.h>

#include "base/error.h"

/* Writes no separator, and quotes only where that is needed. Control characters become '?', and
 * text that a spreadsheet would run as a formula gets an apostrophe before it. Not for numbers,
 * whose minus sign would get one too. */
bool csv_field_write(FILE *stream, const char *text, Error *error);

#endif
