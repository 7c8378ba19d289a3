#include "io/table/timeline.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "io/table/century.h"
#include "io/table/dates.h"
#include "io/table/heading.h"

enum { PROBES = 5, LONG_RUN = 12, REMEMBERED_DATES = 8191 };

static const char *const ORDER_WORDS[] = {"", "day, month, year", "month, day, year",
                                          "year, month, day"};

static const char *probe(const Sheet *sheet, size_t index, size_t column)
{
    return sheet_cell(sheet, index * (sheet->height - 1) / (PROBES - 1), column);
}

static Role role_of(const Sheet *sheet, size_t column)
{
    return heading_role(sheet_heading(sheet, column), NULL);
}

static size_t column_with_role(const Sheet *sheet, Role role)
{
    for (size_t column = 0; column < sheet->width; column++)
        if (role_of(sheet, column) == role)
            return column;
    return SHEET_NONE;
}

/* The first column of dates, unless a later one is called so. */
static size_t find_spelt_dates(const Sheet *sheet)
{
    size_t found = SHEET_NONE;
    for (size_t column = 0; column < sheet->width; column++) {
        size_t dates = 0;
        for (size_t i = 0; i < PROBES; i++)
            dates += dates_recognise(probe(sheet, i, column));
        if (dates > 0 && role_of(sheet, column) == ROLE_DATE)
            return column;
        if (dates > 1 && found == SHEET_NONE)
            found = column;
    }
    return found;
}

static size_t hash_of(const char *text)
{
    size_t hash = 0;
    for (; *text; text++)
        hash = 37 * hash + (unsigned char)*text;
    return hash;
}

/* Returns the first row that is not a date, or the height. A long table has each date many times,
 * so the rows of recent dates are remembered. */
static size_t parse_column(const Sheet *sheet, size_t column, DateReader *reader, Timestamp *times)
{
    uint32_t remembered[REMEMBERED_DATES] = {0};
    for (size_t row = 0; row < sheet->height; row++) {
        const char *cell = sheet_cell(sheet, row, column);
        uint32_t *earlier = &remembered[hash_of(cell) % REMEMBERED_DATES];
        if (row > 0 && strcmp(cell, sheet_cell(sheet, *earlier, column)) == 0)
            times[row] = times[*earlier];
        else if (dates_parse(reader, cell, &times[row]))
            *earlier = (uint32_t)row;
        else
            return row;
    }
    if (reader->short_years)
        century_settle(times, sheet->height, time(NULL));
    return sheet->height;
}

/* The wrong order makes dates jump back and forth, or bunch up with long gaps between. */
static int plausibility(const Timestamp *times, size_t count)
{
    size_t rises = 0;
    size_t falls = 0;
    Timestamp least = INT64_MAX;
    Timestamp most = 0;
    for (size_t i = 1; i < count; i++) {
        Timestamp gap = llabs(calendar_day(times[i]) - calendar_day(times[i - 1]));
        rises += times[i] > times[i - 1];
        falls += times[i] < times[i - 1];
        least = gap > 0 && gap < least ? gap : least;
        most = gap > most ? gap : most;
    }
    if (rises > 0 && falls > 0)
        return 0;
    return most / 15 > least ? 1 : 2;
}

typedef struct {
    size_t parsed; /* rows */
    int plausibility;
    uint64_t checksum;
} Trial;

static Trial try_order(const Sheet *sheet, Timeline *timeline, DateOrder order)
{
    DateReader reader = {.order = order};
    Trial trial = {.parsed = parse_column(sheet, timeline->columns[0], &reader, timeline->times)};
    if (trial.parsed < sheet->height)
        return trial;
    trial.plausibility = plausibility(timeline->times, sheet->height);
    for (size_t row = 0; row < sheet->height; row++)
        trial.checksum = 31 * trial.checksum + (uint64_t)timeline->times[row];
    /* Nobody puts the month first between points, and few the year first in two digits. */
    bool points = strchr(sheet_cell(sheet, 0, timeline->columns[0]), '.') != NULL;
    trial.plausibility = 2 * trial.plausibility + (points && order == ORDER_DMY);
    return trial;
}

static bool choose_order(const Sheet *sheet, Timeline *timeline, Notes *notes, Error *error)
{
    Trial trials[ORDER_YMD + 1];
    DateOrder best = ORDER_DMY;
    for (DateOrder order = ORDER_DMY; order <= ORDER_YMD; order++) {
        trials[order] = try_order(sheet, timeline, order);
        if (trials[order].parsed > trials[best].parsed ||
            trials[order].plausibility > trials[best].plausibility)
            best = order;
    }
    timeline->order = best;
    bool guessed = false;
    for (DateOrder order = ORDER_DMY; order <= ORDER_YMD; order++) {
        if (trials[order].parsed < sheet->height || trials[order].checksum == trials[best].checksum)
            continue;
        guessed = true;
        if (trials[order].plausibility < trials[best].plausibility)
            continue;
        (void)sheet_fail(
            sheet, 0, timeline->columns[0], error,
            "'%.40s' and the other dates may be %s or %s; say --date-order dmy, mdy or ymd",
            sheet_cell(sheet, 0, timeline->columns[0]), ORDER_WORDS[best], ORDER_WORDS[order]);
        return read_options_ask("date-order", error);
    }
    if (guessed && trials[best].plausibility % 2 == 0)
        notes_add(notes, NOTE_WARNING,
                  "the dates were read as %s, which keeps them evenly in order; --date-order "
                  "overrides that",
                  ORDER_WORDS[best]);
    return true;
}

static bool refuse_date(const Sheet *sheet, size_t row, size_t column, DateOrder order,
                        Error *error)
{
    const char *cell = sheet_cell(sheet, row, column);
    if (*cell == '\0')
        return sheet_fail(sheet, row, column, error, "the date is missing");
    bool misordered = order != ORDER_AUTO && dates_recognise(cell);
    return sheet_fail(sheet, row, column, error, "'%.40s' is not a date%s%s", cell,
                      misordered ? " in the order " : "", misordered ? ORDER_WORDS[order] : "");
}

static bool read_spelt_dates(Timeline *timeline, const Sheet *sheet, Reading reading, Error *error)
{
    size_t column = timeline->columns[0];
    DateReader reader = {.order = reading.options->date_order};
    size_t parsed = parse_column(sheet, column, &reader, timeline->times);
    timeline->order = reader.order_mattered ? reader.order : ORDER_AUTO;
    if (reader.order_mattered && reader.order == ORDER_AUTO) {
        if (!choose_order(sheet, timeline, reading.notes, error))
            return false;
        reader = (DateReader){.order = timeline->order};
        parsed = parse_column(sheet, column, &reader, timeline->times);
    }
    if (timeline->order != ORDER_AUTO)
        notes_add(reading.notes, NOTE_FACT, "date order: %s", ORDER_WORDS[timeline->order]);
    return parsed == sheet->height || refuse_date(sheet, parsed, column, reader.order, error);
}

static void add_times_of_day(Timeline *timeline, const Sheet *sheet)
{
    size_t column = timeline->columns[0] + 1;
    Timestamp seconds = 0;
    if (column >= sheet->width || !dates_parse_time(sheet_cell(sheet, 0, column), &seconds))
        return;
    timeline->columns[1] = column;
    for (size_t row = 0; row < sheet->height; row++)
        if (dates_parse_time(sheet_cell(sheet, row, column), &seconds))
            timeline->times[row] = calendar_day(timeline->times[row]) + seconds;
}

bool timeline_is_counter(const Sheet *sheet, size_t column)
{
    size_t rises = 0;
    size_t falls = 0;
    uint64_t previous = 0;
    for (size_t row = 0; row < sheet->height; row++) {
        uint64_t value = 0;
        if (!number_parse_whole(sheet_cell(sheet, row, column), &value))
            return false;
        rises += row > 0 && value >= previous;
        falls += row > 0 && value <= previous;
        previous = value;
    }
    return rises == 0 || falls == 0;
}

static Stamp stamp_of(const Sheet *sheet, size_t column)
{
    for (Stamp stamp = STAMP_DAY; stamp < STAMP_COUNT; stamp++) {
        size_t dates = 0;
        Timestamp timestamp = 0;
        for (size_t i = 0; i < PROBES; i++)
            dates += dates_parse_stamp(stamp, probe(sheet, i, column), &timestamp);
        if (dates >= PROBES - 1)
            return stamp;
    }
    return STAMP_NONE;
}

/* "T" and "DAY" are tickers too, so such a heading needs the numbers to bear it out. */
static bool is_headed_as_time(const Sheet *sheet, size_t column)
{
    Role role = role_of(sheet, column);
    if (role < ROLE_DATE || role > ROLE_DAY)
        return false;
    return role == ROLE_DATE ||
           (numeral_is_digits(sheet_cell(sheet, 0, column)) &&
            !heading_may_be_ticker(sheet_heading(sheet, column))) ||
           timeline_is_counter(sheet, column);
}

static bool read_stamps(Timeline *timeline, const Sheet *sheet, Stamp stamp, Error *error)
{
    const size_t *columns = timeline->columns;
    for (size_t row = 0; row < sheet->height; row++) {
        const char *cell = sheet_cell(sheet, row, columns[0]);
        bool read = dates_parse_stamp(stamp, cell, &timeline->times[row]);
        if (read && columns[1] != SHEET_NONE) {
            char joined[64];
            DateReader reader = {0};
            text_format(joined, sizeof joined, "%s-%s-%s", cell, sheet_cell(sheet, row, columns[1]),
                        columns[2] != SHEET_NONE ? sheet_cell(sheet, row, columns[2]) : "1");
            if (!dates_parse(&reader, joined, &timeline->times[row]))
                return sheet_fail(sheet, row, columns[0], error, "'%s' is not a date", joined);
        }
        if (!read)
            return refuse_date(sheet, row, columns[0], ORDER_AUTO, error);
    }
    return true;
}

/* Labels such as "T12" or "week 12", or bare numbers. */
static bool read_periods(Timeline *timeline, const Sheet *sheet, size_t column)
{
    const char *first = sheet_cell(sheet, 0, column);
    size_t prefix = strcspn(first, "0123456789");
    for (size_t row = 0; row < sheet->height; row++) {
        const char *cell = sheet_cell(sheet, row, column);
        uint64_t number = 0;
        if (strncmp(cell, first, prefix) != 0 || !number_parse_whole(cell + prefix, &number) ||
            number > INT32_MAX)
            return false;
        timeline->times[row] = (Timestamp)number;
    }
    timeline->timing = TIMING_PERIODS;
    timeline->columns[0] = column;
    return true;
}

static size_t find_headed_time(const Sheet *sheet)
{
    static const Role wanted[] = {ROLE_DATE, ROLE_YEAR, ROLE_PERIOD, ROLE_MONTH, ROLE_DAY};
    for (size_t i = 0; i < COUNT_OF(wanted); i++) {
        size_t column = column_with_role(sheet, wanted[i]);
        if (column != SHEET_NONE && is_headed_as_time(sheet, column))
            return column;
    }
    return SHEET_NONE;
}

static bool read_unspelt(Timeline *timeline, const Sheet *sheet, Reading reading, Error *error)
{
    size_t headed = find_headed_time(sheet);
    size_t column = headed != SHEET_NONE ? headed : 0;
    Stamp stamp = stamp_of(sheet, column);
    bool counts = (*sheet_heading(sheet, 0) == '\0' || sheet->height >= LONG_RUN) &&
                  timeline_is_counter(sheet, 0);
    if (stamp != STAMP_NONE && (headed != SHEET_NONE || stamp == STAMP_DAY || counts)) {
        timeline->columns[0] = column;
        if (stamp == STAMP_YEAR)
            timeline->columns[1] = column_with_role(sheet, ROLE_MONTH);
        if (timeline->columns[1] != SHEET_NONE)
            timeline->columns[2] = column_with_role(sheet, ROLE_DAY);
        return read_stamps(timeline, sheet, stamp, error);
    }
    Numeral numeral;
    bool labelled = !numeral_parse(sheet_cell(sheet, 0, 0), MARK_AUTO, &numeral) &&
                    (role_of(sheet, 0) != ROLE_TICKER || *sheet_upper_heading(sheet, 1) != '\0');
    if ((headed != SHEET_NONE || labelled) && !reading.options->newest_first &&
        read_periods(timeline, sheet, column))
        return true;
    if (headed != SHEET_NONE && role_of(sheet, headed) == ROLE_DATE &&
        !reading.options->newest_first)
        return refuse_date(sheet, 0, headed, ORDER_AUTO, error);
    timeline->timing = TIMING_LINES;
    timeline->columns[0] = headed;
    for (size_t row = 0; row < sheet->height; row++)
        timeline->times[row] =
            (Timestamp)sheet_place(sheet, row, 0).line * (reading.options->newest_first ? -1 : 1);
    return true;
}

bool timeline_read(Timeline *timeline, const Sheet *sheet, Reading reading, Error *error)
{
    *timeline = (Timeline){memory_array(sheet->height, sizeof(Timestamp)),
                           TIMING_DATES,
                           {find_spelt_dates(sheet), SHEET_NONE, SHEET_NONE},
                           ORDER_AUTO};
    if (!timeline->times)
        return error_no_memory(error);
    if (timeline->columns[0] == SHEET_NONE)
        return read_unspelt(timeline, sheet, reading, error);
    if (!read_spelt_dates(timeline, sheet, reading, error))
        return false;
    add_times_of_day(timeline, sheet);
    return true;
}
