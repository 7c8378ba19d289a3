/* A workbook stores dates, times and percentages as plain numbers. Only a cell's style tells. */
#ifndef PARETOP_IO_PACKED_CELL_FORMATS_H
#define PARETOP_IO_PACKED_CELL_FORMATS_H

#include "base/calendar.h"
#include "io/packed/unpack.h"

typedef enum { CELL_PLAIN, CELL_PERCENT, CELL_DATE } CellFormat;

/* Owns `styles`. Zeroed, every number is plain. */
typedef struct {
    CellFormat *styles;
    size_t count, capacity;
    bool from_1904; /* days count from then, as on early Macs, and not from 1900 */
} CellFormats;

bool cell_formats_read(CellFormats *formats, PackedFile *styles, Error *error);

/* Spells a stored number as a table would: "2024-01-31", "09:30:00" or "1.5%". Returns the format,
 * and writes nothing if that is plain. */
CellFormat cell_formats_spell(const CellFormats *formats, size_t style, const char *number,
                              TimestampText *text);

#endif
