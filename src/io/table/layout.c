#include "io/table/layout.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/table/dates.h"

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
        if (numeral_is_missing(cell))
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
    if (role >= ROLE_PERIOD && role <= ROLE_DAY && !heading_may_be_ticker(heading))
        return true;
    if (!timeline_is_counter(sheet, column))
        return false;
    bool named = role == ROLE_ROW_NUMBER || role == ROLE_NAME;
    bool leading = column == 0 && (named || survey->timeline->columns[0] != SHEET_NONE);
    double from = strtod(first, NULL);
    double to = strtod(last, NULL);
    bool counts_rows = (from < to ? to : from) <= (double)sheet->height;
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
        if (timeline_uses(survey->timeline, column))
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

static size_t count_roles(const Layout *layout, Role least, Role most)
{
    size_t count = 0;
    for (size_t i = 0; i < layout->count; i++)
        count += layout->tracks[i].role >= least && layout->tracks[i].role <= most;
    return count;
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

static bool find_ticker_column(Survey *survey, Error *error)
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
    bool is_long =
        named && (layout->count == 1 || count_roles(layout, ROLE_VALUE, ROLE_CHOSEN) > 0);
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

/* Of merged cells, only the first has the text. */
static const char *merged_upper_heading(const Sheet *sheet, size_t column, size_t from,
                                        const char *last)
{
    for (; from <= column; from++)
        if (*sheet_upper_heading(sheet, from) != '\0')
            last = sheet_upper_heading(sheet, from);
    return last;
}

static bool has_fields_above(const Survey *survey)
{
    const Layout *layout = survey->layout;
    size_t cells = 0;
    size_t fields = 0;
    size_t figures = 0;
    for (size_t i = 0; i < layout->count; i++) {
        const char *upper = sheet_upper_heading(survey->sheet, layout->tracks[i].column);
        Role role = heading_role(upper, survey->chosen);
        cells += *upper != '\0';
        fields += heading_is_field(role);
        figures += heading_is_figure(role);
    }
    return figures > 0 && 2 * fields > cells &&
           fields * layout->count > count_roles(layout, ROLE_VALUE, ROLE_VOLUME) * cells;
}

/* A title may have several cells too, but then no field comes twice below it. */
static bool has_tickers_above(const Survey *survey)
{
    const Layout *layout = survey->layout;
    const char *first = sheet_upper_heading(survey->sheet, layout->tracks[0].column);
    bool one_ticker = count_roles(layout, ROLE_PRICE, ROLE_CHOSEN) > 0;
    for (size_t i = 0; i < layout->count; i++)
        one_ticker &=
            strcmp(sheet_upper_heading(survey->sheet, layout->tracks[i].column), first) == 0;
    bool repeated = false;
    for (Role role = ROLE_VALUE; role <= ROLE_CHOSEN; role++)
        repeated |= count_roles(layout, role, role) > 1;
    return one_ticker || repeated;
}

/* yfinance and pandas put the field in one row of headings and the ticker in another. */
static bool read_two_rows(const Survey *survey)
{
    Layout *layout = survey->layout;
    const Sheet *sheet = survey->sheet;
    if (layout->count == 0 || *sheet_upper_heading(sheet, layout->tracks[0].column) == '\0')
        return false;
    bool fields_above = has_fields_above(survey);
    if (!fields_above && !has_tickers_above(survey)) {
        if (*sheet_upper_heading(sheet, layout->tracks[layout->count - 1].column) != '\0' &&
            layout->count > 1)
            notes_add(survey->notes, NOTE_WARNING,
                      "the headings were taken from line %zu, and not from the line above it",
                      sheet_place(sheet, SHEET_HEADINGS, 0).line);
        return false;
    }
    const char *upper = "";
    for (size_t i = 0; i < layout->count; i++) {
        Track *track = &layout->tracks[i];
        upper = merged_upper_heading(sheet, track->column, i > 0 ? track[-1].column : 0, upper);
        if (fields_above)
            track->role = heading_role(upper, survey->chosen);
        else
            track->name = upper;
        track->name_length = strlen(track->name);
    }
    return true;
}

/* One heading in a few may end in "Price" or start with "High" by chance; most cannot. */
static bool split_headings(const Survey *survey)
{
    Layout *layout = survey->layout;
    size_t fields = 0;
    size_t figures = 0;
    for (size_t i = 0; i < layout->count; i++) {
        const Track *track = &layout->tracks[i];
        Role role = heading_is_field(track->role) ? ROLE_NONE
                                                  : heading_split(track->name, survey->chosen).role;
        fields += heading_is_field(role);
        figures += role > ROLE_VALUE && heading_is_figure(role);
    }
    if (figures == 0 || 2 * fields <= layout->count)
        return false;
    for (size_t i = 0; i < layout->count; i++) {
        Track *track = &layout->tracks[i];
        SplitHeading split = heading_split(track->name, survey->chosen);
        track->role = split.role;
        track->name = split.ticker;
        track->name_length = split.length;
    }
    return true;
}

static bool is_one_quote(const Layout *layout, bool one_asset)
{
    size_t companions = count_roles(layout, ROLE_COMPANION, ROLE_VOLUME);
    size_t figures = count_roles(layout, ROLE_VALUE, ROLE_CHOSEN);
    if (count_roles(layout, ROLE_CLOSE, ROLE_CHOSEN) > 0 || (one_asset && layout->count == 1))
        return true;
    bool tickers = companions < 2;
    for (size_t i = 0; i < layout->count; i++)
        tickers &= heading_may_be_ticker(layout->tracks[i].name);
    bool mostly_fields = 2 * (figures + companions) > layout->count + 1;
    return figures > 0 && (one_asset || (!tickers && (mostly_fields || layout->count == 1)));
}

/* Each column is an asset, though LOW and NAV would mean something else in a quote. */
static void take_as_names(const Survey *survey)
{
    Layout *layout = survey->layout;
    for (size_t i = 0; i < layout->count; i++) {
        Track *track = &layout->tracks[i];
        bool field = track->role == ROLE_VOLUME || track->role == ROLE_COMPANION;
        Role part = heading_split(track->name, NULL).role;
        if (part == ROLE_VOLUME && strcasestr(track->name, "volume"))
            track->role = ROLE_VOLUME;
        else if (!field || heading_may_be_ticker(track->name))
            track->role = ROLE_NONE;
    }
}

static void name_tracks(const Survey *survey, bool one_asset)
{
    Layout *layout = survey->layout;
    bool is_long = layout->ticker_column != SHEET_NONE;
    if (!is_long && read_two_rows(survey)) {
        layout->form = "a table with fields and tickers in two rows of headings";
    } else if (is_long || is_one_quote(layout, one_asset)) {
        layout->form = is_long ? "a long table, with a row for each date and asset"
                               : "the history of one asset";
        for (size_t i = 0; i < layout->count; i++)
            layout->tracks[i].name_length = 0;
    } else if (split_headings(survey)) {
        layout->form = "a table with a field and a ticker in each heading";
    } else {
        layout->form = "a table with a column for each asset";
        take_as_names(survey);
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
    if (heading_is_field(track->role) && !heading_is_figure(track->role))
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

static bool refuse_tie(const Survey *survey, const Track *first, const Track *second, Error *error)
{
    const Sheet *sheet = survey->sheet;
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
static bool choose_tracks(const Survey *survey, Error *error)
{
    Layout *layout = survey->layout;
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
            return refuse_tie(survey, &best, &tracks[first + 1], error);
        tracks[kept++] = best;
    }
    layout->count = kept;
    qsort(tracks, kept, sizeof(Track), by_order);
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

bool layout_find(Layout *layout, const Sheet *sheet, const Timeline *timeline, bool one_asset,
                 Reading reading, Error *error)
{
    *layout = (Layout){memory_array(sheet->width, sizeof(Track)), 0, SHEET_NONE,
                       "a table with a column for each asset, and no headings"};
    if (!layout->tracks)
        return error_no_memory(error);
    Survey survey = {layout, sheet, timeline, reading.options->column, reading.notes, SHEET_NONE};
    list_tracks(&survey);
    if (!find_ticker_column(&survey, error))
        return false;
    if (sheet_has_headings(sheet)) {
        if (!check_headings(&survey, error))
            return false;
        name_tracks(&survey, one_asset);
        if (survey.chosen && count_roles(layout, ROLE_CHOSEN, ROLE_CHOSEN) == 0)
            return error_set(error, "%s: no column of numbers is headed '%s'", sheet->cells.path,
                             survey.chosen);
        if (!choose_tracks(&survey, error))
            return false;
    } else if (layout->count > 1 && (one_asset || layout->ticker_column != SHEET_NONE)) {
        return sheet_fail(
            sheet, 0, layout->tracks[1].column, error,
            "there are several columns of numbers, and no headings to say which holds the prices");
    }
    if (layout->count == 0)
        return sheet_fail(sheet, SHEET_HEADINGS, 0, error, "no column holds prices or returns");
    bool plain =
        layout->tracks[0].name_length > 0 && count_roles(layout, ROLE_VALUE, ROLE_CHOSEN) == 0;
    return note_columns(&survey, plain, error);
}
