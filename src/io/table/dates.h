/* The usual spellings of a date, with or without a time. A time zone is ignored, so that a day's
 * close stays on the day that its own market calls it. */
#ifndef PARETOP_IO_TABLE_DATES_H
#define PARETOP_IO_TABLE_DATES_H

#include "base/calendar.h"
#include "io/read_options.h"

/* Dates that are written as plain numbers, which only their column can tell from a figure. */
typedef enum {
    STAMP_NONE,
    STAMP_DAY,    /* 20240131 */
    STAMP_MONTH,  /* 202401 */
    STAMP_YEAR,   /* 2024 */
    STAMP_SERIAL, /* a spreadsheet's count of days */
    STAMP_UNIX,   /* seconds, or thousandths of one, since 1970 */
    STAMP_COUNT,
} Stamp;

/* Remembers the last spelling that worked, to try it first. Set `order` and zero the rest. */
typedef struct {
    DateOrder order; /* for the spellings that need one; ORDER_AUTO takes any that fits */
    size_t spelling;
    bool order_mattered;
    bool short_years; /* some had two digits, and were put between 1969 and 2068 */
} DateReader;

bool dates_parse(DateReader *reader, const char *text, Timestamp *timestamp);
bool dates_parse_stamp(Stamp stamp, const char *text, Timestamp *timestamp);

/* A time of day alone, as seconds. */
bool dates_parse_time(const char *text, Timestamp *seconds);

/* Whether dates_parse reads the text in some order. */
bool dates_recognise(const char *text);

#endif
