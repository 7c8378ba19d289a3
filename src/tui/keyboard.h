/* Keys and the mouse, read through curses while a Terminal is open. For the main thread. */
#ifndef PARETOP_TUI_KEYBOARD_H
#define PARETOP_TUI_KEYBOARD_H

#include "tui/input_event.h"

void keyboard_set_up(bool with_mouse);

/* False if no key is waiting. */
bool keyboard_read(Input *input);

#endif
