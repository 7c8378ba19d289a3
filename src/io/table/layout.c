#include "io/table/layout.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/table/dates.h"
#include "io/table/naming.h"
#include "io/table/screening.h"

enum { LONG_COUNTER = 10, LISTED_BYTES = 200 };

typedef enum { CONTENT_EMPTY, CONTENT_TEXT, CONTENT_NUMBERS } Content;

typedef struct {
    Layout *layout;
    const Sheet *sheet;
    const Timeline *timeline;
    const char *chosen;
    Notes *notes;
    size_t text_column; /* the likeliest to hold tickers */
} DepthBound;

static Role role_of(const DepthBound *bound, size_t column)
{
    return heading_role(sheet_heading(bound->sheet, column), bound->chosen);
}

/* Text such as "12.5 shares" counts as numbers, so that it is reported and not dropped. */
static Content content_of(const Sheet *sheet, size_t column)
{
    Content content = CONTENT_EMPTY;
    for (size_t row = 0; row < sheet->height; row++) {
        const char *cell = sheet_cell(sheet, row, column);
        Numeral numeral;
        if ((row > 0 && strcmp(cell, sheet_cell(sheet, row - 1, column)) == 0) ||
            numeral_is_missing(cell))
            continue;
        if (numeral_parse(cell, MARK_AUTO, &numeral))
            return CONTENT_NUMBERS;
        size_t digits = strspn(cell, "0123456789");
        if (content == CONTENT_EMPTY && column > 0 && digits > 0 &&
            strspn(cell + digits, ".,") == 1 && strspn(cell + digits + 1, "0123456789") > 0 &&
            !dates_recognise(cell))
            return CONTENT_NUMBERS;
        content = CONTENT_TEXT;
    }
    return content;
}

static bool is_row_numbers(const DepthBound *bound, size_t column)
{
    const Sheet *sheet = bound->sheet;
    const char *heading = sheet_heading(sheet, column);
    Role role = role_of(bound, column);
    const char *first = sheet_cell(sheet, 0, column);
    const char *last = sheet_cell(sheet, sheet->height - 1, column);
    if (!numeral_is_digits(first) || !numeral_is_digits(last))
        return false;
    if (sheet_has_headings(sheet) &&
        (*heading == '\0' ? column == 0 : strncmp(heading, "Unnamed", 7) == 0))
        return true;
    size_t dated = bound->timeline->columns[0];
    bool before_dates = dated != SHEET_NONE && column < dated;
    bool calendar = role >= ROLE_PERIOD && role <= ROLE_DAY;
    if ((calendar || (before_dates && role == ROLE_ROW_NUMBER)) && !heading_may_be_ticker(heading))
        return true;
    if (!timeline_is_counter(sheet, column))
        return false;
    bool named = role == ROLE_ROW_NUMBER || role == ROLE_NAME;
    bool leading = column == 0 && (named || before_dates);
    double from = strtod(first, NULL);
    double to = strtod(last, NULL);
    bool counts_rows =
        fmax(from, to) <= (double)sheet->height ||
        (named && fabs(to - from) + 1 == (double)sheet->height && !heading_may_be_ticker(heading));
    return leading || (counts_rows && (named || from == 0 || sheet->height >= LONG_COUNTER));
}

static int ticker_rank(const DepthBound *bound, size_t column)
{
    if (column == SHEET_NONE)
        return -1;
    Role role = role_of(bound, column);
    if (role == ROLE_TICKER || role == ROLE_NAME)
        return role == ROLE_TICKER ? 3 : 2;
    const Sheet *sheet = bound->sheet;
    const char *first = sheet_cell(sheet, 0, column);
    return !numeral_is_unit(first) && !dates_recognise(first);
}

/* Makes a track of every column that could hold figures. */
static void list_tracks(DepthBound *bound)
{
    const Sheet *sheet = bound->sheet;
    Layout *layout = bound->layout;
    for (size_t column = 0; column < sheet->width; column++) {
        const char *heading = sheet_heading(sheet, column);
        if (timeline_uses(bound->timeline, column) || role_of(bound, column) == ROLE_DATE)
            continue;
        if (is_row_numbers(bound, column)) {
            notes_add(bound->notes, NOTE_FACT, "ignored: column %zu, which numbers the rows",
                      column + 1);
            continue;
        }
        Content content = content_of(sheet, column);
        int rank = content == CONTENT_EMPTY ? -1 : ticker_rank(bound, column);
        if ((content == CONTENT_TEXT || rank >= 2) && rank > ticker_rank(bound, bound->text_column))
            bound->text_column = column;
        if (content == CONTENT_NUMBERS ||
            (content == CONTENT_EMPTY && *heading != '\0' && strncmp(heading, "Unnamed", 7) != 0))
            layout->tracks[layout->count++] =
                (Track){column,          role_of(bound, column),   heading,
                        strlen(heading), content == CONTENT_EMPTY, column};
    }
}

static bool dates_repeat(const DepthBound *bound, bool *repeat, Error *error)
{
    size_t height = bound->sheet->height;
    Timestamp *times = memory_copy(bound->timeline->times, height, sizeof(Timestamp));
    if (!times)
        return error_no_memory(error);
    *repeat = 4 * calendar_sort(times, height) <= 3 * height;
    free(times);
    return true;
}

static bool find_ticker_column(DepthBound *bound, bool one_asset, Error *error)
{
    Layout *layout = bound->layout;
    size_t column = bound->text_column;
    if (column == SHEET_NONE)
        return true;
    bool named =
        ticker_rank(bound, column) >= 2 && content_of(bound->sheet, column) == CONTENT_TEXT;
    if (bound->timeline->timing == TIMING_LINES)
        return !named || sheet_fail(bound->sheet, SHEET_HEADINGS, column, error,
                                    "the rows name assets, but there are no dates, nor means with "
                                    "a covariance matrix");
    /* A file's own name is a better ticker than a column such as "series". */
    named &= !one_asset || role_of(bound, column) == ROLE_TICKER;
    bool is_long =
        named && (layout->count == 1 || layout_count_roles(layout, ROLE_VALUE, ROLE_CHOSEN) > 0);
    if (!is_long && !dates_repeat(bound, &is_long, error))
        return false;
    if (!is_long)
        return true;
    layout->ticker_column = column;
    size_t kept = 0;
    for (size_t i = 0; i < layout->count; i++)
        if (layout->tracks[i].column != column && !layout->tracks[i].empty)
            layout->tracks[kept++] = layout->tracks[i];
    layout->count = kept;
    return true;
}

static void append_once(char *list, size_t size, const char *word)
{
    char quoted[64];
    text_format(quoted, sizeof quoted, "'%.40s'", word);
    size_t length = strlen(list);
    if (!strstr(list, quoted) && length < LISTED_BYTES)
        text_append(list, size, "%s%s%s", length > 0 ? ", " : "", quoted,
                    length + strlen(quoted) + 2 >= LISTED_BYTES ? " and more" : "");
}

/* What a column is called, as far as that tells it from the others of its asset. */
static void describe_column(const DepthBound *bound, size_t column, char *list, size_t size)
{
    const char *heading = sheet_heading(bound->sheet, column);
    const char *upper = sheet_upper_heading(bound->sheet, column);
    bool above = heading_is_field(heading_role(upper, bound->chosen)) &&
                 !heading_is_field(role_of(bound, column));
    if (above || *heading != '\0')
        append_once(list, size, above ? upper : heading);
}

static bool note_columns(const DepthBound *bound, bool plain, Error *error)
{
    const Layout *layout = bound->layout;
    bool *taken = memory_array(bound->sheet->width, sizeof(bool));
    if (!taken)
        return error_no_memory(error);
    char used[2 * LISTED_BYTES] = "";
    char ignored[2 * LISTED_BYTES] = "";
    for (size_t i = 0; i < layout->count; i++) {
        taken[layout->tracks[i].column] = true;
        if (heading_is_figure(layout->tracks[i].role))
            describe_column(bound, layout->tracks[i].column, used, sizeof used);
    }
    bool surprising = false;
    for (size_t column = 0; column < bound->sheet->width; column++) {
        if (taken[column] || timeline_uses(bound->timeline, column) ||
            column == layout->ticker_column || is_row_numbers(bound, column))
            continue;
        describe_column(bound, column, ignored, sizeof ignored);
        surprising |=
            plain || (layout->tracks[0].name_length == 0 && layout->ticker_column == SHEET_NONE &&
                      role_of(bound, column) == ROLE_NONE);
    }
    free(taken);
    if (*used)
        notes_add(bound->notes, NOTE_FACT, "used: %s", used);
    if (*ignored)
        notes_add(bound->notes, surprising ? NOTE_WARNING : NOTE_FACT, "ignored: the columns %s",
                  ignored);
    return true;
}

/* A price that is not adjusted misses the dividends and splits that a return may include. */
static void note_unused_returns(const DepthBound *bound)
{
    if (layout_count_roles(bound->layout, ROLE_PRICE, ROLE_CLOSE) == 0)
        return;
    for (size_t column = 0; column < bound->sheet->width; column++) {
        if (role_of(bound, column) != ROLE_RETURN || column == bound->layout->tracks[0].column ||
            content_of(bound->sheet, column) != CONTENT_NUMBERS)
            continue;
        const char *heading = sheet_heading(bound->sheet, column);
        notes_add(bound->notes, NOTE_WARNING,
                  "the prices were used, which may miss dividends and splits, and not the returns "
                  "in '%.40s'; --column '%.40s' uses those",
                  heading, heading);
        return;
    }
}

/* A figure with decimals among the headings is a first row that is damaged. */
static bool check_headings(const DepthBound *bound, Error *error)
{
    const Sheet *sheet = bound->sheet;
    for (size_t i = 0; i < bound->layout->count; i++) {
        size_t column = bound->layout->tracks[i].column;
        const char *heading = sheet_heading(sheet, column);
        Numeral numeral;
        if (*heading == '\0' && bound->layout->count > 1)
            return sheet_fail(sheet, SHEET_HEADINGS, column, error,
                              "this column has numbers but no heading");
        if (numeral_parse(heading, MARK_AUTO, &numeral) && strpbrk(heading, ".,") &&
            !numeral.percent)
            return sheet_fail(sheet, SHEET_HEADINGS, column, error,
                              "this line has both text and figures such as '%.40s', so it is "
                              "neither headings nor data",
                              heading);
    }
    return true;
}

/* Some terminals export a column of dates beside each asset, and the rows then need not line up. */
static bool check_other_dates(const DepthBound *bound, Error *error)
{
    const Sheet *sheet = bound->sheet;
    size_t dated = bound->timeline->columns[0];
    if (dated == SHEET_NONE || bound->layout->count < 2)
        return true;
    size_t end = bound->layout->tracks[bound->layout->count - 1].column;
    for (size_t column = bound->layout->tracks[0].column + 1; column < end; column++) {
        bool dates =
            role_of(bound, column) == ROLE_DATE || dates_recognise(sheet_cell(sheet, 0, column));
        for (size_t row = 0; dates && row < sheet->height; row++) {
            const char *cell = sheet_cell(sheet, row, column);
            if (*cell != '\0' && strcmp(cell, sheet_cell(sheet, row, dated)) != 0)
                return sheet_fail(
                    sheet, row, column, error,
                    "this row has two dates, '%.40s' and '%.40s'; line them up, or give "
                    "each asset a file in one folder",
                    sheet_cell(sheet, row, dated), cell);
        }
    }
    return true;
}

bool layout_find(Layout *layout, const Sheet *sheet, const Timeline *timeline, bool one_asset,
                 Reading reading, Error *error)
{
    *layout = (Layout){memory_array(sheet->width, sizeof(Track)), 0, SHEET_NONE,
                       "a table with a column for each asset, and no headings"};
    if (!layout->tracks)
        return error_no_memory(error);
    DepthBound bound = {layout,        sheet,     timeline, reading.options->column,
                        reading.notes, SHEET_NONE};
    list_tracks(&bound);
    if (!find_ticker_column(&bound, one_asset, error))
        return false;
    bool headed = sheet_has_headings(sheet);
    if (headed &&
        !(check_headings(&bound, error) && naming_apply(layout, sheet, one_asset, reading, error)))
        return false;
    if (layout->count == 0)
        return sheet_fail(sheet, SHEET_HEADINGS, 0, error, "no column holds prices or returns");
    bool is_long = layout->ticker_column != SHEET_NONE;
    bool fieldless = layout_count_roles(layout, ROLE_VALUE, ROLE_CHOSEN) == 0;
    if (!check_other_dates(&bound, error) ||
        !note_columns(&bound, fieldless && layout->tracks[0].name_length > 0, error))
        return false;
    note_unused_returns(&bound);
    if (fieldless && !is_long)
        screening_apply(layout, sheet, timeline, reading.notes);
    return headed || layout->count == 1 || !(one_asset || is_long) ||
           sheet_fail(sheet, 0, layout->tracks[1].column, error,
                      "there are several columns of numbers, and no headings to say which holds "
                      "the prices");
}
