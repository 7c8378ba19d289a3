/* One line of text being typed. A plain value. */
#ifndef PARETOP_TUI_WIDGETS_LINE_EDITOR_H
#define PARETOP_TUI_WIDGETS_LINE_EDITOR_H

#include "base/option.h"
#include "tui/input_event.h"

typedef struct {
    char text[OPTION_VALUE_SIZE];
    size_t caret; /* in bytes */
    bool offered; /* the text is a suggestion, which typing replaces */
} Editor;

void editor_set(Editor *editor, const char *text);
void editor_offer(Editor *editor, const char *text);

/* Understands text, Backspace, Delete, Left, Right, Home, End, and Ctrl-A, E, U and W as a shell
 * does. Returns whether the text changed. */
bool editor_type(Editor *editor, Input input);

/* Scrolls sideways to keep the caret in sight. */
void editor_draw(const Editor *editor, Canvas row);

#endif
