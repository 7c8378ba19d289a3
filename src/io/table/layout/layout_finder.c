#include "io/table/layout/layout_finder.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/repeated_warnings.h"
#include "base/text.h"
#include "io/table/layout/column_names.h"
#include "io/table/layout/non_asset_columns.h"
#include "io/table/layout/quote_columns.h"
#include "io/table/spelling/dates.h"

enum { LONG_COUNTER = 10, SAMPLED_ROWS = 16, LISTED_BYTES = 200 };

typedef enum { CONTENT_EMPTY, CONTENT_TEXT, CONTENT_NUMBERS, CONTENT_VOLUMES } Content;

static Role role_of(const Layout *layout, size_t column)
{
    return layout_role(layout, sheet_heading(layout->sheet, column));
}

/* Small volumes have no letter after them. Codes such as "3M" have no fraction. */
static bool holds_abbreviated_numbers(const Sheet *sheet, size_t column)
{
    size_t rows = size_min(sheet->height, SAMPLED_ROWS);
    size_t count = 0;
    for (size_t i = 0; i < rows; i++) {
        const char *cell = sheet_cell(sheet, i * sheet->height / rows, column);
        count += numeral_is_abbreviated(cell) && strpbrk(cell, ".,");
    }
    return count >= 2;
}

/* Text such as "12.5 shares" counts as numbers, so that it is reported and not dropped. */
static Content content_of(const Sheet *sheet, size_t column)
{
    if (holds_abbreviated_numbers(sheet, column))
        return CONTENT_VOLUMES;
    Content content = CONTENT_EMPTY;
    for (size_t row = 0; row < sheet->height; row++) {
        const char *cell = sheet_cell(sheet, row, column);
        if ((row > 0 && strcmp(cell, sheet_cell(sheet, row - 1, column)) == 0) ||
            numeral_is_missing(cell))
            continue;
        if (numeral_is_number(cell))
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

static bool is_row_numbers(const Layout *layout, size_t column)
{
    const Sheet *sheet = layout->sheet;
    const char *heading = sheet_heading(sheet, column);
    Role role = role_of(layout, column);
    const char *first = sheet_cell(sheet, 0, column);
    const char *last = sheet_cell(sheet, sheet->height - 1, column);
    if (!numeral_is_digits(first) || !numeral_is_digits(last))
        return false;
    if (sheet_has_headings(sheet) &&
        (*heading == '\0' ? column == 0 : strncmp(heading, "Unnamed", 7) == 0))
        return true;
    size_t dated = layout->rows.columns[0];
    bool before_dates = dated != NOWHERE && column < dated;
    bool calendar = role >= ROLE_PERIOD && role <= ROLE_DAY;
    if ((calendar || (before_dates && role == ROLE_ROW_NUMBER)) && !heading_may_be_ticker(heading))
        return true;
    if (!column_is_counter(sheet, column))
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

static int ticker_rank(const Layout *layout, size_t column)
{
    if (column == NOWHERE)
        return -1;
    Role role = role_of(layout, column);
    if (role == ROLE_TICKER || role == ROLE_NAME)
        return role == ROLE_TICKER ? 3 : 2;
    const Sheet *sheet = layout->sheet;
    const char *first = sheet_cell(sheet, 0, column);
    return !numeral_is_unit(first) && !dates_recognise(first);
}

/* DATE is a ticker too. */
static bool holds_other_dates(const Layout *layout, size_t column)
{
    const Sheet *sheet = layout->sheet;
    if (role_of(layout, column) != ROLE_DATE)
        return false;
    for (size_t row = 0; heading_may_be_ticker(sheet_heading(sheet, column)) && row < sheet->height;
         row++)
        if (fabs(remainder(layout_figure(layout, row, column), 1)) > 0)
            return false;
    return true;
}

/* Lists the columns that could hold figures, and returns the likeliest to hold tickers. */
static size_t list_columns(Layout *layout)
{
    size_t tickers = NOWHERE;
    const Sheet *sheet = layout->sheet;
    for (size_t column = 0; column < sheet->width; column++) {
        const char *heading = sheet_heading(sheet, column);
        if (row_times_use(&layout->rows, column) || holds_other_dates(layout, column))
            continue;
        if (is_row_numbers(layout, column)) {
            notes_add(layout->reading.notes, NOTE_FACT,
                      "ignored: column %zu, which numbers the rows", column + 1);
            continue;
        }
        Content content = content_of(sheet, column);
        int rank = content == CONTENT_EMPTY ? -1 : ticker_rank(layout, column);
        if ((content == CONTENT_TEXT || rank >= 2) && rank > ticker_rank(layout, tickers))
            tickers = column;
        if (content == CONTENT_NUMBERS ||
            (content == CONTENT_EMPTY && *heading != '\0' && strncmp(heading, "Unnamed", 7) != 0))
            layout->columns[layout->count++] =
                (Column){column,          role_of(layout, column),  heading,
                         strlen(heading), content == CONTENT_EMPTY, column};
    }
    return tickers;
}

static bool dates_repeat(const Layout *layout, bool *repeat, Error *error)
{
    size_t height = layout->sheet->height;
    Timestamp *times = memory_copy(layout->rows.times, height, sizeof(Timestamp));
    if (!times)
        return error_no_memory(error);
    *repeat = 4 * calendar_sort(times, height) <= 3 * height;
    free(times);
    return true;
}

static bool find_ticker_column(Layout *layout, size_t column, Error *error)
{
    if (column == NOWHERE)
        return true;
    bool named =
        ticker_rank(layout, column) >= 2 && content_of(layout->sheet, column) == CONTENT_TEXT;
    if (layout->rows.timing == TIMING_LINES)
        return !named || sheet_fail(layout->sheet, SHEET_HEADINGS, column, error,
                                    "the rows name assets, but there are no dates, nor means with "
                                    "a covariance matrix");
    /* A file's own name is a better ticker than a column such as "series". */
    named &= !layout->one_asset || role_of(layout, column) == ROLE_TICKER;
    bool is_long =
        named && (layout->count == 1 || layout_count_roles(layout, ROLE_VALUE, ROLE_CHOSEN) > 0);
    if (!is_long && !dates_repeat(layout, &is_long, error))
        return false;
    if (!is_long)
        return true;
    layout->ticker_column = column;
    for (size_t i = 0; i < layout->count; i++)
        if (layout->columns[i].index == column || layout->columns[i].empty)
            layout->columns[i].index = NOWHERE;
    layout_remove_marked(layout);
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
static void describe_column(const Layout *layout, size_t column, char *list, size_t size)
{
    const char *heading = sheet_heading(layout->sheet, column);
    const char *upper = sheet_upper_heading(layout->sheet, column);
    bool above =
        heading_is_field(layout_role(layout, upper)) && !heading_is_field(role_of(layout, column));
    if (above || *heading != '\0')
        append_once(list, size, above ? upper : heading);
}

static bool note_columns(const Layout *layout, bool plain, Error *error)
{
    bool *taken = memory_array(layout->sheet->width, sizeof(bool));
    if (!taken)
        return error_no_memory(error);
    char used[2 * LISTED_BYTES] = "";
    char ignored[2 * LISTED_BYTES] = "";
    for (size_t i = 0; i < layout->count; i++) {
        taken[layout->columns[i].index] = true;
        if (heading_is_figure(layout->columns[i].role))
            describe_column(layout, layout->columns[i].index, used, sizeof used);
    }
    bool surprising = false;
    for (size_t column = 0; column < layout->sheet->width; column++) {
        if (taken[column] || row_times_use(&layout->rows, column) ||
            column == layout->ticker_column || is_row_numbers(layout, column))
            continue;
        describe_column(layout, column, ignored, sizeof ignored);
        surprising |=
            plain || (layout->columns[0].name_length == 0 && layout->ticker_column == NOWHERE &&
                      role_of(layout, column) == ROLE_NONE);
    }
    free(taken);
    if (*used)
        notes_add(layout->reading.notes, NOTE_FACT, "used: %s", used);
    if (*ignored)
        notes_add(layout->reading.notes,
                  surprising && !layout->quotes_found ? NOTE_WARNING : NOTE_FACT,
                  "ignored: the columns %s", ignored);
    return true;
}

/* A price that is not adjusted misses the dividends and splits that a return may include. */
static void note_unused_returns(const Layout *layout)
{
    if (layout_count_roles(layout, ROLE_PRICE, ROLE_CLOSE) == 0)
        return;
    for (size_t column = 0; column < layout->sheet->width; column++) {
        if (role_of(layout, column) != ROLE_RETURN || column == layout->columns[0].index ||
            content_of(layout->sheet, column) != CONTENT_NUMBERS)
            continue;
        const char *heading = sheet_heading(layout->sheet, column);
        notes_add(layout->reading.notes, NOTE_WARNING,
                  "the prices were used, which may miss dividends and splits, and not the returns "
                  "in '%.40s'; --column '%.40s' uses those",
                  heading, heading);
        return;
    }
}

/* A number in a row that should be empty, as yfinance's third is, makes it pass for the headings.
 */
static bool refuse_unheaded(const Sheet *sheet, size_t column, Error *error)
{
    for (size_t other = 0; *sheet_upper_heading(sheet, column) && other < sheet->width; other++)
        if (numeral_is_number(sheet_heading(sheet, other)))
            return sheet_fail(sheet, SHEET_HEADINGS, other, error,
                              "the number '%.40s' stands among the headings; delete its column",
                              sheet_heading(sheet, other));
    return sheet_fail(sheet, SHEET_HEADINGS, column, error,
                      "this column has numbers but no heading");
}

/* A figure with decimals among the headings is a first row that is damaged. */
static bool check_headings(const Layout *layout, Error *error)
{
    const Sheet *sheet = layout->sheet;
    for (size_t i = 0; i < layout->count; i++) {
        size_t column = layout->columns[i].index;
        const char *heading = sheet_heading(sheet, column);
        Numeral numeral;
        if (*heading == '\0' && layout->count > 1)
            return refuse_unheaded(sheet, column, error);
        if (numeral_parse(heading, MARK_AUTO, &numeral) && strpbrk(heading, ".,") &&
            !numeral.percent)
            return sheet_fail(sheet, SHEET_HEADINGS, column, error,
                              "this line has both text and figures such as '%.40s', so it is "
                              "neither headings nor data",
                              heading);
    }
    return true;
}

/* Dates between the assets, in a sheet that is not made of blocks, must agree with the first. */
static bool check_other_dates(const Layout *layout, Error *error)
{
    const Sheet *sheet = layout->sheet;
    size_t dated = layout->rows.columns[0];
    if (dated == NOWHERE || layout->count < 2)
        return true;
    size_t end = layout->columns[layout->count - 1].index;
    for (size_t column = layout->columns[0].index + 1; column < end; column++) {
        bool dates =
            holds_other_dates(layout, column) || (dates_recognise(sheet_cell(sheet, 0, column)) &&
                                                  content_of(sheet, column) == CONTENT_TEXT);
        for (size_t row = 0; dates && row < sheet->height; row++) {
            const char *cell = sheet_cell(sheet, row, column);
            if (*cell != '\0' && strcmp(cell, sheet_cell(sheet, row, dated)) != 0)
                return sheet_fail(sheet, row, column, error,
                                  "this row has two dates, '%.40s' and '%.40s'; line them up, or "
                                  "give each asset a file in one folder",
                                  sheet_cell(sheet, row, dated), cell);
        }
    }
    return true;
}

static bool find_columns(Layout *layout, Error *error)
{
    const Sheet *sheet = layout->sheet;
    layout->columns = memory_array(sheet->width, sizeof(Column));
    if (!layout->columns)
        return error_no_memory(error);
    bool headed = sheet_has_headings(sheet);
    if (!find_ticker_column(layout, list_columns(layout), error) ||
        (headed && !check_headings(layout, error)))
        return false;
    if (headed)
        column_names_read(layout);
    quote_columns_reduce(layout);
    if (headed && !column_names_choose(layout, error))
        return false;
    if (layout->count == 0)
        return sheet_fail(sheet, SHEET_HEADINGS, 0, error, "no column holds prices or returns");
    bool is_long = layout->ticker_column != NOWHERE;
    bool fieldless = layout_count_roles(layout, ROLE_VALUE, ROLE_CHOSEN) == 0;
    if (!check_other_dates(layout, error) ||
        !note_columns(layout, fieldless && layout->columns[0].name_length > 0, error))
        return false;
    note_unused_returns(layout);
    if (fieldless && !is_long)
        non_assets_remove(layout);
    repeated_warning_total(layout->doubts, "findings about columns", layout->reading.notes);
    return headed || layout->count == 1 || !(layout->one_asset || is_long) ||
           sheet_fail(sheet, 0, layout->columns[1].index, error,
                      "there are several columns of numbers, and no headings to say which holds "
                      "the prices");
}

bool layout_find(Layout *layout, const Sheet *sheet, bool one_asset, Reading reading, Error *error)
{
    *layout = (Layout){sheet, reading, one_asset, .ticker_column = NOWHERE,
                       .form = "a table with a column for each asset, and no headings"};

    if (!row_times_read(&layout->rows, sheet, reading, error))
        return false;
    if (one_asset && layout->rows.timing == TIMING_LINES)
        return error_set(error, "%s: it has no dates, so it cannot be lined up with other files",
                         sheet->cells.path);
    return find_columns(layout, error);
}

void layout_clear(Layout *layout)
{
    free(layout->rows.times);
    free(layout->columns);
}
