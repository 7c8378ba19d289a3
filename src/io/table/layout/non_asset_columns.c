#include "io/table/layout/non_asset_columns.h"

#include <math.h>

#include "base/memory.h"
#include "base/repeated_warnings.h"
#include "base/text.h"

enum { FEW_ROWS = 5, SOME_ROWS = 20, MANY_ROWS = 40, SAMPLED_ROWS = 128, FEW_COLUMNS = 8 };
enum { OPEN, HIGH, LOW, CLOSE, QUOTE_COLUMNS };

/* In place of the index of a column that is dropped. */
#define DROPPED NOWHERE

typedef struct {
    char text[64];
} Label;

static Label label_of(const Layout *layout, size_t column)
{
    Label label = {""};
    if (sheet_has_headings(layout->sheet))
        text_format(label.text, sizeof label.text, "'%.40s'", sheet_heading(layout->sheet, column));
    else
        text_format(label.text, sizeof label.text, "column %zu", column + 1);
    return label;
}

/* NaN for anything but a number. */
static double figure(const Layout *layout, size_t row, size_t column)
{
    return numeral_value(sheet_cell(layout->sheet, row, column), layout->sheet->mark);
}

static void drop(const Layout *layout, Column *column, const char *what)
{
    notes_add(layout->reading.notes, NOTE_WARNING,
              "ignored: %s, which holds %s and is not an asset",
              label_of(layout, column->index).text, what);
    column->index = DROPPED;
}

static void doubt(Layout *layout, const Column *column, const char *why)
{
    notes_add(layout->reading.notes, repeated_warning_level(&layout->doubts),
              "%s may not be an asset, for %s; it is kept unless --exclude names it",
              label_of(layout, column->index).text, why);
}

/* How the logarithm of a column moves. Zeroed unless all its figures are above 0. */
typedef struct {
    size_t count;
    double size;     /* of the mean change */
    double reversal; /* minus the correlation of one change with the next */
} LogChanges;

static LogChanges log_changes(const Layout *layout, size_t column)
{
    LogChanges changes = {0};
    double previous = NAN;
    double last_change = 0;
    double squares = 0;
    for (size_t row = 0; row < size_min(layout->sheet->height, SAMPLED_ROWS); row++) {
        double value = figure(layout, row, column);
        if (value < 0)
            return (LogChanges){0};
        double change = value > 0 ? log(value / previous) : NAN;
        previous = value > 0 ? value : previous;
        if (!isfinite(change))
            continue;
        changes.count++;
        changes.size += fabs(change);
        changes.reversal -= change * last_change;
        squares += change * change;
        last_change = change;
    }
    if (squares == 0)
        return (LogChanges){0};
    return (LogChanges){changes.count, changes.size / (double)changes.count,
                        changes.reversal / squares};
}

static bool is_far_wilder(LogChanges changes, double other_size)
{
    return changes.size > 0.1 && changes.size > 4 * other_size;
}

/* The rows on which two of four columns enclose the other two. */
typedef struct {
    size_t high, low; /* among the four */
    size_t rows;
    size_t swaps;                     /* of the inner two, as rising days follow falling ones */
    double range, range_change, move; /* totals */
} HighLow;

static bool read_four(const Layout *layout, const Column *columns, size_t row, double *values)
{
    for (size_t i = 0; i < QUOTE_COLUMNS; i++) {
        values[i] = figure(layout, row, columns[i].index);
        if (isnan(values[i]))
            return false;
    }
    return true;
}

/* Whether the first `rows` keep within the bracket, and it is only a few moves wide. Assets at
 * different levels of price enclose one another too, but from much further away. */
static bool encloses(const Layout *layout, const Column *columns, size_t rows, HighLow *pair)
{
    *pair = (HighLow){.high = pair->high, .low = pair->low};
    double last_range = 0;
    double last_middle = 0;
    double last_body = 0;
    for (size_t row = 0; row < size_min(rows, layout->sheet->height); row++) {
        double values[QUOTE_COLUMNS];
        if (!read_four(layout, columns, row, values))
            continue;
        double high = values[pair->high];
        double low = values[pair->low];
        double body = 0;
        double middle = 0;
        for (size_t i = 0; i < QUOTE_COLUMNS; i++) {
            if (low <= 0 || values[i] < low || values[i] > high)
                return false;
            if (i != pair->high && i != pair->low)
                body = (middle = values[i]) - body;
        }
        if (pair->rows++ > 0) {
            pair->range += high - low;
            pair->range_change += fabs(high - low - last_range);
            pair->move += fabs(middle - last_middle);
            pair->swaps += body * last_body < 0;
        }
        last_range = high - low;
        last_middle = middle;
        last_body = body;
    }
    return pair->rows >= FEW_ROWS && pair->range > 0.5 * pair->move && pair->range < 6 * pair->move;
}

static bool find_high_and_low(const Layout *layout, const Column *columns, HighLow *pair)
{
    for (size_t i = 0; i < QUOTE_COLUMNS; i++)
        if (columns[i].index == DROPPED || columns[i].empty)
            return false;
    for (pair->high = 0; pair->high < QUOTE_COLUMNS; pair->high++)
        for (pair->low = 0; pair->low < QUOTE_COLUMNS; pair->low++)
            if (pair->high != pair->low && encloses(layout, columns, MANY_ROWS, pair))
                return encloses(layout, columns, SIZE_MAX, pair);
    return false;
}

/* It follows the close, or the adjusted close. */
static Column *find_volume(const Layout *layout, size_t close)
{
    double calm = log_changes(layout, layout->columns[close].index).size;
    for (size_t i = close + 1; i < size_min(close + 3, layout->count); i++) {
        Column *column = &layout->columns[i];
        LogChanges changes = log_changes(layout, column->index);
        if (is_far_wilder(changes, calm) && changes.reversal > 0.15)
            return column;
    }
    return NULL;
}

/* The share classes of a fund keep close together as well, but at a steady distance. */
static void check_quote(Layout *layout, size_t first)
{
    Column *columns = layout->columns + first;
    HighLow pair = {0};
    if (!find_high_and_low(layout, columns, &pair))
        return;
    Column *volume = find_volume(layout, first + CLOSE);
    bool varied = 4 * pair.swaps >= pair.rows && 5 * pair.range_change > pair.range;
    bool small = layout->count <= FEW_COLUMNS;
    bool certain = pair.rows >= MANY_ROWS ? varied || (volume && small) : varied && volume;
    if (certain && pair.high == HIGH && pair.low == LOW) {
        notes_add(layout->reading.notes, NOTE_WARNING,
                  "%s to %s hold the open, high, low and close of one asset%s; "
                  "only the close is used",
                  label_of(layout, columns[OPEN].index).text,
                  label_of(layout, (volume ? volume : &columns[CLOSE])->index).text,
                  volume ? ", and its volume" : "");
        columns[OPEN].index = columns[HIGH].index = columns[LOW].index = DROPPED;
        if (volume)
            volume->index = DROPPED;
    } else if (certain || (small && (volume || (varied && pair.rows >= SOME_ROWS)))) {
        notes_add(layout->reading.notes, repeated_warning_level(&layout->doubts),
                  "%s to %s look like the open, high, low and close of one asset, "
                  "but are kept as four; if so, head the close 'Close' or name it with --column",
                  label_of(layout, columns[OPEN].index).text,
                  label_of(layout, columns[CLOSE].index).text);
    }
}

/* A bit for each part of a date, or way to write it, that the value equals. */
static unsigned matching_parts(Timestamp timestamp, double value)
{
    struct tm day = {0};
    time_t seconds = (time_t)timestamp;
    (void)gmtime_r(&seconds, &day);
    int from_monday = (day.tm_wday + 6) % 7;
    int quarter = day.tm_mon / 3 + 1;
    time_t thursday = seconds + (3 - from_monday) * CALENDAR_DAY;
    struct tm midweek = {0};
    (void)gmtime_r(&thursday, &midweek);
    int week = midweek.tm_yday / 7 + 1;
    double year = day.tm_year + 1900;
    const double exact[] = {day.tm_wday,
                            day.tm_wday + 1,
                            from_monday,
                            from_monday + 1,
                            day.tm_mday,
                            day.tm_yday + 1,
                            week,
                            day.tm_mon + 1,
                            quarter,
                            year,
                            10000 * year + 100 * (day.tm_mon + 1) + day.tm_mday,
                            (double)timestamp};
    unsigned matching = fabs(value - 25569 - (double)timestamp / (double)CALENDAR_DAY) <= 0.999;
    matching = 2 * matching + (fabs(value - year - day.tm_yday / 365.0) <= 0.09);
    for (size_t i = 0; i < COUNT_OF(exact); i++)
        matching = 2 * matching + (value == exact[i]);
    return matching;
}

/* A constant may equal the month or the year by chance, and is cash. */
static bool follows_dates(const Layout *layout, size_t column)
{
    unsigned matching = ~0U;
    bool varies = false;
    for (size_t row = 0; row < layout->sheet->height && matching != 0; row++) {
        double value = figure(layout, row, column);
        matching &= matching_parts(layout->rows.times[row], value);
        varies |= value != figure(layout, 0, column);
    }
    return matching != 0 && varies;
}

/* The step from row to row, or with `daily` from day to day. It is 0 unless it is constant. */
static double constant_step(const Layout *layout, size_t column, bool daily)
{
    const Timestamp *times = layout->rows.times;
    double first = 0;
    for (size_t row = 1; row < layout->sheet->height; row++) {
        double span = daily ? (double)(times[row] - times[row - 1]) / (double)CALENDAR_DAY : 1;
        double rise = figure(layout, row, column) - figure(layout, row - 1, column);
        double step = span != 0 ? rise / span : NAN;
        first = row == 1 ? step : first;
        if (!(fabs(step - first) <= 0.03 * fabs(first)))
            return 0;
    }
    return fabs(first);
}

static bool is_decimal_year(double start, double step)
{
    static const double per_year[] = {2, 4, 12, 52, 252, 260, 365};
    for (size_t i = 0; i < COUNT_OF(per_year); i++)
        if (fabs(step * per_year[i] - 1) < 0.015)
            return start >= 1800 && start <= 2100;
    return false;
}

/* Cash that earns simple interest rises in constant steps too, but in small ones. */
static void check_steps(Layout *layout, Column *column)
{
    bool dated = layout->rows.timing == TIMING_DATES;
    if (dated && follows_dates(layout, column->index)) {
        drop(layout, column, "the date or a part of it");
        return;
    }
    double step = constant_step(layout, column->index, false);
    if (step == 0 && dated)
        step = constant_step(layout, column->index, true);
    if (step == 0)
        return;
    const char *heading = sheet_heading(layout->sheet, column->index);
    Role role = heading_role(heading, NULL);
    double start = figure(layout, 0, column->index);
    if (role >= ROLE_PERIOD && role <= ROLE_DAY && !heading_may_be_ticker(heading))
        drop(layout, column, "the time");
    else if (is_decimal_year(start, step) || step == 1 || step > 0.02 * fabs(start))
        doubt(layout, column, "it moves in constant steps, like a count or a time");
}

/* A price may be wild, as that of a coin is beside a bond, but it does not keep springing back. */
static void check_volumes(Layout *layout)
{
    double calmest = INFINITY;
    for (size_t pass = 0, suspects = 1; pass < 2 && suspects > 0; pass++) {
        suspects = 0;
        for (size_t i = 0; i < layout->count; i++) {
            LogChanges changes = log_changes(layout, layout->columns[i].index);
            if (changes.count < SOME_ROWS)
                continue;
            calmest = fmin(calmest, changes.size);
            bool reverts = changes.reversal > fmax(0.25, 2.7 / sqrt((double)changes.count));
            suspects += reverts && is_far_wilder(changes, 0);
            if (pass == 1 && reverts && is_far_wilder(changes, calmest))
                doubt(layout, &layout->columns[i],
                      "it leaps up and down like a volume, far more than the others");
        }
    }
}

/* Where all would go, the first stays, so that the table is still read. */
static void remove_dropped(Layout *layout, Column first)
{
    size_t kept = 0;
    for (size_t i = 0; i < layout->count; i++)
        if (layout->columns[i].index != DROPPED)
            layout->columns[kept++] = layout->columns[i];
    if (kept == 0)
        layout->columns[kept++] = first;
    layout->count = kept;
}

void non_assets_remove(Layout *layout)
{
    if (layout->sheet->height < FEW_ROWS || layout->count < 2)
        return;
    Column first = layout->columns[0];
    for (size_t i = 0; i < layout->count; i++)
        check_steps(layout, &layout->columns[i]);
    remove_dropped(layout, first);
    size_t before = layout->count;
    for (size_t i = 0; i + QUOTE_COLUMNS <= layout->count; i++)
        check_quote(layout, i);
    remove_dropped(layout, first);
    if (layout->count == 1 && before > 1) {
        layout->form = "the history of one asset";
        layout->columns[0].role = ROLE_CLOSE;
        layout->columns[0].name_length = 0;
    }
    check_volumes(layout);
    repeated_warning_total(layout->doubts, "doubtful columns", layout->reading.notes);
}
