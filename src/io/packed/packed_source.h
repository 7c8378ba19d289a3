/* From the bytes of a packed file to those of the one table or other input in it. */
#ifndef PARETOP_IO_PACKED_PACKED_SOURCE_H
#define PARETOP_IO_PACKED_PACKED_SOURCE_H

#include "io/source_text.h"

/* Replaces the source's bytes, unless they are not packed. An archive of several tables goes to
 * `several` and leaves the source without text; it is an error if that is NULL. */
bool packed_source_unpack(Source *source, Package *several, Reading reading, Error *error);

#endif
