#include "tui/dialogues/menu.h"

#include <stdarg.h>
#include <string.h>

#include "base/text.h"
#include "tui/widgets/list.h"
#include "tui/widgets/pane.h"

enum { LEAST_WIDTH = 30, ITEM_MARGIN = 11, TEXT_WIDTH = 66, TEXT_SIZE = 2 * ERROR_MESSAGE_SIZE };

typedef struct {
    Dialogue dialogue;
    Menu menu;
    char text[TEXT_SIZE];
    size_t rows[MENU_MAX_ITEMS]; /* the items that are not left out */
    size_t count;
    List list;
} OpenMenu;

static void draw(App *app, Dialogue *dialogue, Canvas screen)
{
    OpenMenu *open = (OpenMenu *)dialogue;
    const Menu *menu = &open->menu;
    (void)app;
    int width = int_clamp(canvas_text_width(screen, open->text), LEAST_WIDTH, TEXT_WIDTH);
    for (size_t i = 0; i < open->count; i++)
        width = int_max(width,
                        canvas_text_width(screen, menu->items[open->rows[i]].text) + ITEM_MARGIN);
    width = pane_window_width(screen, width);
    int rows = *open->text ? pane_measure(screen, width, open->text) + 1 : 0;
    Canvas room = pane_window(screen, width, rows + (int)open->count, menu->title);
    Canvas answers = canvas_take_bottom(&room, int_min((int)open->count, room.height - (rows > 0)));
    canvas_paragraph(room, 0, STYLE_TEXT, open->text);
    size_t end = list_place(&open->list, open->count, answers);
    for (size_t i = open->list.top; i < end; i++) {
        const MenuItem *item = &menu->items[open->rows[i]];
        Canvas row = list_row(&open->list, i, true);
        int x = *item->keys != ' ' ? canvas_format(row, 1, 0, STYLE_KEY, "%c  ", item->keys[0]) : 1;
        if (item->box)
            x = canvas_text(row, x, 0, STYLE_GOOD, item->box);
        canvas_text(row, x, 0, STYLE_TEXT, item->text);
    }
}

static bool has_key(const MenuItem *item, Input input)
{
    return input_is_text(input) && input.key < 0x80 && strchr(item->keys, (int)input.key);
}

static bool act(App *app, Dialogue *dialogue, Verb verb, Input input)
{
    OpenMenu *open = (OpenMenu *)dialogue;
    list_move(&open->list, open->count, verb);
    bool chosen = verb == VERB_ACCEPT ||
                  (list_point(&open->list, open->count, input) && input.key == INPUT_CLICK);
    for (size_t i = 0; verb == VERB_NONE && i < open->count; i++) {
        if (has_key(&open->menu.items[open->rows[i]], input)) {
            open->list.selected = i;
            chosen = true;
        }
    }
    if (!chosen)
        return true;
    void (*answer)(App *, size_t) = open->menu.answer;
    size_t item = open->rows[open->list.selected];
    app_close_dialogue(app);
    if (answer)
        answer(app, item);
    return true;
}

static const DialogueKind MENU_KIND = {SCOPE_MENU, sizeof(OpenMenu), draw, act, NULL};

void menu_open(App *app, const Menu *menu)
{
    OpenMenu *open = app_open_dialogue(app, &MENU_KIND);
    if (!open)
        return;
    open->menu = *menu;
    open->menu.text = NULL;
    text_format(open->text, sizeof open->text, "%s", menu->text ? menu->text : "");
    for (size_t i = 0; i < MENU_MAX_ITEMS; i++)
        if (menu->items[i].keys)
            open->rows[open->count++] = i;
}

void menu_tell(App *app, const char *title, const char *format, ...)
{
    char text[TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    menu_open(app, &(Menu){.title = title, .text = text, .items = {{" q", "OK", NULL}}});
}
