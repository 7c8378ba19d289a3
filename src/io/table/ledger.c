#include "io/table/ledger.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/table/layout.h"
#include "market/market.h"

enum { CELLS_A_REPORT = 1 << 18 };

/* One sheet on its way into a ledger. */
typedef struct {
    Ledger *ledger;
    const Sheet *sheet;
    Timeline timeline;
    Layout layout;
    size_t first_series; /* the first that this sheet adds */
    Reading reading;
} Entry;

/* The place in `by_name` where the name is, or belongs. */
static size_t find_name(const Ledger *ledger, const char *name, bool *found)
{
    size_t low = 0;
    size_t high = ledger->history.count;
    *found = false;
    while (low < high) {
        size_t middle = (low + high) / 2;
        int order = strcmp(name, ledger->history.series[ledger->by_name[middle]].name);
        *found = order == 0;
        if (*found)
            return middle;
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

static bool make_room(Ledger *ledger)
{
    History *history = &ledger->history;
    size_t needed = history->count + 1;
    return memory_reserve(&history->series, &history->capacity, needed, sizeof(Series)) &&
           memory_reserve(&ledger->provenances, &ledger->provenance_capacity, needed,
                          sizeof(Provenance)) &&
           memory_reserve(&ledger->by_name, &ledger->by_name_capacity, needed, sizeof(size_t));
}

static bool check_name(const Entry *entry, const char *name, size_t row, size_t column,
                       Error *error)
{
    const Ledger *ledger = entry->ledger;
    bool found = false;
    size_t place = find_name(ledger, name, &found);
    if (found)
        return sheet_fail(entry->sheet, row, column, error,
                          "the ticker '%.80s' is repeated; it is also in %s", name,
                          ledger->provenances[ledger->by_name[place]].path);
    return ledger->history.count < MARKET_MAX_ASSETS ||
           sheet_fail(entry->sheet, row, column, error,
                      "there are more assets than the limit of %d", MARKET_MAX_ASSETS);
}

/* Takes the name, which is NULL if memory ran out. The row and column are where it stands. */
static bool add_series(const Entry *entry, char *name, const Track *track, size_t row,
                       size_t column, Error *error)
{
    Ledger *ledger = entry->ledger;
    History *history = &ledger->history;
    bool ready = name && make_room(ledger) ? check_name(entry, name, row, column, error)
                                           : error_no_memory(error);
    if (!ready) {
        free(name);
        return false;
    }
    bool found = false;
    size_t place = find_name(ledger, name, &found);
    memmove(ledger->by_name + place + 1, ledger->by_name + place,
            (history->count - place) * sizeof(size_t));
    ledger->by_name[place] = history->count;
    const char *heading = sheet_heading(entry->sheet, track->column);
    ledger->provenances[history->count] =
        (Provenance){.path = entry->sheet->cells.path,
                     .role = track->role,
                     .percent_heading = strstr(heading, "(%)") || strstr(heading, " %") ||
                                        strcasestr(heading, "percent")};
    history->series[history->count++] = (Series){.name = name};
    return true;
}

static char *name_of_track(const Entry *entry, size_t index)
{
    const Track *track = &entry->layout.tracks[index];
    char *name = NULL;
    if (track->name_length == 0 && entry->layout.count == 1)
        return source_name(entry->sheet->cells.path);
    if (track->name_length == 0)
        return asprintf(&name, "A%zu", index + 1) < 0 ? NULL : name;
    name = strndup(track->name, track->name_length);
    for (size_t i = 0; name && name[i]; i++)
        if (name[i] == '\n')
            name[i] = ' ';
    return name;
}

static bool add_tracks(const Entry *entry, Error *error)
{
    const Layout *layout = &entry->layout;
    if (layout->count > MARKET_MAX_ASSETS)
        return sheet_fail(entry->sheet, SHEET_HEADINGS, layout->tracks[MARKET_MAX_ASSETS].column,
                          error, "%zu assets are more than the limit of %d", layout->count,
                          MARKET_MAX_ASSETS);
    for (size_t i = 0; i < layout->count; i++) {
        const Track *track = &layout->tracks[i];
        if (!add_series(entry, name_of_track(entry, i), track, SHEET_HEADINGS, track->column,
                        error))
            return false;
        Series *series = &entry->ledger->history.series[entry->first_series + i];
        if (!track->empty && !memory_reserve(&series->items, &series->capacity,
                                             entry->sheet->height, sizeof(Observation)))
            return error_no_memory(error);
    }
    return true;
}

static bool series_of_row(const Entry *entry, size_t row, size_t *index, Error *error)
{
    const Ledger *ledger = entry->ledger;
    size_t column = entry->layout.ticker_column;
    const char *ticker = sheet_cell(entry->sheet, row, column);
    if (*ticker == '\0')
        return sheet_fail(entry->sheet, row, column, error, "the ticker is missing");
    bool found = false;
    size_t place = find_name(ledger, ticker, &found);
    found = found && ledger->by_name[place] >= entry->first_series;
    *index = found ? ledger->by_name[place] : ledger->history.count;
    return found || add_series(entry, strdup(ticker), &entry->layout.tracks[0], row, column, error);
}

static void witness(Witness *first, const Sheet *sheet, size_t row, size_t column, double value)
{
    if (first->place.line == 0)
        *first = (Witness){sheet_place(sheet, row, column), value};
}

/* CRSP writes a code for why a return is missing, as on an asset's first day: a letter, or one of
 * -44, -55 and so on to -99. */
static bool holds_crsp_returns(const Sheet *sheet, size_t column)
{
    const char *heading = sheet_heading(sheet, column);
    return strcasecmp(heading, "RET") == 0 || strcasecmp(heading, "RETX") == 0;
}

static bool is_letter_code(const char *cell)
{
    return cell[0] >= 'A' && cell[0] <= 'E' && cell[1] == '\0';
}

/* As a percentage, such a number would be a real loss. */
static bool is_number_code(Numeral numeral, const ReadOptions *options)
{
    return numeral.value <= -44 && numeral.value >= -99 && fmod(numeral.value, 11) == 0 &&
           !numeral.percent && options->unit != UNIT_PERCENT;
}

static bool observe(const Entry *entry, size_t index, size_t row, size_t column, Error *error)
{
    const Sheet *sheet = entry->sheet;
    Numeral numeral;
    if (!sheet_number(sheet, row, column, &numeral, error))
        return is_letter_code(sheet_cell(sheet, row, column)) && holds_crsp_returns(sheet, column);
    double value = numeral.value;
    if (isnan(value) ||
        (is_number_code(numeral, entry->reading.options) && holds_crsp_returns(sheet, column)))
        return true;
    bool sentinel = ledger_is_sentinel(value);
    if (entry->reading.options->unit == UNIT_PERCENT && !numeral.percent && !sentinel)
        value /= 100;
    Provenance *provenance = &entry->ledger->provenances[index];
    provenance->percents += numeral.percent;
    provenance->currencies += numeral.currency;
    if (numeral.percent || (value != 0 && !sentinel))
        witness(numeral.percent ? &provenance->first_percent : &provenance->first_bare, sheet, row,
                column, numeral.value);
    if (value <= 0)
        witness(&provenance->first_not_positive, sheet, row, column, numeral.value);
    if (value < -1 && !sentinel)
        witness(&provenance->first_below_minus_one, sheet, row, column, value);
    Series *series = &entry->ledger->history.series[index];
    if (series->count == series->capacity &&
        !memory_reserve(&series->items, &series->capacity, series->count + 1, sizeof(Observation)))
        return error_no_memory(error);
    series->items[series->count++] = (Observation){entry->timeline.times[row], value};
    return true;
}

static bool read_rows(const Entry *entry, Error *error)
{
    const Layout *layout = &entry->layout;
    size_t height = entry->sheet->height;
    size_t rows_a_report = CELLS_A_REPORT / layout->count + 1;
    for (size_t row = 0; row < height; row++) {
        size_t first = entry->first_series;
        if (layout->ticker_column != SHEET_NONE && !series_of_row(entry, row, &first, error))
            return false;
        for (size_t i = 0; i < layout->count; i++)
            if (!observe(entry, first + i, row, layout->tracks[i].column, error))
                return false;
        if (row % rows_a_report == 0 &&
            !progress_report(entry->reading.progress, (double)row / (double)height, error))
            return false;
    }
    return true;
}

/* `ticker` narrows the search in a long table. */
static bool refuse_repeat(const Entry *entry, Timestamp timestamp, const char *ticker, Error *error)
{
    const Sheet *sheet = entry->sheet;
    size_t column = entry->timeline.columns[0];
    size_t rows[2] = {0, 0};
    for (size_t row = 0, found = 0; row < sheet->height && found < 2; row++)
        if (entry->timeline.times[row] == timestamp &&
            (!ticker || strcmp(ticker, sheet_cell(sheet, row, entry->layout.ticker_column)) == 0))
            rows[found++] = row;
    Place first = sheet_place(sheet, rows[0], column);
    bool turned = sheet->turned_from > 0;
    return sheet_fail(
        sheet, rows[1], column, error, "the date '%.40s' is repeated%s%.80s; it is also in %s %zu",
        sheet_cell(sheet, rows[1], column), ticker ? " for " : "", ticker ? ticker : "",
        turned ? "column" : "line", turned ? first.column : first.line);
}

/* A date may repeat even where no asset has two figures for it. */
static bool check_wide_dates(const Entry *entry, Error *error)
{
    size_t height = entry->sheet->height;
    Series dates = {.items = memory_array(height, sizeof(Observation)), .count = height};
    if (!dates.items)
        return error_no_memory(error);
    for (size_t row = 0; row < height; row++)
        dates.items[row].time = entry->timeline.times[row];
    Timestamp repeated = 0;
    bool distinct = history_sort(&dates, &repeated);
    free(dates.items);
    return distinct || refuse_repeat(entry, repeated, NULL, error);
}

static bool sort_series(const Entry *entry, Error *error)
{
    const History *history = &entry->ledger->history;
    for (size_t i = entry->first_series; i < history->count; i++) {
        Timestamp repeated = 0;
        if (!history_sort(&history->series[i], &repeated))
            return refuse_repeat(entry, repeated, history->series[i].name, error);
    }
    return true;
}

static void note_rows(const Entry *entry)
{
    const Sheet *sheet = entry->sheet;
    const Layout *layout = &entry->layout;
    const Timestamp *times = entry->timeline.times;
    if (times[0] > times[sheet->height - 1])
        notes_add(entry->reading.notes, NOTE_FACT, "order: newest first");
    size_t blank_rows = 0;
    for (size_t row = 0; row < sheet->height; row++) {
        size_t i = 0;
        while (i < layout->count &&
               numeral_is_missing(sheet_cell(sheet, row, layout->tracks[i].column)))
            i++;
        blank_rows += i == layout->count;
    }
    if (blank_rows > 0)
        notes_add(entry->reading.notes, NOTE_FACT, "ignored: %zu row%s without any figure",
                  blank_rows, text_plural(blank_rows));
}

static bool enter(Entry *entry, bool one_asset, Error *error)
{
    Ledger *ledger = entry->ledger;
    const Sheet *sheet = entry->sheet;
    if (!timeline_read(&entry->timeline, sheet, entry->reading, error))
        return false;
    Timing timing = entry->timeline.timing;
    if (one_asset &&
        (timing == TIMING_LINES || (entry->first_series > 0 && timing != ledger->history.timing)))
        return error_set(error, "%s: it has no dates, so it cannot be lined up with other files",
                         sheet->cells.path);
    if (!layout_find(&entry->layout, sheet, &entry->timeline, one_asset, entry->reading, error))
        return false;
    ledger->history.timing = timing;
    ledger->form = entry->layout.form;
    if (entry->timeline.order != ORDER_AUTO)
        ledger->date_order = entry->timeline.order;
    note_rows(entry);
    bool is_long = entry->layout.ticker_column != SHEET_NONE;
    return (is_long || (check_wide_dates(entry, error) && add_tracks(entry, error))) &&
           read_rows(entry, error) && sort_series(entry, error);
}

bool ledger_add(Ledger *ledger, Sheet *sheet, bool one_asset, Reading reading, Error *error)
{
    if (!sheet_check_rows(sheet, error))
        return false;
    sheet_turn_if_needed(sheet, reading.notes);
    Entry entry = {.ledger = ledger,
                   .sheet = sheet,
                   .first_series = ledger->history.count,
                   .reading = reading};
    bool entered = enter(&entry, one_asset, error);
    free(entry.timeline.times);
    free(entry.layout.tracks);
    return entered;
}

void ledger_clear(Ledger *ledger)
{
    history_clear(&ledger->history);
    free(ledger->provenances);
    free(ledger->by_name);
    *ledger = (Ledger){0};
}
