/* Blocks side by side in a sheet, each with its own column of dates, as terminals export them. */
#ifndef PARETOP_IO_TABLE_SHEET_DATE_BLOCKS_H
#define PARETOP_IO_TABLE_SHEET_DATE_BLOCKS_H

#include "io/table/sheet/sheet.h"

/* Owns its arrays and borrows its sheet. */
typedef struct {
    const Sheet *sheet;
    size_t *dates;                /* the column of each block's dates */
    size_t count;                 /* 0 if the sheet is an ordinary table */
    size_t lead;                  /* the columns that each block has before its dates */
    size_t name_row, name_offset; /* the row of the cells that names the blocks, or NOWHERE, and the
                                     column in each */
    uint32_t *rows;
} DateBlocks;

/* The caller clears the blocks, even after a failure. */
bool date_blocks_find(DateBlocks *blocks, const Sheet *sheet, Error *error);
void date_blocks_clear(DateBlocks *blocks);

/* A block's rows with figures, of which there may be none. The sheet is borrowed until the next
 * call. */
Sheet date_blocks_sheet(DateBlocks *blocks, size_t index);

/* The ticker that stands alone over an ordinary table's dates, or NULL. */
const char *ticker_above_dates(const Sheet *sheet);

#endif
