/* The usual spellings of a date, with or without a time. A time zone is ignored, so that a day's
 * close stays on the day that its own market calls it. */
#ifndef PARETOP_IO_TABLE_SPELLING_DATES_H
#define PARETOP_IO_TABLE_SPELLING_DATES_H

#include "base/calendar.h"
#include "io/read_options.h"

/* Dates that are written as plain numbers, which only their column can tell from a figure. */
typedef enum {
    NOT_A_DATE,
    AS_DAY,    /* 20240131 */
    AS_MONTH,  /* 202401 */
    AS_YEAR,   /* 2024 */
    AS_SERIAL, /* a spreadsheet's count of days */
    AS_UNIX,   /* seconds, or thousandths of one, since 1970 */
    DATE_NUMBER_COUNT,
} DateNumber;

/* Remembers the last spelling that worked, to try it first. Set `order` and zero the rest. */
typedef struct {
    DateOrder order; /* for the spellings that need one; ORDER_AUTO takes any that fits */
    size_t spelling;
    bool order_mattered;
    bool short_years; /* some had two digits, and were put between 1969 and 2068 */
} DateReader;

bool dates_parse(DateReader *reader, const char *text, Timestamp *timestamp);
bool dates_parse_number(DateNumber form, const char *text, Timestamp *timestamp);

/* A time of day alone, as seconds. */
bool dates_parse_time(const char *text, Timestamp *seconds);

/* Whether dates_parse reads the text in some order. */
bool dates_recognise(const char *text);

/* For years of two digits. Moves dates by whole centuries, so that none is over ten years after
 * `now` and, if that can be, they only rise or only fall. */
void dates_choose_century(Timestamp *times, size_t count, Timestamp now);

#endif
