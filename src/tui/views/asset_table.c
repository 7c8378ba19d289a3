#include "tui/views/asset_table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/portable.h"
#include "base/text.h"
#include "plot/asset_scatter.h"
#include "tui/dialogues/asset_bounds_prompt.h"
#include "tui/dialogues/prompt.h"

struct AssetRow {
    size_t asset;
    double key;
    const char *name; /* if the order goes by it */
};

static Point point_of(const Market *market, size_t asset)
{
    return (Point){{market_row(market, asset)[asset], -market->means[asset]}};
}

static double sharpe_of(const App *app, Point point)
{
    const Market *market = app_market(app);
    ProblemSummary summary = {.periods_per_year = market->periods_per_year,
                              .benchmark = market->benchmark};
    return pick_sharpe_ratio(&summary, (FigureBasis){app->units.yearly, app->risk_free}, point);
}

static int compare_rows(const void *a, const void *b)
{
    const AssetRow *first = a;
    const AssetRow *second = b;
    int order = first->name ? portable_compare_names(first->name, second->name)
                            : (first->key > second->key) - (first->key < second->key);
    return order ? order : (first->asset > second->asset) - (first->asset < second->asset);
}

/* The best come first. */
static double sort_key(const App *app, size_t asset)
{
    const Market *market = app_market(app);
    Point point = point_of(market, asset);
    double ratio = sharpe_of(app, point);
    const double keys[SORT_COUNT] = {[SORT_MEAN] = point.f2,
                                     [SORT_RISK] = point.f1,
                                     [SORT_SHARPE] = isnan(ratio) ? INFINITY : -ratio};
    return keys[app->data.assets.sort];
}

/* The settings hold the truth about what is left out, and the form can change them too. */
static bool refresh(App *app)
{
    AssetTable *table = &app->data.assets;
    const Market *market = app_market(app);
    if (!table->rows)
        table->rows = memory_array(market->count, sizeof(AssetRow));
    if (!table->excluded)
        table->excluded = memory_array(market->count, sizeof(bool));
    table->count = 0;
    if (!table->rows || !table->excluded)
        return false;
    Error ignored;
    memset(table->excluded, 0, market->count * sizeof(bool));
    market_mark(market, app->settings.excluded, table->excluded, &ignored);
    for (size_t i = 0; i < market->count; i++)
        if (strcasestr(market->names[i], table->search))
            table->rows[table->count++] =
                (AssetRow){i, sort_key(app, i), table->sort == SORT_NAME ? market->names[i] : NULL};
    qsort(table->rows, table->count, sizeof(AssetRow), compare_rows);
    return true;
}

static size_t asset_in_row(const AssetTable *table, size_t row)
{
    if (row >= table->count)
        return ASSET_SCATTER_NONE;
    return table->rows[table->inverted ? table->count - 1 - row : row].asset;
}

static AssetScatter asset_scatter_of(const App *app)
{
    const AssetTable *table = &app->data.assets;
    return (AssetScatter){app_market(app), app->units, table->excluded,
                          asset_in_row(table, table->list.selected)};
}

enum { COLUMN_COUNT = SORT_COUNT - 1 };

static void draw_row(const App *app, size_t index, const Column *columns)
{
    const AssetTable *table = &app->data.assets;
    const Market *market = app_market(app);
    size_t asset = asset_in_row(table, index);
    Projection projection =
        projection_of_portfolios(market->periods_per_year, market->benchmark != NULL, app->units);
    Position position = projection_apply(&projection, point_of(market, asset));
    double ratio = sharpe_of(app, point_of(market, asset));
    char sharpe[32] = "-";
    if (!isnan(ratio))
        text_format(sharpe, sizeof sharpe, "%.3f", fabs(ratio) < 0.0005 ? 0 : ratio);
    Canvas row = list_row(&table->list, index, true);
    bool out = table->excluded[asset];
    canvas_text(canvas_take_left(&row, 1), 0, 0, STYLE_ERROR, out ? "×" : "");
    columns_draw(row, columns, COLUMN_COUNT, out ? STYLE_AXIS : STYLE_TEXT,
                 (const char *[]){market->names[asset],
                                  axis_value(projection.axes.y, position.y).text,
                                  axis_value(projection.axes.x, position.x).text, sharpe});
}

static const char *describe_period(const App *app)
{
    if (app_market(app)->periods_per_year <= 0)
        return "Figures are for one period of the data.";
    return app->units.yearly ? "Figures are for a year; y shows them for one period of the data."
                             : "Figures are for one period of the data; y shows them for a year.";
}

static void draw_status(const App *app, Canvas status)
{
    const AssetTable *table = &app->data.assets;
    size_t assets = app_market(app)->count;
    size_t out = 0;
    for (size_t i = 0; i < assets; i++)
        out += table->excluded[i];
    int x = 0;
    if (*table->search)
        x = canvas_format(status, 0, 0, STYLE_WARNING, "%zu of %zu match \"%s\"; Esc lists all. ",
                          table->count, assets, table->search);
    if (out > 0)
        canvas_format(status, x, 0, STYLE_WARNING, "%zu left out of the next run; r starts it.",
                      out);
    else if (x == 0 && *app->settings.constraints.limits)
        canvas_format(status, 0, 0, STYLE_TEXT, "Limits of the next run: %s",
                      app->settings.constraints.limits);
    else if (x == 0)
        canvas_text(status, 0, 0, STYLE_MUTED, describe_period(app));
}

void assets_draw_table(App *app, Canvas canvas, Canvas status)
{
    AssetTable *table = &app->data.assets;
    if (!refresh(app)) {
        canvas_text(canvas, 0, 0, STYLE_ERROR, "Out of memory.");
        return;
    }
    bool tracks = app_market(app)->benchmark != NULL;
    Column columns[COLUMN_COUNT] = {{"asset", 6, COLUMN_STRETCHED},
                                    {tracks ? "excess" : "mean", 8, COLUMN_RIGHT},
                                    {app->units.variance ? "variance"
                                     : tracks            ? "tracking"
                                                         : "risk",
                                     app->units.variance ? 9 : 8, COLUMN_RIGHT},
                                    {tracks ? "ratio" : "Sharpe", 7, COLUMN_RIGHT}};
    char sorted[32];
    if (table->sort != SORT_FILE) {
        bool falling = (table->sort == SORT_MEAN || table->sort == SORT_SHARPE) != table->inverted;
        text_format(sorted, sizeof sorted, "%s%s", columns[table->sort - 1].title,
                    falling ? "▼" : "▲");
        columns[table->sort - 1].title = sorted;
    }
    Canvas heading = list_heading(canvas_take_top(&canvas, 1));
    canvas_take_left(&heading, 1);
    columns_draw(heading, columns, COLUMN_COUNT, STYLE_HEADING, NULL);
    size_t end = list_place(&table->list, table->count, canvas);
    for (size_t i = table->list.top; i < end; i++)
        draw_row(app, i, columns);
    draw_status(app, status);
}

void assets_draw_scatter(App *app, Canvas canvas)
{
    AssetScatter scatter = asset_scatter_of(app);
    app->data.assets.chart = asset_scatter_draw(&scatter, canvas);
}

static bool accept_search(App *app, const char *text, Error *error)
{
    AssetTable *table = &app->data.assets;
    (void)error;
    text_format(table->search, sizeof table->search, "%s", text);
    table->list.selected = 0;
    return true;
}

static void toggle_excluded(App *app)
{
    AssetTable *table = &app->data.assets;
    size_t asset = refresh(app) ? asset_in_row(table, table->list.selected) : ASSET_SCATTER_NONE;
    if (asset == ASSET_SCATTER_NONE)
        return;
    char names[OPTION_VALUE_SIZE];
    Error error;
    app->automatic = 0;
    table->excluded[asset] = !table->excluded[asset];
    if (market_list(app_market(app), table->excluded, names, sizeof names, &error))
        memcpy(app->settings.excluded, names, strlen(names) + 1);
    else
        app_say(app, STYLE_ERROR, "%s", error.message);
}

bool assets_act(App *app, Verb verb)
{
    AssetTable *table = &app->data.assets;
    if (verb == VERB_SORT || verb == VERB_REVERSE) {
        table->inverted = verb == VERB_REVERSE && !table->inverted;
        table->sort = (AssetSort)((table->sort + (verb == VERB_SORT)) % SORT_COUNT);
        table->list.selected = 0;
    } else if (verb == VERB_FIND) {
        prompt_open(app, &(Prompt){"Search", "List the assets whose name contains:", table->search,
                                   accept_search});
    } else if (verb == VERB_CANCEL && *table->search) {
        table->search[0] = '\0';
    } else if (verb == VERB_EXCLUDE) {
        toggle_excluded(app);
    } else if (verb == VERB_BOUNDS) {
        size_t asset =
            refresh(app) ? asset_in_row(table, table->list.selected) : ASSET_SCATTER_NONE;
        if (asset != ASSET_SCATTER_NONE)
            asset_bounds_prompt_open(app, asset);
    } else if (verb == VERB_INCLUDE_ALL) {
        app->settings.excluded[0] = '\0';
    } else {
        return list_move(&table->list, table->count, verb);
    }
    return true;
}

void assets_point(App *app, Input mouse)
{
    AssetTable *table = &app->data.assets;
    const Chart *chart = &table->chart;
    if (list_point(&table->list, table->count, mouse) || !input_is_over(mouse, chart->area))
        return;
    AssetScatter scatter = asset_scatter_of(app);
    int least = INT32_MAX;
    for (size_t i = 0; i < table->count; i++) {
        int column;
        int row;
        if (!chart_locate(chart, asset_scatter_position(&scatter, asset_in_row(table, i)), &column,
                          &row))
            continue;
        int distance =
            abs(chart->area.x + column - mouse.x) + 2 * abs(chart->area.y + row - mouse.y);
        if (distance < least) {
            least = distance;
            table->list.selected = i;
        }
    }
}
