#include "tui/keyboard.h"

#include <curses.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"

enum { ESCAPE_MILLISECONDS = 25 };

void keyboard_set_up(bool with_mouse)
{
    raw();
    noecho();
    nonl();
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    typeahead(-1);
    /* Curses reads this variable, which people set for lines that split an arrow key's bytes. */
    if (!getenv("ESCDELAY"))
        set_escdelay(ESCAPE_MILLISECONDS);
    if (with_mouse)
        mousemask(BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED, NULL);
    mouseinterval(0);
}

static Input read_mouse(void)
{
    MEVENT event;
    if (getmouse(&event) != OK)
        return (Input){.key = INPUT_UNKNOWN};
    Input input = {INPUT_UNKNOWN, event.x, event.y};
    if (event.bstate & BUTTON1_PRESSED)
        input.key = INPUT_CLICK;
    else if (event.bstate & BUTTON4_PRESSED)
        input.key = INPUT_WHEEL_UP;
    else if (event.bstate & BUTTON5_PRESSED)
        input.key = INPUT_WHEEL_DOWN;
    return input;
}

typedef struct {
    int code;
    uint32_t key;
} Binding;

static uint32_t look_up(const Binding *bindings, size_t count, int code, uint32_t otherwise)
{
    for (size_t i = 0; i < count; i++)
        if (bindings[i].code == code)
            return bindings[i].key;
    return otherwise;
}

/* A sequence that terminfo does not list must not be taken for typed keys. Terminals often send
 * other ones than their TERM says, so the usual ones are understood too. */
static uint32_t read_escape(void)
{
    static const Binding endings[] = {
        {'A', INPUT_UP},   {'B', INPUT_DOWN},      {'C', INPUT_RIGHT}, {'D', INPUT_LEFT},
        {'H', INPUT_HOME}, {'Z', INPUT_SHIFT_TAB}, {'F', INPUT_END},   {1, INPUT_HOME},
        {3, INPUT_DELETE}, {4, INPUT_END},         {5, INPUT_PAGE_UP}, {6, INPUT_PAGE_DOWN},
    };
    int code = getch();
    if (code != '[' && code != 'O') {
        if (code != ERR)
            ungetch(code);
        return INPUT_ESCAPE;
    }
    int number = 0;
    while ((code = getch()) >= ' ' && code < '@')
        number = code >= '0' && code <= '9' && number < 10 ? 10 * number + code - '0' : '0';
    return look_up(endings, COUNT_OF(endings), code == '~' ? number : code, INPUT_UNKNOWN);
}

static uint32_t read_character(int lead)
{
    char bytes[TEXT_MAX_BYTES + 1] = {(char)lead};
    size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 1;
    timeout(ESCAPE_MILLISECONDS);
    for (size_t i = 1; i < length; i++)
        bytes[i] = (char)getch();
    timeout(0);
    const char *cursor = bytes;
    uint32_t character = text_decode(&cursor);
    return character == TEXT_REPLACEMENT ? INPUT_UNKNOWN : character;
}

bool keyboard_read(Input *input)
{
    static const Binding keys[] = {
        {KEY_UP, INPUT_UP},
        {KEY_DOWN, INPUT_DOWN},
        {KEY_LEFT, INPUT_LEFT},
        {KEY_RIGHT, INPUT_RIGHT},
        {KEY_SR, INPUT_SHIFT_UP},
        {KEY_SF, INPUT_SHIFT_DOWN},
        {KEY_SLEFT, INPUT_SHIFT_LEFT},
        {KEY_SRIGHT, INPUT_SHIFT_RIGHT},
        {KEY_HOME, INPUT_HOME},
        {KEY_END, INPUT_END},
        {KEY_PPAGE, INPUT_PAGE_UP},
        {KEY_NPAGE, INPUT_PAGE_DOWN},
        {KEY_DC, INPUT_DELETE},
        {KEY_BTAB, INPUT_SHIFT_TAB},
        {KEY_BACKSPACE, INPUT_BACKSPACE},
        {'\b', INPUT_BACKSPACE},
        {KEY_ENTER, INPUT_ENTER},
        {'\n', INPUT_ENTER},
    };
    int code = getch();
    if (code == ERR)
        return false;
    if (code == KEY_MOUSE)
        *input = read_mouse();
    else if (code == INPUT_ESCAPE)
        *input = (Input){.key = read_escape()};
    else if (code >= 0x80 && code <= 0xff)
        *input = (Input){.key = read_character(code)};
    else
        *input = (Input){.key = look_up(keys, COUNT_OF(keys), code,
                                        code < 0x80 ? (uint32_t)code : INPUT_UNKNOWN)};
    return true;
}
