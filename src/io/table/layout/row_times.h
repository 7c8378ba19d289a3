/* When each row of a sheet was observed. */
#ifndef PARETOP_IO_TABLE_LAYOUT_ROW_TIMES_H
#define PARETOP_IO_TABLE_LAYOUT_ROW_TIMES_H

#include "io/table/sheet/sheet.h"
#include "market/history.h"

typedef struct {
    Timestamp *times; /* one for each row; the caller frees it, even after a failure */
    Timing timing;
    size_t columns[3]; /* the date, and the time or the month and day if apart; or NOWHERE */
    DateOrder order;   /* if the spelling needed one */
} RowTimes;

bool row_times_read(RowTimes *rows, const Sheet *sheet, Reading reading, Error *error);

static inline bool row_times_use(const RowTimes *rows, size_t column)
{
    return column == rows->columns[0] || column == rows->columns[1] || column == rows->columns[2];
}

/* Whether a column has whole numbers that only rise or only fall. */
bool column_is_counter(const Sheet *sheet, size_t column);

#endif
