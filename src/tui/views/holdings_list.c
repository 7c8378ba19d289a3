#include "tui/views/holdings_list.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "problem/portfolio/exposure.h"
#include "tui/widgets/pane.h"

enum { WEIGHT_WIDTH = 5, CHANGE_WIDTH = 5, NAME_SIZE = 96 };

typedef enum { ROW_HEADING, ROW_WEIGHT, ROW_LIMIT } RowKind;

typedef struct {
    RowKind kind;
    char name[NAME_SIZE];
    double value;
    double today; /* for ROW_WEIGHT */
    const StatedLimit *limit;
    size_t order;
} Row;

typedef struct {
    const ProblemSummary *summary;
    const Holding *holdings;
    Row *rows;
    size_t count, capacity;
} Listing;

/* A row is dropped if memory runs out. */
static void add_row(Listing *listing, const char *name, Row row)
{
    text_format(row.name, sizeof row.name, "%s", name);
    row.order = listing->count;
    if (memory_reserve(&listing->rows, &listing->capacity, listing->count + 1, sizeof(Row)))
        listing->rows[listing->count++] = row;
}

static int compare_rows(const void *a, const void *b)
{
    const Row *first = a;
    const Row *second = b;
    if (first->value != second->value)
        return first->value > second->value ? -1 : 1;
    return first->order < second->order ? -1 : 1;
}

static void sort_from(Listing *listing, size_t first)
{
    if (listing->count > first)
        qsort(listing->rows + first, listing->count - first, sizeof(Row), compare_rows);
}

static void add_assets(Listing *listing)
{
    const ProblemSummary *summary = listing->summary;
    size_t held = summary_held(summary, listing->holdings);
    for (size_t i = 0; i < held; i++) {
        const Asset *asset = &summary->assets[listing->holdings[i].asset];
        add_row(listing, asset->name,
                (Row){ROW_WEIGHT, .value = summary_weight(summary, listing->holdings[i]),
                      .today = asset->current});
    }
    sort_from(listing, 0);
    for (size_t i = 0; i < summary->asset_count + summary->sold_count; i++) {
        const Asset *asset = i < summary->asset_count ? &summary->assets[i]
                                                      : &summary->sold[i - summary->asset_count];
        if (asset->current > 0 && holdings_find(listing->holdings, held, i) == held)
            add_row(listing, asset->name, (Row){ROW_WEIGHT, .today = asset->current});
    }
}

static void add_groups(Listing *listing, size_t index)
{
    const ProblemSummary *summary = listing->summary;
    const AttributeColumn *column = &summary->attributes->columns[index];
    double *today =
        column->group_count > 0 ? memory_array(column->group_count, sizeof(double)) : NULL;
    if (!today)
        return;
    for (size_t i = 0; i < summary->asset_count; i++)
        if (!isnan(column->values[i]))
            today[(size_t)column->values[i]] += summary->assets[i].current;
    add_row(listing, column->name, (Row){.kind = ROW_HEADING});
    size_t first = listing->count;
    for (size_t group = 0; group < column->group_count; group++) {
        double weight = exposure_of_group(summary, listing->holdings, index, group);
        if (weight > 0 || today[group] > 0)
            add_row(listing, column->groups[group],
                    (Row){ROW_WEIGHT, .value = weight, .today = today[group]});
    }
    sort_from(listing, first);
    free(today);
}

/* The bounds of single assets and groups can be many, and their weights are listed already. */
static void add_limits(Listing *listing)
{
    const ProblemSummary *summary = listing->summary;
    size_t first = listing->count;
    for (size_t i = 0; i < summary->limits.count; i++) {
        const StatedLimit *limit = &summary->limits.items[i];
        if (limit->kind != LIMIT_SCORE && limit->kind != LIMIT_TURNOVER &&
            !exposure_binds(summary, listing->holdings, limit))
            continue;
        char name[NAME_SIZE];
        exposure_name(summary, limit, name, sizeof name);
        if (listing->count == first)
            add_row(listing, "Limits (* binds)", (Row){.kind = ROW_HEADING});
        add_row(listing, name,
                (Row){ROW_LIMIT, .value = exposure_of_limit(summary, listing->holdings, limit),
                      .limit = limit});
    }
}

static void draw_weight(const Listing *listing, const Row *row, int name_width, Canvas canvas)
{
    size_t lots = listing->summary->total_lots;
    int decimals = 100 % lots == 0 ? 0 : 1000 % lots == 0 ? 1 : 2;
    char text[32];
    if (summary_has_current(listing->summary)) {
        double change = 100 * (row->value - row->today);
        text_format(text, sizeof text, fabs(change) < 0.5 ? "=" : "%+.0f%%", change);
        canvas_text_right(canvas_take_right(&canvas, CHANGE_WIDTH), 0,
                          change > 0 ? STYLE_GOOD : STYLE_MUTED, text);
    }
    text_format(text, sizeof text, "%.*f%%", decimals, 100 * row->value);
    canvas_text_right(canvas_take_right(&canvas, WEIGHT_WIDTH + decimals), 0, STYLE_STRONG, text);
    canvas_text(canvas_take_left(&canvas, name_width), 0, 0,
                row->value > 0 ? STYLE_TEXT : STYLE_MUTED, row->name);
    canvas_take_left(&canvas, 1);
    pane_bar(canvas, STYLE_FRONT, row->value / listing->rows[0].value);
}

static void draw_row(const Listing *listing, const Row *row, int name_width, Canvas canvas)
{
    if (row->kind == ROW_HEADING) {
        pane_heading(&canvas, row->name);
    } else if (row->kind == ROW_WEIGHT) {
        draw_weight(listing, row, name_width, canvas);
    } else {
        bool score = row->limit->kind == LIMIT_SCORE;
        pane_fact(&canvas, row->name, "%.4g%s%c", row->value * (score ? 1 : 100), score ? "" : "%",
                  exposure_binds(listing->summary, listing->holdings, row->limit) ? '*' : ' ');
    }
}

/* If some rows are out of sight below, the last one says so. */
static void draw_rows(const Listing *listing, int first, Canvas pane)
{
    int count = (int)listing->count;
    int end = count - first <= pane.height ? count : first + pane.height - 1;
    int name_width = 4;
    for (int i = first; i < end; i++)
        if (listing->rows[i].kind == ROW_WEIGHT)
            name_width = int_max(name_width, canvas_text_width(pane, listing->rows[i].name));
    name_width = int_min(name_width, pane.width / 2);
    for (int i = first; i < end; i++)
        draw_row(listing, &listing->rows[i], name_width, canvas_take_top(&pane, 1));
    const ProblemSummary *summary = listing->summary;
    int held = (int)summary_held(summary, listing->holdings);
    if (end < held)
        canvas_format(pane, 0, 0, STYLE_MUTED, "%d more held: PgDn", held - end);
    else if (end < count)
        canvas_text(pane, 0, 0, STYLE_MUTED, "more: PgDn");
}

void holdings_list_draw(const ProblemSummary *summary, const Holding *holdings, int *scroll,
                        Canvas pane)
{
    Listing listing = {summary, holdings, .rows = NULL};
    add_assets(&listing);
    for (size_t i = 0; summary->attributes && i < summary->attributes->column_count; i++)
        add_groups(&listing, i);
    add_limits(&listing);
    *scroll = int_clamp(*scroll, 0, (int)listing.count - int_max(pane.height, 1));
    if (listing.rows)
        draw_rows(&listing, *scroll, pane);
    free(listing.rows);
}
