#include "tui/input_event.h"

#include "base/memory.h"
#include "base/text.h"

KeyName input_name(Input input)
{
    static const struct {
        uint32_t key;
        KeyName name;
    } names[] = {
        {' ', {"Space"}},
        {INPUT_TAB, {"Tab"}},
        {INPUT_ENTER, {"Enter"}},
        {INPUT_ESCAPE, {"Esc"}},
        {INPUT_BACKSPACE, {"Backspace"}},
        {INPUT_UP, {"Up"}},
        {INPUT_DOWN, {"Down"}},
        {INPUT_LEFT, {"Left"}},
        {INPUT_RIGHT, {"Right"}},
        {INPUT_SHIFT_UP, {"Shift-Up"}},
        {INPUT_SHIFT_DOWN, {"Shift-Down"}},
        {INPUT_SHIFT_LEFT, {"Shift-Left"}},
        {INPUT_SHIFT_RIGHT, {"Shift-Right"}},
        {INPUT_HOME, {"Home"}},
        {INPUT_END, {"End"}},
        {INPUT_PAGE_UP, {"PgUp"}},
        {INPUT_PAGE_DOWN, {"PgDn"}},
        {INPUT_DELETE, {"Delete"}},
        {INPUT_SHIFT_TAB, {"Shift-Tab"}},
    };
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (names[i].key == input.key)
            return names[i].name;
    KeyName name = {""};
    if (input.key < ' ')
        text_format(name.text, sizeof name.text, "Ctrl-%c", (char)(input.key + 'A' - 1));
    else if (input_is_text(input))
        text_encode(input.key, name.text);
    return name;
}

bool input_is_text(Input input)
{
    return input.key >= ' ' && input.key != INPUT_BACKSPACE && input.key < INPUT_UP;
}

bool input_is_mouse(Input input)
{
    return input.key >= INPUT_CLICK && input.key <= INPUT_WHEEL_DOWN;
}

bool input_is_over(Input input, Canvas canvas)
{
    return input_is_mouse(input) && input.x >= canvas.x && input.x < canvas.x + canvas.width &&
           input.y >= canvas.y && input.y < canvas.y + canvas.height;
}
