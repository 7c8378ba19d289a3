#include "tui/widgets/line_editor.h"

#include <string.h>

#include "base/text.h"

void editor_set(Editor *editor, const char *text)
{
    text_format(editor->text, sizeof editor->text, "%s", text);
    editor->caret = strlen(editor->text);
    editor->offered = false;
}

void editor_offer(Editor *editor, const char *text)
{
    editor_set(editor, text);
    editor->offered = true;
}

static size_t after(const Editor *editor, size_t place)
{
    const char *cursor = editor->text + place;
    text_decode(&cursor);
    return (size_t)(cursor - editor->text);
}

static size_t before(const Editor *editor, size_t place)
{
    size_t start = 0;
    while (after(editor, start) < place)
        start = after(editor, start);
    return start;
}

static size_t word_start(const Editor *editor)
{
    size_t place = before(editor, editor->caret);
    while (place > 0 && !strchr(" /,", editor->text[place - 1]))
        place--;
    return place;
}

static bool replace(Editor *editor, size_t from, size_t to, const char *text, size_t length)
{
    size_t tail = strlen(editor->text + to) + 1;
    if (from + length + tail > sizeof editor->text)
        return false;
    memmove(editor->text + from + length, editor->text + to, tail);
    memcpy(editor->text + from, text, length);
    editor->caret = from + length;
    return to > from || length > 0;
}

bool editor_type(Editor *editor, Input input)
{
    size_t caret = editor->caret;
    size_t end = strlen(editor->text);
    bool offered = editor->offered;
    editor->offered = offered && input.key >= INPUT_CLICK;
    if (input_is_text(input)) {
        char bytes[TEXT_MAX_BYTES];
        size_t length = text_encode(input.key, bytes);
        return replace(editor, offered ? 0 : caret, offered ? end : caret, bytes, length);
    }
    if (input.key == INPUT_BACKSPACE)
        return replace(editor, before(editor, caret), caret, "", 0);
    if (input.key == INPUT_DELETE)
        return replace(editor, caret, after(editor, caret), "", 0);
    if (input.key == INPUT_CONTROL('U'))
        return replace(editor, 0, caret, "", 0);
    if (input.key == INPUT_CONTROL('W'))
        return replace(editor, word_start(editor), caret, "", 0);
    if (input.key == INPUT_LEFT)
        editor->caret = before(editor, caret);
    else if (input.key == INPUT_RIGHT)
        editor->caret = after(editor, caret);
    else if (input.key == INPUT_HOME || input.key == INPUT_CONTROL('A'))
        editor->caret = 0;
    else if (input.key == INPUT_END || input.key == INPUT_CONTROL('E'))
        editor->caret = end;
    return false;
}

void editor_draw(const Editor *editor, Canvas row)
{
    int column =
        canvas_text_width(row, editor->text) - canvas_text_width(row, editor->text + editor->caret);
    int hidden = int_max(0, column + 2 - row.width);
    int end = canvas_text(row, -hidden, 0, STYLE_STRONG, editor->text);
    if (editor->offered)
        canvas_set_backdrop(canvas_part(row, 0, 0, end, 1), STYLE_SELECTED);
    if (editor->text[editor->caret] == '\0')
        canvas_put(row, end, 0, STYLE_STRONG, '_');
    else
        canvas_set_backdrop(canvas_part(row, column - hidden, 0, 1, 1), STYLE_SELECTED);
}
