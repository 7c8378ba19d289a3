#include "io/table/layout/non_asset_columns.h"

#include <math.h>

#include "base/memory.h"
#include "base/repeated_warnings.h"
#include "io/table/layout/log_changes.h"

enum { FEW_ROWS = 5, SOME_ROWS = 20 };

static void drop(const Layout *layout, Column *column, const char *what)
{
    notes_add(layout->reading.notes, NOTE_WARNING,
              "ignored: %s, which holds %s and is not an asset",
              column_label(layout, column->index).text, what);
    column->index = NOWHERE;
}

static void doubt(Layout *layout, const Column *column, const char *why)
{
    notes_add(layout->reading.notes, repeated_warning_level(&layout->doubts),
              "%s may not be an asset, for %s; it is kept unless --exclude names it",
              column_label(layout, column->index).text, why);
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
        double value = layout_figure(layout, row, column);
        matching &= matching_parts(layout->rows.times[row], value);
        varies |= value != layout_figure(layout, 0, column);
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
        double rise = layout_figure(layout, row, column) - layout_figure(layout, row - 1, column);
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
    double start = layout_figure(layout, 0, column->index);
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
            suspects += reverts && log_changes_are_wild(changes, 0);
            if (pass == 1 && reverts && log_changes_are_wild(changes, calmest))
                doubt(layout, &layout->columns[i],
                      "it leaps up and down like a volume, far more than the others");
        }
    }
}

void non_assets_remove(Layout *layout)
{
    if (layout->sheet->height < FEW_ROWS || layout->count < 2)
        return;
    Column first = layout->columns[0];
    for (size_t i = 0; i < layout->count; i++)
        check_steps(layout, &layout->columns[i]);
    layout_remove_marked(layout);
    /* Where all would go, the first stays, so that the table is still read. */
    if (layout->count == 0)
        layout->columns[layout->count++] = first;
    check_volumes(layout);
}
