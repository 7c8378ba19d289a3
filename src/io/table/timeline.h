/* When each row of a sheet was observed. */
#ifndef PARETOP_IO_TABLE_TIMELINE_H
#define PARETOP_IO_TABLE_TIMELINE_H

#include "io/table/sheet.h"
#include "market/history.h"

typedef struct {
    Timestamp *times; /* one for each row; the caller frees it, even after a failure */
    Timing timing;
    size_t columns[3]; /* the date, and the time or the month and day if apart; or SHEET_NONE */
    DateOrder order;   /* if the spelling needed one */
} Timeline;

bool timeline_read(Timeline *timeline, const Sheet *sheet, Reading reading, Error *error);

static inline bool timeline_uses(const Timeline *timeline, size_t column)
{
    return column == timeline->columns[0] || column == timeline->columns[1] ||
           column == timeline->columns[2];
}

/* Whether a column has whole numbers that only rise or only fall. */
bool timeline_is_counter(const Sheet *sheet, size_t column);

#endif
