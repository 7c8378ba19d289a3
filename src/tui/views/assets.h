/* The Data view's table of assets, and their scatter. */
#ifndef PARETOP_TUI_VIEWS_ASSETS_H
#define PARETOP_TUI_VIEWS_ASSETS_H

#include "plot/chart.h"
#include "tui/views/view.h"
#include "tui/widgets/list.h"

typedef enum { SORT_FILE, SORT_NAME, SORT_MEAN, SORT_RISK, SORT_SHARPE, SORT_COUNT } AssetSort;

typedef struct AssetRow AssetRow;

/* Empty when zeroed. Clear it when the market changes. */
typedef struct {
    AssetSort sort;
    bool inverted;
    char search[64];
    AssetRow *rows; /* the assets that match the search, in order */
    size_t count;
    bool *excluded; /* for each asset of the market */
    List list;
    Chart chart; /* as last drawn */
} AssetTable;

/* These need an open market. */
void assets_draw_table(App *app, Canvas canvas, Canvas status);
void assets_draw_scatter(App *app, Canvas canvas); /* after the table */
bool assets_act(App *app, Verb verb);
void assets_point(App *app, Input mouse);

void assets_clear(AssetTable *table);

#endif
