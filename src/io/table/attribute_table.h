/* The file that --attributes names: a row for each asset, and a column for each thing said of it.
 */
#ifndef PARETOP_IO_TABLE_ATTRIBUTE_TABLE_H
#define PARETOP_IO_TABLE_ATTRIBUTE_TABLE_H

#include "io/source_text.h"
#include "market/attributes.h"

/* Of the options, it heeds only --encoding and --decimal. */
Attributes *attribute_table_read(const char *path, const ReadOptions *options, Notes *notes,
                                 Error *error);

/* Takes over the source's text. */
Attributes *attribute_table_parse(Source *source, Reading reading, Error *error);

#endif
