/* The Data view's table of assets, and their scatter. */
#ifndef PARETOP_TUI_VIEWS_ASSET_TABLE_H
#define PARETOP_TUI_VIEWS_ASSET_TABLE_H

#include "tui/app_state.h"

/* These need an open market. */
void assets_draw_table(App *app, Canvas canvas, Canvas status);
void assets_draw_scatter(App *app, Canvas canvas); /* after the table */
bool assets_act(App *app, Verb verb);
void assets_point(App *app, Input mouse);

#endif
