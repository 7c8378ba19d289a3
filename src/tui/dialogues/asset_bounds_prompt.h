/* Asks for one asset's bounds, and puts them among the limits of the next run. */
#ifndef PARETOP_TUI_DIALOGUES_ASSET_BOUNDS_PROMPT_H
#define PARETOP_TUI_DIALOGUES_ASSET_BOUNDS_PROMPT_H

#include "tui/app_state.h"

/* `asset` is an index of the open market. */
void asset_bounds_prompt_open(App *app, size_t asset);

#endif
