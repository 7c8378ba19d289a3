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
} Survey;

static Role role_of(const Survey *survey, size_t column)
{
    return heading_role(sheet_heading(survey->sheet, column), survey->chosen);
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

static bool is_row_numbers(const Survey *survey, size_t column)
{
    const Sheet *sheet = survey->sheet;
    const char *heading = sheet_heading(sheet, column);
    Role role = role_of(survey, column);
    const char *first = sheet_cell(sheet, 0, column);
    const char *last = sheet_cell(sheet, sheet->height - 1, column);
    if (!numeral_is_digits(first) || !numeral_is_digits(last))
        return false;
    if (sheet_has_headings(sheet) &&
        (*heading == '\0' ? column == 0 : strncmp(heading, "Unnamed", 7) == 0))
        return true;
    size_t dated = survey->timeline->columns[0];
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

static int ticker_rank(const Survey *survey, size_t column)
{
    if (column == SHEET_NONE)
        return -1;
    Role role = role_of(survey, column);
    if (role == ROLE_TICKER || role == ROLE_NAME)
        return role == ROLE_TICKER ? 3 : 2;
    const Sheet *sheet = survey->sheet;
    const char *first = sheet_cell(sheet, 0, column);
    return !numeral_is_unit(first) && !dates_recognise(first);
}

/* Makes a track of every column that could hold figures. */
static void list_tracks(Survey *survey)
{
    const Sheet *sheet = survey->sheet;
    Layout *layout = survey->layout;
    for (size_t column = 0; column < sheet->width; column++) {
        const char *heading = sheet_heading(sheet, column);
        if (timeline_uses(survey->timeline, column) || role_of(survey, column) == ROLE_DATE)
            continue;
        if (is_row_numbers(survey, column)) {
            notes_add(survey->notes, NOTE_FACT, "ignored: column %zu, which numbers the rows",
                      column + 1);
            continue;
        }
        Content content = content_of(sheet, column);
        int rank = content == CONTENT_EMPTY ? -1 : ticker_rank(survey, column);
        if ((content == CONTENT_TEXT || rank >= 2) &&
            rank > ticker_rank(survey, survey->text_column))
            survey->text_column = column;
        if (content == CONTENT_NUMBERS ||
            (content == CONTENT_EMPTY && *heading != '\0' && strncmp(heading, "Unnamed", 7) != 0))
            layout->tracks[layout->count++] =
                (Track){column,          role_of(survey, column),  heading,
                        strlen(heading), content == CONTENT_EMPTY, column};
    }
}

static bool dates_repeat(const Survey *survey, bool *repeat, Error *error)
{
    size_t height = survey->sheet->height;
    Moment *times = memory_copy(survey->timeline->times, height, sizeof(Moment));
    if (!times)
        return error_no_memory(error);
    *repeat = 4 * calendar_sort(times, height) <= 3 * height;
    free(times);
    return true;
}

static bool find_ticker_column(Survey *survey, bool one_asset, Error *error)
{
    Layout *layout = survey->layout;
    size_t column = survey->text_column;
    if (column == SHEET_NONE)
        return true;
    bool named =
        ticker_rank(survey, column) >= 2 && content_of(survey->sheet, column) == CONTENT_TEXT;
    if (survey->timeline->timing == TIMING_LINES)
        return !named || sheet_fail(survey->sheet, SHEET_HEADINGS, column, error,
                                    "the rows name assets, but there are no dates, nor means with "
                                    "a covariance matrix");
    /* A file's own name is a better ticker than a column such as "series". */
    named &= !one_asset || role_of(survey, column) == ROLE_TICKER;
    bool is_long =
        named && (layout->count == 1 || layout_count_roles(layout, ROLE_VALUE, ROLE_CHOSEN) > 0);
    if (!is_long && !dates_repeat(survey, &is_long, error))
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
static void describe_column(const Survey *survey, size_t column, char *list, size_t size)
{
    const char *heading = sheet_heading(survey->sheet, column);
    const char *upper = sheet_upper_heading(survey->sheet, column);
    bool above = heading_is_field(heading_role(upper, survey->chosen)) &&
                 !heading_is_field(role_of(survey, column));
    if (above || *heading != '\0')
        append_once(list, size, above ? upper : heading);
}

static bool note_columns(const Survey *survey, bool plain, Error *error)
{
    const Layout *layout = survey->layout;
    bool *taken = memory_array(survey->sheet->width, sizeof(bool));
    if (!taken)
        return error_no_memory(error);
    char used[2 * LISTED_BYTES] = "";
    char ignored[2 * LISTED_BYTES] = "";
    for (size_t i = 0; i < layout->count; i++) {
        taken[layout->tracks[i].column] = true;
        if (heading_is_figure(layout->tracks[i].role))
            describe_column(survey, layout->tracks[i].column, used, sizeof used);
    }
    bool surprising = false;
    for (size_t column = 0; column < survey->sheet->width; column++) {
        if (taken[column] || timeline_uses(survey->timeline, column) ||
            column == layout->ticker_column || is_row_numbers(survey, column))
            continue;
        describe_column(survey, column, ignored, sizeof ignored);
        surprising |=
            plain || (layout->tracks[0].name_length == 0 && layout->ticker_column == SHEET_NONE &&
                      role_of(survey, column) == ROLE_NONE);
    }
    free(taken);
    if (*used)
        notes_add(survey->notes, NOTE_FACT, "used: %s", used);
    if (*ignored)
        notes_add(survey->notes, surprising ? NOTE_WARNING : NOTE_FACT, "ignored: the columns %s",
                  ignored);
    return true;
}

/* A price that is not adjusted misses the dividends and splits that a return may include. */
static void note_unused_returns(const Survey *survey)
{
    if (layout_count_roles(survey->layout, ROLE_PRICE, ROLE_CLOSE) == 0)
        return;
    for (size_t column = 0; column < survey->sheet->width; column++) {
        if (role_of(survey, column) != ROLE_RETURN || column == survey->layout->tracks[0].column ||
            content_of(survey->sheet, column) != CONTENT_NUMBERS)
            continue;
        const char *heading = sheet_heading(survey->sheet, column);
        notes_add(survey->notes, NOTE_WARNING,
                  "the prices were used, which may miss dividends and splits, and not the returns "
                  "in '%.40s'; --column '%.40s' uses those",
                  heading, heading);
        return;
    }
}

/* A figure with decimals among the headings is a first row that is damaged. */
static bool check_headings(const Survey *survey, Error *error)
{
    const Sheet *sheet = survey->sheet;
    for (size_t i = 0; i < survey->layout->count; i++) {
        size_t column = survey->layout->tracks[i].column;
        const char *heading = sheet_heading(sheet, column);
        Numeral numeral;
        if (*heading == '\0' && survey->layout->count > 1)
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
static bool check_other_dates(const Survey *survey, Error *error)
{
    const Sheet *sheet = survey->sheet;
    size_t dated = survey->timeline->columns[0];
    if (dated == SHEET_NONE || survey->layout->count < 2)
        return true;
    size_t end = survey->layout->tracks[survey->layout->count - 1].column;
    for (size_t column = survey->layout->tracks[0].column + 1; column < end; column++) {
        bool dates =
            role_of(survey, column) == ROLE_DATE || dates_recognise(sheet_cell(sheet, 0, column));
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
    Survey survey = {layout, sheet, timeline, reading.options->column, reading.notes, SHEET_NONE};
    list_tracks(&survey);
    if (!find_ticker_column(&survey, one_asset, error))
        return false;
    bool headed = sheet_has_headings(sheet);
    if (headed &&
        !(check_headings(&survey, error) && naming_apply(layout, sheet, one_asset, reading, error)))
        return false;
    if (layout->count == 0)
        return sheet_fail(sheet, SHEET_HEADINGS, 0, error, "no column holds prices or returns");
    bool is_long = layout->ticker_column != SHEET_NONE;
    bool fieldless = layout_count_roles(layout, ROLE_VALUE, ROLE_CHOSEN) == 0;
    if (!check_other_dates(&survey, error) ||
        !note_columns(&survey, fieldless && layout->tracks[0].name_length > 0, error))
        return false;
    note_unused_returns(&survey);
    if (fieldless && !is_long)
        screening_apply(layout, sheet, timeline, reading.notes);
    return headed || layout->count == 1 || !(one_asset || is_long) ||
           sheet_fail(sheet, 0, layout->tracks[1].column, error,
                      "there are several columns of numbers, and no headings to say which holds "
                      "the prices");
}
