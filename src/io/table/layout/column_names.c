#include "io/table/layout/column_names.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* Of merged cells, only the first has the text. */
static const char *merged_upper_heading(const Sheet *sheet, size_t column, size_t from,
                                        const char *last)
{
    for (; from <= column; from++)
        if (*sheet_upper_heading(sheet, from) != '\0')
            last = sheet_upper_heading(sheet, from);
    return last;
}

static bool has_fields_above(const Layout *layout)
{
    size_t cells = 0;
    size_t fields = 0;
    size_t figures = 0;
    for (size_t i = 0; i < layout->count; i++) {
        const char *upper = sheet_upper_heading(layout->sheet, layout->columns[i].index);
        Role role = layout_role(layout, upper);
        cells += *upper != '\0';
        fields += heading_is_field(role);
        figures += heading_is_figure(role);
    }
    return figures > 0 && 2 * fields > cells &&
           fields * layout->count > layout_count_roles(layout, ROLE_VALUE, ROLE_VOLUME) * cells;
}

/* A title may have several cells too, but then no field comes twice below it. */
static bool has_tickers_above(const Layout *layout)
{
    const char *first = sheet_upper_heading(layout->sheet, layout->columns[0].index);
    bool one_ticker = layout_count_roles(layout, ROLE_PRICE, ROLE_CHOSEN) > 0;
    for (size_t i = 0; i < layout->count; i++)
        one_ticker &=
            strcmp(sheet_upper_heading(layout->sheet, layout->columns[i].index), first) == 0;
    bool repeated = false;
    for (Role role = ROLE_VALUE; role <= ROLE_CHOSEN; role++)
        repeated |= layout_count_roles(layout, role, role) > 1;
    return one_ticker || repeated;
}

/* yfinance and pandas put the field in one row of headings and the ticker in another. */
static bool read_two_rows(Layout *layout)
{
    const Sheet *sheet = layout->sheet;
    if (layout->count == 0 || *sheet_upper_heading(sheet, layout->columns[0].index) == '\0')
        return false;
    bool fields_above = has_fields_above(layout);
    if (!fields_above && !has_tickers_above(layout)) {
        if (*sheet_upper_heading(sheet, layout->columns[layout->count - 1].index) != '\0' &&
            (layout->count > 1 || heading_role(sheet_upper_heading(sheet, 0), NULL) == ROLE_DATE))
            notes_add(layout->reading.notes, NOTE_WARNING,
                      "the headings were taken from line %zu, and not from the line above it",
                      sheet_place(sheet, SHEET_HEADINGS, 0).line);
        return false;
    }
    const char *upper = "";
    for (size_t i = 0; i < layout->count; i++) {
        Column *column = &layout->columns[i];
        upper = merged_upper_heading(sheet, column->index, i > 0 ? column[-1].index : 0, upper);
        if (fields_above)
            column->role = layout_role(layout, upper);
        else
            column->name = upper;
        column->name_length = strlen(column->name);
    }
    return true;
}

/* One heading in a few may end in "Price" or start with "High" by chance; most cannot. */
static bool split_headings(Layout *layout)
{
    size_t fields = 0;
    size_t figures = 0;
    for (size_t i = 0; i < layout->count; i++) {
        const Column *column = &layout->columns[i];
        Role role = heading_is_field(column->role)
                        ? ROLE_NONE
                        : heading_split(column->name, layout->reading.options->column).role;
        fields += heading_is_field(role);
        figures += role > ROLE_VALUE && heading_is_figure(role);
    }
    if (figures == 0 || 2 * fields <= layout->count)
        return false;
    for (size_t i = 0; i < layout->count; i++) {
        Column *column = &layout->columns[i];
        SplitHeading split = heading_split(column->name, layout->reading.options->column);
        column->role = split.role;
        column->name = split.ticker;
        column->name_length = split.length;
    }
    return true;
}

static bool is_one_quote(const Layout *layout)
{
    size_t other_fields = layout_count_roles(layout, ROLE_OTHER_FIELD, ROLE_VOLUME);
    size_t figures = layout_count_roles(layout, ROLE_VALUE, ROLE_CHOSEN);
    if (layout_count_roles(layout, ROLE_CLOSE, ROLE_CHOSEN) > 0 ||
        (layout->one_asset && layout->count == 1))
        return true;
    bool tickers = other_fields < 2 && figures < 2;
    for (size_t i = 0; i < layout->count; i++)
        tickers &= heading_may_be_ticker(layout->columns[i].name);
    bool mostly_fields = 2 * (figures + other_fields) > layout->count + 1;
    return figures > 0 &&
           (layout->one_asset || (!tickers && (mostly_fields || layout->count == 1)));
}

static bool is_heading(const Layout *layout, SplitHeading split)
{
    for (size_t i = 0; i < layout->count; i++)
        if (layout->columns[i].name_length == split.length &&
            memcmp(layout->columns[i].name, split.ticker, split.length) == 0)
            return true;
    return false;
}

/* Each column is an asset, though LOW and NAV would mean something else in a quote. "High Yield"
 * is one too, but not "AAPL High" beside "AAPL". */
static void take_as_names(Layout *layout)
{
    for (size_t i = 0; i < layout->count; i++) {
        Column *column = &layout->columns[i];
        SplitHeading split = heading_split(column->name, NULL);
        if (heading_is_beside_figure(split.role) &&
            (strcasestr(column->name, "volume") || is_heading(layout, split)))
            column->role = split.role;
        else if (!heading_is_beside_figure(column->role) || heading_may_be_ticker(column->name))
            column->role = ROLE_NONE;
    }
}

void column_names_read(Layout *layout)
{
    bool is_long = layout->ticker_column != NOWHERE;
    if (!is_long && read_two_rows(layout)) {
        layout->form = "a table with fields and tickers in two rows of headings";
    } else if (is_long || is_one_quote(layout)) {
        layout->form = is_long ? "a long table, with a row for each date and asset"
                               : "the history of one asset";
        for (size_t i = 0; i < layout->count; i++)
            layout->columns[i].name_length = 0;
    } else if (split_headings(layout)) {
        layout->form = "a table with a field and a ticker in each heading";
    } else {
        layout->form = "a table with a column for each asset";
        take_as_names(layout);
    }
}

static int compare_names(const Column *a, const Column *b)
{
    int order = memcmp(a->name, b->name, size_min(a->name_length, b->name_length));
    return order != 0 ? order
                      : (a->name_length > b->name_length) - (a->name_length < b->name_length);
}

/* yfinance gives an empty adjusted close to a ticker that has only a close. */
static int preference(const Column *column)
{
    if (heading_is_beside_figure(column->role))
        return -1;
    int rank = heading_is_figure(column->role) ? (int)column->role : 0;
    return column->empty ? rank : rank + (rank > 0 ? 2 : 1) * (ROLE_CHOSEN + 1);
}

static int by_name_then_preference(const void *a, const void *b)
{
    const Column *first = a;
    const Column *second = b;
    int order = compare_names(first, second);
    order = order != 0 ? order : preference(second) - preference(first);
    return order != 0 ? order : (first->index > second->index) - (first->index < second->index);
}

static int by_order(const void *a, const void *b)
{
    size_t first = ((const Column *)a)->order;
    size_t second = ((const Column *)b)->order;
    return (first > second) - (first < second);
}

static bool refuse_tie(const Layout *layout, const Column *first, const Column *second,
                       Error *error)
{
    const Sheet *sheet = layout->sheet;
    if (first->name_length > 0)
        return sheet_fail(sheet, SHEET_HEADINGS, second->index, error,
                          "the ticker '%.*s' is repeated; it is also in %s %zu",
                          (int)size_min(first->name_length, 80), first->name,
                          sheet->turned_from > 0 ? "line" : "column",
                          sheet->turned_from > 0
                              ? sheet_place(sheet, SHEET_HEADINGS, first->index).line
                              : first->index + 1);
    return sheet_fail(sheet, SHEET_HEADINGS, second->index, error,
                      "both '%.40s' and '%.40s' could hold the prices; name one with --column",
                      sheet_heading(sheet, first->index), sheet_heading(sheet, second->index));
}

bool column_names_choose(Layout *layout, Error *error)
{
    const char *chosen = layout->reading.options->column;
    if (chosen && layout_count_roles(layout, ROLE_CHOSEN, ROLE_CHOSEN) == 0)
        return error_set(error, "%s: no column of numbers is headed '%s'",
                         layout->sheet->cells.path, chosen);
    Column *columns = layout->columns;
    qsort(columns, layout->count, sizeof(Column), by_name_then_preference);
    size_t kept = 0;
    for (size_t first = 0, end = 0; first < layout->count; first = end) {
        Column best = columns[first];
        for (end = first + 1; end < layout->count && compare_names(&best, &columns[end]) == 0;
             end++)
            best.order = size_min(best.order, columns[end].order);
        if (preference(&best) < 0)
            continue;
        if (end > first + 1 && !best.empty && preference(&columns[first + 1]) == preference(&best))
            return refuse_tie(layout, &best, &columns[first + 1], error);
        columns[kept++] = best;
    }
    layout->count = kept;
    qsort(columns, kept, sizeof(Column), by_order);
    return true;
}
