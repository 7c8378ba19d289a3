/* The cells of one sheet of a workbook, read from its XML. */
#ifndef PARETOP_IO_PACKED_WORKSHEET_H
#define PARETOP_IO_PACKED_WORKSHEET_H

#include "io/packed/cell_formats.h"
#include "io/packed/cell_texts.h"

/* Counted from 0. */
typedef struct {
    uint32_t row, column;
} CellPlace;

typedef struct {
    CellPlace place;
    CellText text;
} WorksheetCell;

typedef struct {
    CellPlace first, last;
} MergedRange;

/* Owns its arrays. Empty when zeroed. */
typedef struct {
    WorksheetCell *cells; /* those that are not empty */
    size_t count, capacity;
    MergedRange *merges;
    size_t merge_count, merge_capacity;
    size_t rows, columns;
    size_t numbers, dates; /* cells that look like those */
    size_t uncalculated;   /* formulas without a stored value */
} Worksheet;

/* Adds its texts to `texts`. The caller clears the sheet, even after a failure. */
bool worksheet_read(Worksheet *sheet, PackedFile *file, const CellFormats *formats,
                    CellTexts *texts, Progress progress, Error *error);
void worksheet_clear(Worksheet *sheet);

#endif
