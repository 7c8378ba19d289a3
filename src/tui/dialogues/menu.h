/* A question with a few answers, each with a key of its own; or a message. */
#ifndef PARETOP_TUI_DIALOGUES_MENU_H
#define PARETOP_TUI_DIALOGUES_MENU_H

#include "tui/app_state.h"

enum { MENU_MAX_ITEMS = 16 };

/* Its strings must outlive the menu. */
typedef struct {
    const char *keys; /* the first is shown, unless it is a space; NULL leaves the item out */
    const char *text;
    const char *box; /* from menu_box, for something that is on or off; otherwise NULL */
} MenuItem;

typedef struct {
    const char *title; /* must outlive the menu */
    const char *text;  /* copied; may be NULL */
    MenuItem items[MENU_MAX_ITEMS];

    /* Called after the menu has closed, unless it was cancelled. May be NULL. */
    void (*answer)(App *app, size_t item);
} Menu;

static inline const char *menu_box(bool on)
{
    return on ? "[x] " : "[ ] ";
}

void menu_open(App *app, const Menu *menu);
void menu_tell(App *app, const char *title, const char *format, ...) PRINTF_LIKE(3, 4);

#endif
