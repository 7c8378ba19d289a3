/* The whole picture: title bar, view, message, dialogues and key bar. */
#ifndef PARETOP_TUI_SCREEN_LAYOUT_H
#define PARETOP_TUI_SCREEN_LAYOUT_H

#include "tui/app_state.h"

/* Onto the app's grid, which must be blank. */
void screen_draw(App *app);

#endif
