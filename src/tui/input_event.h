/* A key press or a use of the mouse, whatever the terminal. A plain value. */
#ifndef PARETOP_TUI_INPUT_EVENT_H
#define PARETOP_TUI_INPUT_EVENT_H

#include "plot/canvas.h"

/* A key is a character, or one of these. */
enum {
    INPUT_TAB = '\t',
    INPUT_ENTER = '\r',
    INPUT_ESCAPE = 0x1b,
    INPUT_BACKSPACE = 0x7f,
    INPUT_UP = 0x110000,
    INPUT_DOWN,
    INPUT_LEFT,
    INPUT_RIGHT,
    INPUT_SHIFT_UP,
    INPUT_SHIFT_DOWN,
    INPUT_SHIFT_LEFT,
    INPUT_SHIFT_RIGHT,
    INPUT_HOME,
    INPUT_END,
    INPUT_PAGE_UP,
    INPUT_PAGE_DOWN,
    INPUT_DELETE,
    INPUT_SHIFT_TAB,
    INPUT_CLICK,
    INPUT_WHEEL_UP,
    INPUT_WHEEL_DOWN,
    INPUT_UNKNOWN,
};

#define INPUT_CONTROL(letter) ((letter) - 'A' + 1)

typedef struct {
    uint32_t key;
    int x, y; /* of the mouse, on the screen */
} Input;

typedef struct {
    char text[16];
} KeyName;

/* As the table of actions and the manual spell it: "q", "Space", "Left", "Ctrl-L". */
KeyName input_name(Input input);

bool input_is_text(Input input);
bool input_is_mouse(Input input);

/* Whether the mouse is over a canvas. */
bool input_is_over(Input input, Canvas canvas);

#endif
