#include "io/table/screening.h"

#include <math.h>

#include "base/memory.h"
#include "base/repeated_warnings.h"
#include "base/text.h"

enum { FEW_ROWS = 5, SOME_ROWS = 20, MANY_ROWS = 40, SAMPLED_ROWS = 128, FEW_TRACKS = 8 };
enum { OPEN, HIGH, LOW, CLOSE, QUOTE_COLUMNS };

/* In place of the column of a track that is dropped. */
#define DROPPED SHEET_NONE

typedef struct {
    Layout *layout;
    const Sheet *sheet;
    const Timeline *timeline;
    Notes *notes;
    size_t doubts;
} Screen;

typedef struct {
    char text[64];
} Label;

static Label label_of(const Screen *screen, size_t column)
{
    Label label = {""};
    if (sheet_has_headings(screen->sheet))
        text_format(label.text, sizeof label.text, "'%.40s'", sheet_heading(screen->sheet, column));
    else
        text_format(label.text, sizeof label.text, "column %zu", column + 1);
    return label;
}

/* NaN for anything but a number. */
static double figure(const Screen *screen, size_t row, size_t column)
{
    Numeral numeral;
    const Sheet *sheet = screen->sheet;
    return numeral_parse(sheet_cell(sheet, row, column), sheet->mark, &numeral) ? numeral.value
                                                                                : NAN;
}

static void drop(Screen *screen, Track *track, const char *what)
{
    notes_add(screen->notes, NOTE_WARNING, "ignored: %s, which holds %s and is not an asset",
              label_of(screen, track->column).text, what);
    track->column = DROPPED;
}

static void doubt(Screen *screen, const Track *track, const char *why)
{
    notes_add(screen->notes, repeated_warning_level(&screen->doubts),
              "%s may not be an asset, for %s; it is kept unless --exclude names it",
              label_of(screen, track->column).text, why);
}

/* How the logarithm of a column moves. Zeroed unless all its figures are above 0. */
typedef struct {
    size_t count;
    double size;     /* of the mean change */
    double reversal; /* minus the correlation of one change with the next */
} Motion;

static Motion motion_of(const Screen *screen, size_t column)
{
    Motion motion = {0};
    double previous = NAN;
    double last_change = 0;
    double squares = 0;
    for (size_t row = 0; row < size_min(screen->sheet->height, SAMPLED_ROWS); row++) {
        double value = figure(screen, row, column);
        if (value < 0)
            return (Motion){0};
        double change = value > 0 ? log(value / previous) : NAN;
        previous = value > 0 ? value : previous;
        if (!isfinite(change))
            continue;
        motion.count++;
        motion.size += fabs(change);
        motion.reversal -= change * last_change;
        squares += change * change;
        last_change = change;
    }
    if (squares == 0)
        return (Motion){0};
    return (Motion){motion.count, motion.size / (double)motion.count, motion.reversal / squares};
}

static bool dwarfs(Motion motion, double other_size)
{
    return motion.size > 0.1 && motion.size > 4 * other_size;
}

/* The rows on which two of four columns enclose the other two. */
typedef struct {
    size_t high, low; /* among the four */
    size_t rows;
    size_t swaps;                     /* of the inner two, as rising days follow falling ones */
    double range, range_change, move; /* totals */
} Bracket;

static bool read_four(const Screen *screen, const Track *tracks, size_t row, double *values)
{
    for (size_t i = 0; i < QUOTE_COLUMNS; i++) {
        values[i] = figure(screen, row, tracks[i].column);
        if (isnan(values[i]))
            return false;
    }
    return true;
}

/* Whether the first `rows` keep within the bracket, and it is only a few moves wide. Assets at
 * different levels of price enclose one another too, but from much further away. */
static bool fits(const Screen *screen, const Track *tracks, size_t rows, Bracket *bracket)
{
    *bracket = (Bracket){.high = bracket->high, .low = bracket->low};
    double last_range = 0;
    double last_middle = 0;
    double last_body = 0;
    for (size_t row = 0; row < size_min(rows, screen->sheet->height); row++) {
        double values[QUOTE_COLUMNS];
        if (!read_four(screen, tracks, row, values))
            continue;
        double high = values[bracket->high];
        double low = values[bracket->low];
        double body = 0;
        double middle = 0;
        for (size_t i = 0; i < QUOTE_COLUMNS; i++) {
            if (low <= 0 || values[i] < low || values[i] > high)
                return false;
            if (i != bracket->high && i != bracket->low)
                body = (middle = values[i]) - body;
        }
        if (bracket->rows++ > 0) {
            bracket->range += high - low;
            bracket->range_change += fabs(high - low - last_range);
            bracket->move += fabs(middle - last_middle);
            bracket->swaps += body * last_body < 0;
        }
        last_range = high - low;
        last_middle = middle;
        last_body = body;
    }
    return bracket->rows >= FEW_ROWS && bracket->range > 0.5 * bracket->move &&
           bracket->range < 6 * bracket->move;
}

static bool find_bracket(const Screen *screen, const Track *tracks, Bracket *bracket)
{
    for (size_t i = 0; i < QUOTE_COLUMNS; i++)
        if (tracks[i].column == DROPPED || tracks[i].empty)
            return false;
    for (bracket->high = 0; bracket->high < QUOTE_COLUMNS; bracket->high++)
        for (bracket->low = 0; bracket->low < QUOTE_COLUMNS; bracket->low++)
            if (bracket->high != bracket->low && fits(screen, tracks, MANY_ROWS, bracket))
                return fits(screen, tracks, SIZE_MAX, bracket);
    return false;
}

/* It follows the close, or the adjusted close. */
static Track *find_volume(const Screen *screen, size_t close)
{
    const Layout *layout = screen->layout;
    double calm = motion_of(screen, layout->tracks[close].column).size;
    for (size_t i = close + 1; i < size_min(close + 3, layout->count); i++) {
        Track *track = &layout->tracks[i];
        Motion motion = motion_of(screen, track->column);
        if (dwarfs(motion, calm) && motion.reversal > 0.15)
            return track;
    }
    return NULL;
}

/* The share classes of a fund keep close together as well, but at a steady distance. */
static void screen_quote(Screen *screen, size_t first)
{
    Track *tracks = screen->layout->tracks + first;
    Bracket bracket = {0};
    if (!find_bracket(screen, tracks, &bracket))
        return;
    Track *volume = find_volume(screen, first + CLOSE);
    bool lively = 4 * bracket.swaps >= bracket.rows && 5 * bracket.range_change > bracket.range;
    bool small = screen->layout->count <= FEW_TRACKS;
    bool certain = bracket.rows >= MANY_ROWS ? lively || (volume && small) : lively && volume;
    if (certain && bracket.high == HIGH && bracket.low == LOW) {
        notes_add(screen->notes, NOTE_WARNING,
                  "%s to %s hold the open, high, low and close of one asset%s; "
                  "only the close is used",
                  label_of(screen, tracks[OPEN].column).text,
                  label_of(screen, (volume ? volume : &tracks[CLOSE])->column).text,
                  volume ? ", and its volume" : "");
        tracks[OPEN].column = tracks[HIGH].column = tracks[LOW].column = DROPPED;
        if (volume)
            volume->column = DROPPED;
    } else if (certain || (small && (volume || (lively && bracket.rows >= SOME_ROWS)))) {
        notes_add(screen->notes, repeated_warning_level(&screen->doubts),
                  "%s to %s look like the open, high, low and close of one asset, "
                  "but are kept as four; if so, head the close 'Close' or name it with --column",
                  label_of(screen, tracks[OPEN].column).text,
                  label_of(screen, tracks[CLOSE].column).text);
    }
}

enum { DATE_PARTS = 14 };

/* Each with how far a column may be from it. */
static void split_date(Timestamp timestamp, double parts[DATE_PARTS][2])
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
    const double all[DATE_PARTS][2] = {{day.tm_wday},
                                       {day.tm_wday + 1},
                                       {from_monday},
                                       {from_monday + 1},
                                       {day.tm_mday},
                                       {day.tm_yday + 1},
                                       {week},
                                       {day.tm_mon + 1},
                                       {quarter},
                                       {year},
                                       {10000 * year + 100 * (day.tm_mon + 1) + day.tm_mday},
                                       {(double)timestamp},
                                       {25569 + (double)timestamp / (double)CALENDAR_DAY, 0.999},
                                       {year + day.tm_yday / 365.0, 0.09}};
    for (size_t i = 0; i < DATE_PARTS; i++) {
        parts[i][0] = all[i][0];
        parts[i][1] = all[i][1];
    }
}

/* A constant may equal the month or the year by chance, and is cash. */
static bool follows_dates(const Screen *screen, size_t column)
{
    unsigned matching = (1U << DATE_PARTS) - 1;
    bool varies = false;
    for (size_t row = 0; row < screen->sheet->height && matching != 0; row++) {
        double parts[DATE_PARTS][2];
        split_date(screen->timeline->times[row], parts);
        double value = figure(screen, row, column);
        for (unsigned i = 0; i < DATE_PARTS; i++)
            if (!(fabs(value - parts[i][0]) <= parts[i][1]))
                matching &= ~(1U << i);
        varies |= value != figure(screen, 0, column);
    }
    return matching != 0 && varies;
}

/* The step from row to row, or with `daily` from day to day. It is 0 unless it is constant. */
static double constant_step(const Screen *screen, size_t column, bool daily)
{
    const Timestamp *times = screen->timeline->times;
    double first = 0;
    for (size_t row = 1; row < screen->sheet->height; row++) {
        double span = daily ? (double)(times[row] - times[row - 1]) / (double)CALENDAR_DAY : 1;
        double rise = figure(screen, row, column) - figure(screen, row - 1, column);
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
static void screen_steps(Screen *screen, Track *track)
{
    bool dated = screen->timeline->timing == TIMING_DATES;
    if (dated && follows_dates(screen, track->column)) {
        drop(screen, track, "the date or a part of it");
        return;
    }
    double step = constant_step(screen, track->column, false);
    if (step == 0 && dated)
        step = constant_step(screen, track->column, true);
    if (step == 0)
        return;
    const char *heading = sheet_heading(screen->sheet, track->column);
    Role role = heading_role(heading, NULL);
    double start = figure(screen, 0, track->column);
    if (role >= ROLE_PERIOD && role <= ROLE_DAY && !heading_may_be_ticker(heading))
        drop(screen, track, "the time");
    else if (is_decimal_year(start, step) || step == 1 || step > 0.02 * fabs(start))
        doubt(screen, track, "it moves in constant steps, like a count or a time");
}

/* A price may be wild, as that of a coin is beside a bond, but it does not keep springing back. */
static void screen_motion(Screen *screen)
{
    const Layout *layout = screen->layout;
    double calmest = INFINITY;
    for (size_t pass = 0, suspects = 1; pass < 2 && suspects > 0; pass++) {
        suspects = 0;
        for (size_t i = 0; i < layout->count; i++) {
            Motion motion = motion_of(screen, layout->tracks[i].column);
            if (motion.count < SOME_ROWS)
                continue;
            calmest = fmin(calmest, motion.size);
            bool springs = motion.reversal > fmax(0.25, 2.7 / sqrt((double)motion.count));
            suspects += springs && dwarfs(motion, 0);
            if (pass == 1 && springs && dwarfs(motion, calmest))
                doubt(screen, &layout->tracks[i],
                      "it leaps up and down like a volume, far more than the others");
        }
    }
}

/* Where all would go, the first stays, so that the table is still read. */
static void close_ranks(Layout *layout, Track first)
{
    size_t kept = 0;
    for (size_t i = 0; i < layout->count; i++)
        if (layout->tracks[i].column != DROPPED)
            layout->tracks[kept++] = layout->tracks[i];
    if (kept == 0)
        layout->tracks[kept++] = first;
    layout->count = kept;
}

void screening_apply(Layout *layout, const Sheet *sheet, const Timeline *timeline, Notes *notes)
{
    if (sheet->height < FEW_ROWS || layout->count < 2)
        return;
    Screen screen = {layout, sheet, timeline, notes, 0};
    Track first = layout->tracks[0];
    for (size_t i = 0; i < layout->count; i++)
        screen_steps(&screen, &layout->tracks[i]);
    close_ranks(layout, first);
    size_t before = layout->count;
    for (size_t i = 0; i + QUOTE_COLUMNS <= layout->count; i++)
        screen_quote(&screen, i);
    close_ranks(layout, first);
    if (layout->count == 1 && before > 1) {
        layout->form = "the history of one asset";
        layout->tracks[0].role = ROLE_CLOSE;
        layout->tracks[0].name_length = 0;
    }
    screen_motion(&screen);
    repeated_warning_total(screen.doubts, "doubtful columns", notes);
}
