#include "io/table/naming.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

typedef struct {
    Layout *layout;
    const Sheet *sheet;
    const char *chosen;
    Notes *notes;
} Namer;

/* Of merged cells, only the first has the text. */
static const char *merged_upper_heading(const Sheet *sheet, size_t column, size_t from,
                                        const char *last)
{
    for (; from <= column; from++)
        if (*sheet_upper_heading(sheet, from) != '\0')
            last = sheet_upper_heading(sheet, from);
    return last;
}

static bool has_fields_above(const Namer *namer)
{
    const Layout *layout = namer->layout;
    size_t cells = 0;
    size_t fields = 0;
    size_t figures = 0;
    for (size_t i = 0; i < layout->count; i++) {
        const char *upper = sheet_upper_heading(namer->sheet, layout->tracks[i].column);
        Role role = heading_role(upper, namer->chosen);
        cells += *upper != '\0';
        fields += heading_is_field(role);
        figures += heading_is_figure(role);
    }
    return figures > 0 && 2 * fields > cells &&
           fields * layout->count > layout_count_roles(layout, ROLE_VALUE, ROLE_VOLUME) * cells;
}

/* A title may have several cells too, but then no field comes twice below it. */
static bool has_tickers_above(const Namer *namer)
{
    const Layout *layout = namer->layout;
    const char *first = sheet_upper_heading(namer->sheet, layout->tracks[0].column);
    bool one_ticker = layout_count_roles(layout, ROLE_PRICE, ROLE_CHOSEN) > 0;
    for (size_t i = 0; i < layout->count; i++)
        one_ticker &=
            strcmp(sheet_upper_heading(namer->sheet, layout->tracks[i].column), first) == 0;
    bool repeated = false;
    for (Role role = ROLE_VALUE; role <= ROLE_CHOSEN; role++)
        repeated |= layout_count_roles(layout, role, role) > 1;
    return one_ticker || repeated;
}

/* yfinance and pandas put the field in one row of headings and the ticker in another. */
static bool read_two_rows(const Namer *namer)
{
    Layout *layout = namer->layout;
    const Sheet *sheet = namer->sheet;
    if (layout->count == 0 || *sheet_upper_heading(sheet, layout->tracks[0].column) == '\0')
        return false;
    bool fields_above = has_fields_above(namer);
    if (!fields_above && !has_tickers_above(namer)) {
        if (*sheet_upper_heading(sheet, layout->tracks[layout->count - 1].column) != '\0' &&
            (layout->count > 1 || heading_role(sheet_upper_heading(sheet, 0), NULL) == ROLE_DATE))
            notes_add(namer->notes, NOTE_WARNING,
                      "the headings were taken from line %zu, and not from the line above it",
                      sheet_place(sheet, SHEET_HEADINGS, 0).line);
        return false;
    }
    const char *upper = "";
    for (size_t i = 0; i < layout->count; i++) {
        Track *track = &layout->tracks[i];
        upper = merged_upper_heading(sheet, track->column, i > 0 ? track[-1].column : 0, upper);
        if (fields_above)
            track->role = heading_role(upper, namer->chosen);
        else
            track->name = upper;
        track->name_length = strlen(track->name);
    }
    return true;
}

/* One heading in a few may end in "Price" or start with "High" by chance; most cannot. */
static bool split_headings(const Namer *namer)
{
    Layout *layout = namer->layout;
    size_t fields = 0;
    size_t figures = 0;
    for (size_t i = 0; i < layout->count; i++) {
        const Track *track = &layout->tracks[i];
        Role role = heading_is_field(track->role) ? ROLE_NONE
                                                  : heading_split(track->name, namer->chosen).role;
        fields += heading_is_field(role);
        figures += role > ROLE_VALUE && heading_is_figure(role);
    }
    if (figures == 0 || 2 * fields <= layout->count)
        return false;
    for (size_t i = 0; i < layout->count; i++) {
        Track *track = &layout->tracks[i];
        SplitHeading split = heading_split(track->name, namer->chosen);
        track->role = split.role;
        track->name = split.ticker;
        track->name_length = split.length;
    }
    return true;
}

static bool is_one_quote(const Layout *layout, bool one_asset)
{
    size_t companions = layout_count_roles(layout, ROLE_COMPANION, ROLE_VOLUME);
    size_t figures = layout_count_roles(layout, ROLE_VALUE, ROLE_CHOSEN);
    if (layout_count_roles(layout, ROLE_CLOSE, ROLE_CHOSEN) > 0 ||
        (one_asset && layout->count == 1))
        return true;
    bool tickers = companions < 2 && figures < 2;
    for (size_t i = 0; i < layout->count; i++)
        tickers &= heading_may_be_ticker(layout->tracks[i].name);
    bool mostly_fields = 2 * (figures + companions) > layout->count + 1;
    return figures > 0 && (one_asset || (!tickers && (mostly_fields || layout->count == 1)));
}

static bool is_heading(const Layout *layout, SplitHeading split)
{
    for (size_t i = 0; i < layout->count; i++)
        if (layout->tracks[i].name_length == split.length &&
            memcmp(layout->tracks[i].name, split.ticker, split.length) == 0)
            return true;
    return false;
}

/* Each column is an asset, though LOW and NAV would mean something else in a quote. "High Yield"
 * is one too, but not "AAPL High" beside "AAPL". */
static void take_as_names(const Namer *namer)
{
    Layout *layout = namer->layout;
    for (size_t i = 0; i < layout->count; i++) {
        Track *track = &layout->tracks[i];
        SplitHeading split = heading_split(track->name, NULL);
        if (heading_is_beside_figure(split.role) &&
            (strcasestr(track->name, "volume") || is_heading(layout, split)))
            track->role = split.role;
        else if (!heading_is_beside_figure(track->role) || heading_may_be_ticker(track->name))
            track->role = ROLE_NONE;
    }
}

static void name_tracks(const Namer *namer, bool one_asset)
{
    Layout *layout = namer->layout;
    bool is_long = layout->ticker_column != SHEET_NONE;
    if (!is_long && read_two_rows(namer)) {
        layout->form = "a table with fields and tickers in two rows of headings";
    } else if (is_long || is_one_quote(layout, one_asset)) {
        layout->form = is_long ? "a long table, with a row for each date and asset"
                               : "the history of one asset";
        for (size_t i = 0; i < layout->count; i++)
            layout->tracks[i].name_length = 0;
    } else if (split_headings(namer)) {
        layout->form = "a table with a field and a ticker in each heading";
    } else {
        layout->form = "a table with a column for each asset";
        take_as_names(namer);
    }
}

static int compare_names(const Track *a, const Track *b)
{
    int order = memcmp(a->name, b->name, size_min(a->name_length, b->name_length));
    return order != 0 ? order
                      : (a->name_length > b->name_length) - (a->name_length < b->name_length);
}

/* yfinance gives an empty adjusted close to a ticker that has only a close. */
static int merit(const Track *track)
{
    if (heading_is_beside_figure(track->role))
        return -1;
    int rank = heading_is_figure(track->role) ? (int)track->role : 0;
    return track->empty ? rank : rank + (rank > 0 ? 2 : 1) * (ROLE_CHOSEN + 1);
}

static int by_name_then_merit(const void *a, const void *b)
{
    const Track *first = a;
    const Track *second = b;
    int order = compare_names(first, second);
    order = order != 0 ? order : merit(second) - merit(first);
    return order != 0 ? order : (first->column > second->column) - (first->column < second->column);
}

static int by_order(const void *a, const void *b)
{
    size_t first = ((const Track *)a)->order;
    size_t second = ((const Track *)b)->order;
    return (first > second) - (first < second);
}

static bool refuse_tie(const Namer *namer, const Track *first, const Track *second, Error *error)
{
    const Sheet *sheet = namer->sheet;
    if (first->name_length > 0)
        return sheet_fail(sheet, SHEET_HEADINGS, second->column, error,
                          "the ticker '%.*s' is repeated; it is also in %s %zu",
                          (int)size_min(first->name_length, 80), first->name,
                          sheet->turned_from > 0 ? "line" : "column",
                          sheet->turned_from > 0
                              ? sheet_place(sheet, SHEET_HEADINGS, first->column).line
                              : first->column + 1);
    return sheet_fail(sheet, SHEET_HEADINGS, second->column, error,
                      "both '%.40s' and '%.40s' could hold the prices; name one with --column",
                      sheet_heading(sheet, first->column), sheet_heading(sheet, second->column));
}

/* Keeps the best column of each asset. */
static bool choose_tracks(const Namer *namer, Error *error)
{
    Layout *layout = namer->layout;
    Track *tracks = layout->tracks;
    qsort(tracks, layout->count, sizeof(Track), by_name_then_merit);
    size_t kept = 0;
    for (size_t first = 0, end = 0; first < layout->count; first = end) {
        Track best = tracks[first];
        for (end = first + 1; end < layout->count && compare_names(&best, &tracks[end]) == 0; end++)
            best.order = size_min(best.order, tracks[end].order);
        if (merit(&best) < 0)
            continue;
        if (end > first + 1 && !best.empty && merit(&tracks[first + 1]) == merit(&best))
            return refuse_tie(namer, &best, &tracks[first + 1], error);
        tracks[kept++] = best;
    }
    layout->count = kept;
    qsort(tracks, kept, sizeof(Track), by_order);
    return true;
}

bool naming_apply(Layout *layout, const Sheet *sheet, bool one_asset, Reading reading, Error *error)
{
    Namer namer = {layout, sheet, reading.options->column, reading.notes};
    name_tracks(&namer, one_asset);
    if (namer.chosen && layout_count_roles(layout, ROLE_CHOSEN, ROLE_CHOSEN) == 0)
        return error_set(error, "%s: no column of numbers is headed '%s'", sheet->cells.path,
                         namer.chosen);
    return choose_tracks(&namer, error);
}
