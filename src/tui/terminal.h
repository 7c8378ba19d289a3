/* The terminal. Only this module and the keyboard know curses. For the main thread. */
#ifndef PARETOP_TUI_TERMINAL_H
#define PARETOP_TUI_TERMINAL_H

#include <stdio.h>

#include "base/notes.h"
#include "plot/grid.h"
#include "tui/theme.h"

typedef struct Terminal Terminal;

/* Takes over standard output, with keys from `keyboard`. An unknown TERM gets a note. */
Terminal *terminal_open(FILE *keyboard, Notes *notes, Error *error);

/* Leaves the terminal as it was found. */
void terminal_close(Terminal *terminal);

/* The finest glyphs that the locale and TERM promise. */
Glyphs terminal_glyphs(void);

/* Gives the terminal back until the next painting. */
void terminal_release(void);

/* Reads the window's size again, and makes the next painting start afresh. */
void terminal_refresh(Terminal *terminal);
Depth terminal_depth(const Terminal *terminal);
void terminal_size(int *width, int *height);

/* Sends only what has changed. */
void terminal_paint(Terminal *terminal, const Grid *grid, const Theme *theme);

#endif
