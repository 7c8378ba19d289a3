#include "io/table/history/repeated_dates.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

typedef struct {
    Observation observation;
    size_t order; /* in the file */
} Numbered;

/* Figures that were given again, and the time of the first. */
typedef struct {
    size_t count;
    Timestamp time;
} Repeats;

static int by_time_then_order(const void *a, const void *b)
{
    const Numbered *first = a;
    const Numbered *second = b;
    if (first->observation.time != second->observation.time)
        return first->observation.time > second->observation.time ? 1 : -1;
    return (first->order > second->order) - (first->order < second->order);
}

/* Figures of one date keep their order. False if memory runs out. */
static bool sort_series(Series *series)
{
    size_t sorted = 1;
    while (sorted < series->count && series->items[sorted].time >= series->items[sorted - 1].time)
        sorted++;
    if (sorted >= series->count)
        return true;
    Numbered *numbered = memory_array(series->count, sizeof(Numbered));
    if (!numbered)
        return false;
    for (size_t t = 0; t < series->count; t++)
        numbered[t] = (Numbered){series->items[t], t};
    qsort(numbered, series->count, sizeof(Numbered), by_time_then_order);
    for (size_t t = 0; t < series->count; t++)
        series->items[t] = numbered[t].observation;
    free(numbered);
    return true;
}

/* `repeats` counts equal figures, and then different ones. */
static void keep_last_of_each_date(Series *series, Repeats repeats[2])
{
    size_t kept = 0;
    for (size_t t = 0; t < series->count; t++) {
        Observation next = series->items[t];
        if (kept > 0 && series->items[kept - 1].time == next.time) {
            Repeats *kind = &repeats[series->items[--kept].value != next.value];
            kind->time = kind->count++ == 0 ? next.time : kind->time;
        }
        series->items[kept++] = next;
    }
    series->count = kept;
}

/* `index` is the series' place among those of the layout. */
static bool refuse_repeat(const Layout *layout, const Series *series, size_t index, Repeats repeats,
                          Error *error)
{
    const Sheet *sheet = layout->sheet;
    size_t tickers = layout->ticker_column;
    size_t figures = layout->columns[tickers == NOWHERE ? index : 0].index;
    size_t rows[2] = {0, 0};
    for (size_t row = 0, found = 0; row < sheet->height && found < 2; row++) {
        double value = layout_figure(layout, row, figures);
        if (layout->rows.times[row] == repeats.time && !isnan(value) &&
            (tickers == NOWHERE || strcmp(series->name, sheet_cell(sheet, row, tickers)) == 0) &&
            (found == 0 || value != layout_figure(layout, rows[0], figures)))
            rows[found++] = row;
    }
    size_t column = layout->rows.columns[0];
    Place first = sheet_place(sheet, rows[0], column);
    bool turned = sheet->turned_from > 0;
    bool usual = tickers == NOWHERE && repeats.count > 2 && 2 * repeats.count >= series->count;
    return sheet_fail(
        sheet, rows[1], column, error,
        "the date '%.40s' is repeated%s%.80s; it is also in %s %zu, with another figure; %s",
        sheet_cell(sheet, rows[1], column), tickers != NOWHERE ? " for " : "",
        tickers != NOWHERE ? series->name : "", turned ? "column" : "line",
        turned ? first.column : first.line,
        usual ? "most dates have several rows, so add a column of tickers or of times, or say "
                "--keep-last"
              : "--keep-last uses the later one");
}

bool repeated_dates_resolve(History *history, size_t first, const Layout *layout, Error *error)
{
    Repeats repeats[2] = {{0}, {0}};
    for (size_t i = first; i < history->count; i++) {
        if (!sort_series(&history->series[i]))
            return error_no_memory(error);
        keep_last_of_each_date(&history->series[i], repeats);
        if (repeats[1].count > 0 && !layout->reading.options->keep_last)
            return refuse_repeat(layout, &history->series[i], i - first, repeats[1], error);
    }
    if (repeats[0].count > 0)
        notes_add(
            layout->reading.notes, NOTE_WARNING,
            "a date that is repeated with the same figure counts once, as %s does (cells: %zu)",
            history_when(history->timing, repeats[0].time).text, repeats[0].count);
    if (repeats[1].count > 0)
        notes_add(
            layout->reading.notes, NOTE_WARNING,
            "a date that is repeated with another figure keeps the last, as %s does (cells: %zu)",
            history_when(history->timing, repeats[1].time).text, repeats[1].count);
    return true;
}
