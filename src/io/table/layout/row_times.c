#include "io/table/layout/row_times.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "io/table/spelling/dates.h"

enum { SAMPLED_ROWS = 5, LONG_RUN = 12, REMEMBERED_DATES = 8191 };

static const char *const ORDER_WORDS[] = {"", "day, month, year", "month, day, year",
                                          "year, month, day"};

static const char *sampled_cell(const Sheet *sheet, size_t index, size_t column)
{
    return sheet_cell(sheet, index * (sheet->height - 1) / (SAMPLED_ROWS - 1), column);
}

static size_t column_with_role(const Sheet *sheet, Role role)
{
    for (size_t column = 0; column < sheet->width; column++)
        if (sheet_role(sheet, column) == role)
            return column;
    return NOWHERE;
}

/* The first column of dates, unless a later one is called so. */
static size_t find_spelt_dates(const Sheet *sheet)
{
    size_t found = NOWHERE;
    for (size_t column = 0; column < sheet->width; column++) {
        size_t dates = 0;
        for (size_t i = 0; i < SAMPLED_ROWS; i++)
            dates += dates_recognise(sampled_cell(sheet, i, column));
        if (dates > 0 && sheet_role(sheet, column) == ROLE_DATE)
            return column;
        if (dates > 1 && found == NOWHERE)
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
        dates_choose_century(times, sheet->height, time(NULL));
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
} OrderScore;

static OrderScore score_order(const Sheet *sheet, RowTimes *rows, DateOrder order)
{
    DateReader reader = {.order = order};
    OrderScore trial = {.parsed = parse_column(sheet, rows->columns[0], &reader, rows->times)};
    if (trial.parsed < sheet->height)
        return trial;
    trial.plausibility = plausibility(rows->times, sheet->height);
    for (size_t row = 0; row < sheet->height; row++)
        trial.checksum = 31 * trial.checksum + (uint64_t)rows->times[row];
    /* Nobody puts the month first between points, and few the year first in two digits. */
    bool points = strchr(sheet_cell(sheet, 0, rows->columns[0]), '.') != NULL;
    trial.plausibility = 2 * trial.plausibility + (points && order == ORDER_DMY);
    return trial;
}

static bool choose_order(const Sheet *sheet, RowTimes *rows, Notes *notes, Error *error)
{
    OrderScore scores[ORDER_YMD + 1];
    DateOrder best = ORDER_DMY;
    for (DateOrder order = ORDER_DMY; order <= ORDER_YMD; order++) {
        scores[order] = score_order(sheet, rows, order);
        if (scores[order].parsed > scores[best].parsed ||
            scores[order].plausibility > scores[best].plausibility)
            best = order;
    }
    rows->order = best;
    bool guessed = false;
    for (DateOrder order = ORDER_DMY; order <= ORDER_YMD; order++) {
        if (scores[order].parsed < sheet->height || scores[order].checksum == scores[best].checksum)
            continue;
        guessed = true;
        if (scores[order].plausibility < scores[best].plausibility)
            continue;
        return place_ask(
            sheet_place(sheet, 0, rows->columns[0]), "date-order", error,
            "'%.40s' and the other dates may be %s or %s; say --date-order dmy, mdy or ymd",
            sheet_cell(sheet, 0, rows->columns[0]), ORDER_WORDS[best], ORDER_WORDS[order]);
    }
    if (guessed && scores[best].plausibility % 2 == 0)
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

static bool read_spelt_dates(RowTimes *rows, const Sheet *sheet, Reading reading, Error *error)
{
    size_t column = rows->columns[0];
    DateReader reader = {.order = reading.options->date_order};
    size_t parsed = parse_column(sheet, column, &reader, rows->times);
    rows->order = reader.order_mattered ? reader.order : ORDER_AUTO;
    if (reader.order_mattered && reader.order == ORDER_AUTO) {
        if (!choose_order(sheet, rows, reading.notes, error))
            return false;
        reader = (DateReader){.order = rows->order};
        parsed = parse_column(sheet, column, &reader, rows->times);
    }
    if (rows->order != ORDER_AUTO)
        notes_add(reading.notes, NOTE_FACT, "date order: %s", ORDER_WORDS[rows->order]);
    return parsed == sheet->height || refuse_date(sheet, parsed, column, reader.order, error);
}

/* `unit` is what the last digits count: 93000 in seconds, 930 in minutes or 9 in hours. */
static bool parse_bare_time(const char *cell, uint64_t unit, Timestamp *seconds)
{
    double value = numeral_value(cell, MARK_POINT);
    if (!(value >= 0 && value <= 240000) || value != floor(value))
        return false;
    uint64_t digits = (uint64_t)value;
    digits *= unit == 3600 ? 10000 : unit == 60 ? 100 : 1;
    *seconds = (Timestamp)(digits / 10000 * 3600 + digits / 100 % 100 * 60 + digits % 100);
    return digits <= 240000 && digits / 100 % 100 < 60 && digits % 100 < 60;
}

/* Bare digits are times only if they are needed, to tell the rows of one day apart. Returns the
 * unit that fits them all, or 0. */
static uint64_t unit_of_bare_times(const RowTimes *rows, const Sheet *sheet, size_t column)
{
    static const uint64_t units[] = {3600, 60, 1};
    bool headed = sheet_role(sheet, column) == ROLE_PERIOD;
    if (!headed &&
        (*sheet_heading(sheet, column) || strlen(sheet_cell(sheet, 0, column)) != strlen("093000")))
        return 0;
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        bool needed = false;
        size_t row = 0;
        for (Timestamp seconds = 0, last = 0;
             row < sheet->height &&
             parse_bare_time(sheet_cell(sheet, row, column), units[i], &seconds);
             row++) {
            needed |= row > 0 && rows->times[row] == rows->times[row - 1] && seconds != last;
            last = seconds;
        }
        if (row == sheet->height)
            return needed ? units[i] : 0;
    }
    return 0;
}

static bool add_times_from(RowTimes *rows, const Sheet *sheet, size_t column)
{
    Timestamp seconds = 0;
    if (column >= sheet->width || column == rows->columns[0])
        return false;
    uint64_t unit = unit_of_bare_times(rows, sheet, column);
    if (unit == 0 && !dates_parse_time(sheet_cell(sheet, 0, column), &seconds))
        return false;
    rows->columns[1] = column;
    for (size_t row = 0; row < sheet->height; row++) {
        const char *cell = sheet_cell(sheet, row, column);
        if (unit > 0 ? parse_bare_time(cell, unit, &seconds) : dates_parse_time(cell, &seconds))
            rows->times[row] = calendar_day(rows->times[row]) + seconds;
    }
    return true;
}

/* They follow the dates, or have a heading that says so. */
static void add_times_of_day(RowTimes *rows, const Sheet *sheet)
{
    bool added = add_times_from(rows, sheet, rows->columns[0] + 1);
    for (size_t column = 0; !added && column < sheet->width; column++)
        added = sheet_role(sheet, column) == ROLE_PERIOD && add_times_from(rows, sheet, column);
}

bool column_is_counter(const Sheet *sheet, size_t column)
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

static DateNumber date_number_of(const Sheet *sheet, size_t column)
{
    for (DateNumber form = AS_DAY; form < DATE_NUMBER_COUNT; form++) {
        size_t dates = 0;
        Timestamp timestamp = 0;
        for (size_t i = 0; i < SAMPLED_ROWS; i++)
            dates += dates_parse_number(form, sampled_cell(sheet, i, column), &timestamp);
        if (dates >= SAMPLED_ROWS - 1)
            return form;
    }
    return NOT_A_DATE;
}

/* "T" and "DAY" are tickers too, so such a heading needs the numbers to bear it out. */
static bool is_headed_as_time(const Sheet *sheet, size_t column)
{
    Role role = sheet_role(sheet, column);
    if (role < ROLE_DATE || role > ROLE_DAY)
        return false;
    return role == ROLE_DATE ||
           (numeral_is_digits(sheet_cell(sheet, 0, column)) &&
            !heading_may_be_ticker(sheet_heading(sheet, column))) ||
           column_is_counter(sheet, column);
}

static bool read_date_numbers(RowTimes *rows, const Sheet *sheet, DateNumber form, Error *error)
{
    const size_t *columns = rows->columns;
    for (size_t row = 0; row < sheet->height; row++) {
        const char *cell = sheet_cell(sheet, row, columns[0]);
        bool read = dates_parse_number(form, cell, &rows->times[row]);
        if (read && columns[1] != NOWHERE) {
            char joined[64];
            DateReader reader = {0};
            text_format(joined, sizeof joined, "%s-%s-%s", cell, sheet_cell(sheet, row, columns[1]),
                        columns[2] != NOWHERE ? sheet_cell(sheet, row, columns[2]) : "1");
            if (!dates_parse(&reader, joined, &rows->times[row]))
                return sheet_fail(sheet, row, columns[0], error, "'%s' is not a date", joined);
        }
        if (!read)
            return refuse_date(sheet, row, columns[0], ORDER_AUTO, error);
    }
    return true;
}

/* Labels such as "T12" or "week 12", or bare numbers. */
static bool read_periods(RowTimes *rows, const Sheet *sheet, size_t column)
{
    const char *first = sheet_cell(sheet, 0, column);
    size_t prefix = strcspn(first, "0123456789");
    for (size_t row = 0; row < sheet->height; row++) {
        const char *cell = sheet_cell(sheet, row, column);
        uint64_t number = 0;
        if (strncmp(cell, first, prefix) != 0 || !number_parse_whole(cell + prefix, &number) ||
            number > INT32_MAX)
            return false;
        rows->times[row] = (Timestamp)number;
    }
    rows->timing = TIMING_PERIODS;
    rows->columns[0] = column;
    return true;
}

static size_t find_headed_time(const Sheet *sheet)
{
    static const Role wanted[] = {ROLE_DATE, ROLE_YEAR, ROLE_PERIOD, ROLE_MONTH, ROLE_DAY};
    for (size_t i = 0; i < COUNT_OF(wanted); i++) {
        size_t column = column_with_role(sheet, wanted[i]);
        if (column != NOWHERE && is_headed_as_time(sheet, column))
            return column;
    }
    return NOWHERE;
}

/* Days such as 20240131 need no heading, even after a ticker and a period. */
static size_t find_unheaded_time(const Sheet *sheet)
{
    for (size_t column = 0; column < size_min(sheet->width, 3); column++)
        if (date_number_of(sheet, column) == AS_DAY)
            return column;
    return 0;
}

static bool read_other_times(RowTimes *rows, const Sheet *sheet, Reading reading, Error *error)
{
    size_t headed = find_headed_time(sheet);
    size_t column = headed != NOWHERE ? headed : find_unheaded_time(sheet);
    DateNumber form = date_number_of(sheet, column);
    bool counts = (*sheet_heading(sheet, 0) == '\0' || sheet->height >= LONG_RUN) &&
                  column_is_counter(sheet, 0);
    if (form != NOT_A_DATE && (headed != NOWHERE || form == AS_DAY || counts)) {
        rows->columns[0] = column;
        if (form == AS_YEAR)
            rows->columns[1] = column_with_role(sheet, ROLE_MONTH);
        if (rows->columns[1] != NOWHERE)
            rows->columns[2] = column_with_role(sheet, ROLE_DAY);
        return read_date_numbers(rows, sheet, form, error);
    }
    bool labelled = !numeral_is_number(sheet_cell(sheet, 0, 0)) &&
                    (sheet_role(sheet, 0) != ROLE_TICKER || *sheet_upper_heading(sheet, 1) != '\0');
    if ((headed != NOWHERE || labelled) && !reading.options->newest_first &&
        read_periods(rows, sheet, column))
        return true;
    if (headed != NOWHERE && sheet_role(sheet, headed) == ROLE_DATE &&
        !reading.options->newest_first)
        return refuse_date(sheet, 0, headed, ORDER_AUTO, error);
    rows->timing = TIMING_LINES;
    rows->columns[0] = headed;
    for (size_t row = 0; row < sheet->height; row++)
        rows->times[row] =
            (Timestamp)sheet_place(sheet, row, 0).line * (reading.options->newest_first ? -1 : 1);
    return true;
}

bool row_times_read(RowTimes *rows, const Sheet *sheet, Reading reading, Error *error)
{
    *rows = (RowTimes){memory_array(sheet->height, sizeof(Timestamp)),
                       TIMING_DATES,
                       {find_spelt_dates(sheet), NOWHERE, NOWHERE},
                       ORDER_AUTO};
    if (!rows->times)
        return error_no_memory(error);
    bool spelt = rows->columns[0] != NOWHERE;
    if (!(spelt ? read_spelt_dates : read_other_times)(rows, sheet, reading, error))
        return false;
    if (rows->timing == TIMING_DATES && rows->columns[1] == NOWHERE)
        add_times_of_day(rows, sheet);
    return true;
}
