#include "io/table/layout/quote_columns.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/repeated_warnings.h"
#include "io/table/layout/log_changes.h"

enum { FEW_ROWS = 5, SEVERAL_ROWS = 10, SOME_ROWS = 20, MANY_ROWS = 40, MOST_ROWS = 2000 };
enum { QUOTE_COLUMNS = 4, QUOTE_SPAN = 6, FEW_COLUMNS = 8, COLUMNS_A_QUOTE = 12 };

/* Four columns, of which two should enclose the other two on every row. */
typedef struct {
    Column *columns[QUOTE_COLUMNS]; /* from left to right */
    size_t high, low, inner[2];     /* among the four */
    size_t rows, outside;           /* rows that are enclosed, and that are not */
    size_t flat;  /* rows with one new price in all four, as a fund has or a day with one trade */
    size_t swaps; /* of the inner two, as rising days follow falling ones */
    size_t crossings; /* of the middle of the range, by the second of the inner two */
    double range, range_change, move; /* totals */
    double gaps[2]; /* totals, from one of the inner two to the other one period earlier */
} Quote;

/* In a long table, only the first asset is looked at. */
static bool read_bar(const Layout *layout, const Quote *quote, size_t row,
                     double bar[QUOTE_COLUMNS])
{
    size_t tickers = layout->ticker_column;
    if (tickers != NOWHERE &&
        strcmp(sheet_cell(layout->sheet, row, tickers), sheet_cell(layout->sheet, 0, tickers)) != 0)
        return false;
    for (size_t i = 0; i < QUOTE_COLUMNS; i++) {
        bar[i] = layout_figure(layout, row, quote->columns[i]->index);
        if (isnan(bar[i]) || bar[i] == 0)
            return false;
    }
    return true;
}

/* Where all four are equal, they are taken in the usual order. */
static void find_high_and_low(const Layout *layout, Quote *quote)
{
    double sums[QUOTE_COLUMNS] = {0};
    for (size_t row = 0, rows = 0; row < layout->sheet->height && rows < MANY_ROWS; row++) {
        double bar[QUOTE_COLUMNS];
        if (!read_bar(layout, quote, row, bar))
            continue;
        rows++;
        for (size_t i = 0; i < QUOTE_COLUMNS; i++)
            sums[i] += bar[i];
    }
    quote->high = 1;
    quote->low = 2;
    for (size_t i = 0; i < QUOTE_COLUMNS; i++) {
        quote->high = sums[i] > sums[quote->high] ? i : quote->high;
        quote->low = sums[i] < sums[quote->low] ? i : quote->low;
    }
    for (size_t i = 0, found = 0; i < QUOTE_COLUMNS && found < 2; i++)
        if (i != quote->high && i != quote->low)
            quote->inner[found++] = i;
}

static double above_middle(const Quote *quote, const double *bar)
{
    return bar[quote->inner[1]] - (bar[quote->high] + bar[quote->low]) / 2;
}

static void add_step(Quote *quote, const double *earlier, const double *later)
{
    size_t a = quote->inner[0];
    size_t b = quote->inner[1];
    double range = later[quote->high] - later[quote->low];
    quote->range += range;
    quote->range_change += fabs(range - (earlier[quote->high] - earlier[quote->low]));
    quote->move += fabs(later[b] - earlier[b]);
    quote->flat += range == 0 && later[b] != earlier[b];
    quote->swaps += (later[b] - later[a]) * (earlier[b] - earlier[a]) < 0;
    quote->crossings += above_middle(quote, earlier) * above_middle(quote, later) < 0;
    quote->gaps[0] += fabs(later[a] - earlier[b]);
    quote->gaps[1] += fabs(later[b] - earlier[a]);
}

static bool is_enclosed(const Quote *quote, const double *bar)
{
    double low = bar[quote->low];
    return low > 0 && low <= fmin(bar[quote->inner[0]], bar[quote->inner[1]]) &&
           bar[quote->high] >= fmax(bar[quote->inner[0]], bar[quote->inner[1]]);
}

/* Assets at different levels of price enclose one another too, but from many moves away. Real
 * quotes have a faulty row now and then. */
static bool encloses_closely(const Layout *layout, Quote *quote)
{
    double last[QUOTE_COLUMNS] = {0};
    Timestamp last_time = 0;
    for (size_t row = 0; row < layout->sheet->height && quote->rows < MOST_ROWS; row++) {
        double bar[QUOTE_COLUMNS];
        if (!read_bar(layout, quote, row, bar))
            continue;
        if (!is_enclosed(quote, bar)) {
            if (++quote->outside > 2 + quote->rows / 25)
                return false;
            continue;
        }
        bool rising = layout->rows.times[row] > last_time;
        if (quote->rows++ > 0)
            add_step(quote, rising ? last : bar, rising ? bar : last);
        if (quote->rows == MANY_ROWS && quote->range > 12 * quote->move)
            return false;
        memcpy(last, bar, sizeof last);
        last_time = layout->rows.times[row];
    }
    return quote->rows >= FEW_ROWS && 50 * quote->outside <= quote->rows &&
           quote->range < 6 * quote->move && (quote->flat >= 3 || quote->range > 0.5 * quote->move);
}

/* The column and the next at its level of price, `wanted` in all: a volume may stand between them.
 * Where some are `headed` as figures, only a tie among prices is left to settle. */
static bool gather(Layout *layout, size_t first, bool headed, size_t wanted, Quote *quote)
{
    size_t row = 0;
    double level = NAN;
    while (layout->columns[first].index != NOWHERE && row < layout->sheet->height &&
           isnan(level = layout_figure(layout, row, layout->columns[first].index)))
        row++;

    size_t found = 0;
    for (size_t i = first; level > 0 && i < size_min(first + QUOTE_SPAN, layout->count); i++) {
        Column *column = &layout->columns[i];
        if (column->index == NOWHERE || column->role == ROLE_CLOSE ||
            (headed && column->role != ROLE_PRICE))
            continue;
        double ratio = layout_figure(layout, row, column->index) / level;
        if (ratio > 0.5 && ratio < 2)
            quote->columns[found++] = column;
        if (found == wanted)
            return true;
    }
    return false;
}

static bool has_volume(const Layout *layout, const Quote *quote)
{
    const Column *last = quote->columns[QUOTE_COLUMNS - 1];
    double calm = log_changes(layout, last->index).size;
    for (const Column *next = last + 1; next <= last + 2 && next < layout->columns + layout->count;
         next++) {
        LogChanges changes =
            next->index != NOWHERE ? log_changes(layout, next->index) : (LogChanges){0};
        if (log_changes_are_wild(changes, calm) && changes.reversal > 0.15)
            return true;
    }
    return false;
}

/* Near 1 for two assets, and far below it where one opens about where the other closed. */
static double gap_ratio(const Quote *quote)
{
    return fmin(quote->gaps[0], quote->gaps[1]) / fmax(quote->gaps[0], quote->gaps[1]);
}

/* NULL if it cannot be told from the open. Without dates, the rows may run either way. */
static Column *find_close(const Layout *layout, const Quote *quote)
{
    bool usual = quote->high == 1 && quote->low == 2;
    double clear = quote->rows < SEVERAL_ROWS           ? 0.55
                   : !usual && quote->rows >= MANY_ROWS ? 0.85
                                                        : 0.7;
    if (gap_ratio(quote) < clear && !(usual && layout->rows.timing == TIMING_LINES))
        return quote->columns[quote->inner[quote->gaps[0] < quote->gaps[1]]];
    return usual || quote->gaps[0] == quote->gaps[1] ? quote->columns[quote->inner[1]] : NULL;
}

typedef enum { NO_QUOTE, DOUBTFUL_QUOTE, CERTAIN_QUOTE } Verdict;

/* The share classes of a fund keep close together as well, but at a steady distance. The fewer the
 * rows and the more the columns, the likelier it is that four assets pass by chance. */
static Verdict judge(const Layout *layout, const Quote *quote)
{
    size_t headed = 0;
    for (size_t i = 0; i < QUOTE_COLUMNS; i++)
        headed += quote->columns[i]->role == ROLE_OTHER_FIELD;
    bool is_long = layout->ticker_column != NOWHERE;
    bool few = layout->count <= FEW_COLUMNS;
    bool volume = !is_long && has_volume(layout, quote);
    bool varied = 4 * quote->swaps >= quote->rows && 5 * quote->range_change > quote->range;
    bool linked = gap_ratio(quote) < 0.5 && quote->swaps > 1;
    bool certain = quote->rows >= MANY_ROWS
                       ? varied || linked || (volume && few)
                       : (varied && volume) || (linked && few && quote->rows >= SEVERAL_ROWS);
    if (certain || quote->flat >= 3 || headed >= 2 || (linked && (is_long || layout->one_asset)))
        return CERTAIN_QUOTE;
    return few && (volume || (varied && quote->rows >= SOME_ROWS)) ? DOUBTFUL_QUOTE : NO_QUOTE;
}

static bool reduce_quote(Layout *layout, size_t first, bool headed)
{
    Quote quote = {0};
    if (!gather(layout, first, headed, QUOTE_COLUMNS, &quote))
        return false;
    find_high_and_low(layout, &quote);
    Verdict verdict = quote.high != quote.low && encloses_closely(layout, &quote)
                          ? judge(layout, &quote)
                          : NO_QUOTE;
    if (verdict == NO_QUOTE)
        return false;
    Column *close = verdict == CERTAIN_QUOTE ? find_close(layout, &quote) : NULL;
    ColumnLabel from = column_label(layout, quote.columns[0]->index);
    ColumnLabel to = column_label(layout, quote.columns[QUOTE_COLUMNS - 1]->index);
    NoteLevel level = repeated_warning_level(&layout->doubts);
    if (!close) {
        notes_add(layout->reading.notes, level,
                  "%s to %s look like the open, high, low and close of one asset, but are kept as "
                  "four; if so, head the close 'Close' or name it with --column",
                  from.text, to.text);
        return false;
    }
    notes_add(layout->reading.notes, level,
              "%s to %s hold the open, high, low and close of one asset; only the close is used, "
              "which is %s",
              from.text, to.text, column_label(layout, close->index).text);
    close->role = ROLE_CLOSE;
    for (size_t i = 0; i < QUOTE_COLUMNS; i++)
        if (quote.columns[i] != close)
            quote.columns[i]->index = NOWHERE;
    return true;
}

/* Puts the one of three columns that lies between the others in the place of the open as well. */
static bool repeat_close(const Layout *layout, Quote *quote)
{
    Column *three[] = {quote->columns[0], quote->columns[1], quote->columns[2]};
    for (size_t i = 0; i < COUNT_OF(three); i++) {
        *quote = (Quote){.columns = {three[i], three[(i + 1) % 3], three[(i + 2) % 3], three[i]}};
        find_high_and_low(layout, quote);
        if (quote->inner[0] == 0 && quote->inner[1] == 3 && quote->high != quote->low)
            return true;
    }
    return false;
}

/* With no open to go by, the sign of a close is that it leaps about between the high and the low.
 */
static bool reduce_quote_without_open(Layout *layout, size_t first, bool headed)
{
    Quote quote = {0};
    if (!gather(layout, first, headed, QUOTE_COLUMNS - 1, &quote) ||
        !repeat_close(layout, &quote) || !encloses_closely(layout, &quote) ||
        quote.rows < SOME_ROWS || 4 * quote.crossings < quote.rows ||
        5 * quote.range_change < quote.range)
        return false;
    bool certain = quote.rows >= MANY_ROWS;
    notes_add(
        layout->reading.notes, repeated_warning_level(&layout->doubts),
        "%s and %s look like the high and low of %s, %s",
        column_label(layout, quote.columns[quote.high]->index).text,
        column_label(layout, quote.columns[quote.low]->index).text,
        column_label(layout, quote.columns[0]->index).text,
        certain ? "which alone is used, as the close"
                : "but are kept as assets; if so, head that one 'Close' or name it with --column");
    if (certain) {
        quote.columns[0]->role = ROLE_CLOSE;
        quote.columns[quote.high]->index = NOWHERE;
        quote.columns[quote.low]->index = NOWHERE;
    }
    return certain;
}

/* Counts of rows on which a column compares so with a close. */
typedef struct {
    size_t rows, fractions, close_fractions, not_prices, near, in_step;
} Likeness;

static Likeness compare_with_close(const Layout *layout, size_t column, size_t close, double move)
{
    Likeness likeness = {0};
    double last_ratio = NAN;
    for (size_t row = 0; row < size_min(layout->sheet->height, MOST_ROWS); row++) {
        const char *cell = sheet_cell(layout->sheet, row, column);
        double price = layout_figure(layout, row, close);
        if (numeral_is_missing(cell) || !(price > 0))
            continue;
        double value = layout_figure(layout, row, column);
        double ratio = log(value / price);
        likeness.rows++;
        likeness.fractions += value != floor(value);
        likeness.close_fractions += price != floor(price);
        likeness.not_prices += !(value > 0) || strchr(cell, '%');
        likeness.near += fabs(ratio) < 3 * move;
        likeness.in_step += fabs(ratio - last_ratio) < 0.05 * move;
        last_ratio = ratio;
    }
    return likeness;
}

/* It moves with the close but for dividends and splits, and ends where the close does. */
static bool is_adjusted_close(const Layout *layout, size_t column, size_t close, Likeness likeness)
{
    size_t last = layout->sheet->height - 1;
    size_t newest = layout->rows.times[0] > layout->rows.times[last] ? 0 : last;
    double ratio = layout_figure(layout, newest, column) / layout_figure(layout, newest, close);
    return 5 * (likeness.in_step + 1) >= 4 * likeness.rows && ratio > 0.9 && ratio < 1.001 &&
           likeness.not_prices == 0;
}

/* What a column beside a quote holds, in words; NULL if it may be another asset. */
static const char *describe_beside_close(const Layout *layout, size_t column, Likeness likeness,
                                         double move)
{
    double size = log_changes(layout, column).size;
    bool whole = likeness.fractions == 0;
    if (5 * likeness.not_prices > likeness.rows)
        return "its change, or another figure that is no price";
    if (whole ? likeness.close_fractions > 0 || size > 3 * move : size > fmax(4 * move, 0.05))
        return "its volume, or another count";
    return 5 * likeness.near > 4 * likeness.rows ? "another of its prices" : NULL;
}

/* Returns the close, or the adjusted close that has replaced it. */
static Column *check_beside_close(Layout *layout, Column *column, Column *close)
{
    double move = log_changes(layout, close->index).size;
    Likeness likeness = compare_with_close(layout, column->index, close->index, move);
    ColumnLabel label = column_label(layout, column->index);
    if (likeness.rows > 0 && is_adjusted_close(layout, column->index, close->index, likeness)) {
        notes_add(layout->reading.notes, NOTE_WARNING,
                  "%s holds its adjusted close, which is used instead", label.text);
        column->role = ROLE_CLOSE;
        close->index = NOWHERE;
        return column;
    }
    const char *what = describe_beside_close(layout, column->index, likeness, move);
    if (what) {
        notes_add(layout->reading.notes, repeated_warning_level(&layout->doubts),
                  "ignored: %s, which stands beside a quote and holds %s", label.text, what);
        column->index = NOWHERE;
    }
    return close;
}

/* A column belongs to the quote on its left, or else to the first. A long table has one asset
 * in a row. */
static void check_other_columns(Layout *layout)
{
    Column *close = layout->columns;
    while (close->role != ROLE_CLOSE)
        close++;
    for (Column *column = layout->columns; column < layout->columns + layout->count; column++) {
        if (column->index != NOWHERE && column->role == ROLE_CLOSE)
            close = column;
        else if (column->empty || heading_is_beside_figure(column->role) ||
                 layout->ticker_column != NOWHERE)
            column->index = NOWHERE;
        else if (column->index != NOWHERE)
            close = check_beside_close(layout, column, close);
    }
}

void quote_columns_reduce(Layout *layout)
{
    if (layout_count_roles(layout, ROLE_CLOSE, ROLE_CHOSEN) > 0 || layout->reading.options->column)
        return;
    bool headed = layout_count_roles(layout, ROLE_RETURN, ROLE_PRICE) > 0;
    size_t quotes = 0;
    for (size_t i = 0; i + QUOTE_COLUMNS <= layout->count; i++)
        quotes += reduce_quote(layout, i, headed);
    bool unexplained = quotes == 0 && layout->doubts == 0 && layout->count <= FEW_COLUMNS;
    for (size_t i = 0; unexplained && i + QUOTE_COLUMNS - 1 <= layout->count; i++)
        quotes += reduce_quote_without_open(layout, i, headed);
    if (quotes == 0)
        return;
    if (layout->count <= COLUMNS_A_QUOTE * quotes)
        check_other_columns(layout);
    layout_remove_marked(layout);
    layout->quotes_found = true;
    if (layout->count == 1 && layout->ticker_column == NOWHERE) {
        layout->form = "the history of one asset";
        layout->columns[0].name_length = 0;
    }
}
