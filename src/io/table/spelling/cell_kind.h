/* What a cell holds, as far as it shows by itself. */
#ifndef PARETOP_IO_TABLE_SPELLING_CELL_KIND_H
#define PARETOP_IO_TABLE_SPELLING_CELL_KIND_H

typedef enum { CELL_EMPTY, CELL_MISSING, CELL_NUMBER, CELL_DATE, CELL_TEXT, CELL_KINDS } CellKind;

CellKind cell_kind(const char *cell);

#endif
