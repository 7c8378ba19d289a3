#include "tui/dialogues/file_browser.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/paths.h"
#include "base/text.h"
#include "tui/dialogues/file_listing.h"
#include "tui/widgets/line_editor.h"
#include "tui/widgets/list.h"
#include "tui/widgets/pane.h"

enum { WIDTH = 84, HEIGHT = 26 };

/* The typed line is a folder, up to its last slash, and then text that names must contain. */
typedef struct {
    Dialogue dialogue;
    const char *title;
    void (*chosen)(App *app, const char *path);
    Editor editor;
    char folder[PATH_MAX]; /* that is listed */
    Listing listing;
    size_t *matches; /* indices of the listing */
    size_t match_count;
    List list;
    Error error;
} Browser;

static bool matches(const ListedFile *listed, const char *filter)
{
    const char *name = paths_base_name(listed->path);
    bool hidden = name[0] == '.' && filter[0] != '.' && strcmp(name, "..") != 0;
    return !hidden && strcasestr(name, filter);
}

static void filter(Browser *browser, const char *text)
{
    const Listing *listing = &browser->listing;
    browser->match_count = 0;
    browser->list = (List){0};
    for (size_t i = 0; browser->matches && i < listing->count; i++) {
        const ListedFile *listed = &listing->items[i];
        if (listed->kind == LISTED_FILE && strcmp(paths_base_name(listed->path), text) == 0)
            browser->list.selected = browser->match_count;
        if (matches(listed, text))
            browser->matches[browser->match_count++] = i;
    }
}

static void refresh(Browser *browser)
{
    char path[PATH_MAX];
    char folder[PATH_MAX];
    listing_expand(browser->editor.text, path);
    const char *name = paths_base_name(path);
    text_format(folder, sizeof folder, "%.*s", (int)(name - path), path);
    if (!browser->matches || strcmp(folder, browser->folder) != 0) {
        memcpy(browser->folder, folder, sizeof folder);
        browser->error.message[0] = '\0';
        listing_read(&browser->listing, folder, !*folder, &browser->error);
        free(browser->matches);
        browser->matches = memory_array(browser->listing.count, sizeof(size_t));
    }
    filter(browser, name);
}

static void describe_size(double bytes, char *text, size_t size)
{
    static const char *const units[] = {"B", "kB", "MB", "GB", "TB"};
    size_t unit = 0;
    for (; bytes >= 999.5 && unit + 1 < COUNT_OF(units); unit++)
        bytes /= 1000;
    text_format(text, size, "%.0f %s", bytes, units[unit]);
}

static void draw_listed(const ListedFile *listed, Canvas row)
{
    static const char *const kinds[] = {"recent", "bundled", ""};
    char size[16] = "folder";
    if (!listed->folder)
        describe_size(listed->bytes, size, sizeof size);
    canvas_text_right(canvas_take_right(&row, 8), 0, STYLE_MUTED, size);
    canvas_text_right(canvas_take_right(&row, 9), 0, STYLE_LAMBDA, kinds[listed->kind]);
    const char *name = paths_base_name(listed->path);
    int x = canvas_format(row, 1, 0, listed->folder ? STYLE_HEADING : STYLE_TEXT, "%s%s", name,
                          listed->folder ? "/" : "");
    if (listed->kind == LISTED_RECENT)
        canvas_format(row, x + 2, 0, STYLE_MUTED, "%.*s", (int)(name - listed->path), listed->path);
}

static void draw(App *app, Dialogue *dialogue, Canvas screen)
{
    Browser *browser = (Browser *)dialogue;
    (void)app;
    Canvas room = pane_window(screen, int_min(WIDTH, screen.width - 8),
                              int_min(HEIGHT, screen.height - 3), browser->title);
    Canvas line = canvas_take_top(&room, 1);
    canvas_text(canvas_take_left(&line, 6), 0, 0, STYLE_MUTED, "Name:");
    editor_draw(&browser->editor, line);
    if (!*browser->editor.text)
        canvas_text(line, 2, 0, STYLE_MUTED, "type to filter, or type a path");
    char place[PATH_MAX];
    pane_heading(&room, !*browser->folder && getcwd(place, sizeof place) ? place : browser->folder);
    pane_paragraph(&room, STYLE_ERROR, browser->error.message);
    if (browser->match_count == 0 && !*browser->error.message)
        canvas_text(room, 2, 0, STYLE_MUTED, "No name here has that text.");
    size_t end = list_place(&browser->list, browser->match_count, room);
    for (size_t i = browser->list.top; i < end; i++)
        draw_listed(&browser->listing.items[browser->matches[i]],
                    list_row(&browser->list, i, true));
}

static void complete(Browser *browser, const ListedFile *listed)
{
    bool upward = strcmp(paths_base_name(listed->path), "..") == 0;
    char *parent = upward ? realpath(listed->path, NULL) : NULL;
    const char *path = parent ? parent : listed->path;
    char text[PATH_MAX];
    text_format(text, sizeof text, "%s%s", path,
                listed->folder && strcmp(path, "/") != 0 ? "/" : "");
    free(parent);
    editor_set(&browser->editor, text);
    refresh(browser);
}

static void choose(App *app, const Browser *browser, const char *path)
{
    void (*chosen)(App *, const char *) = browser->chosen;
    char copy[PATH_MAX];
    /* A file that is called "-" is not standard input. */
    text_format(copy, sizeof copy, "%s%s", *path == '-' ? "./" : "", path);
    app_close_dialogue(app);
    chosen(app, copy);
}

static bool act(App *app, Dialogue *dialogue, Verb verb, Input input)
{
    Browser *browser = (Browser *)dialogue;
    List *list = &browser->list;
    size_t before = list->selected;
    if (list_point(list, browser->match_count, input) && input.key == INPUT_CLICK &&
        list->selected == before)
        verb = VERB_ACCEPT;
    if (verb == VERB_NONE && editor_type(&browser->editor, input))
        refresh(browser);
    if (list_move(list, browser->match_count, verb) || browser->match_count == 0)
        return true;
    const ListedFile *listed = &browser->listing.items[browser->matches[list->selected]];
    bool upward = strcmp(paths_base_name(listed->path), "..") == 0;
    if (verb == VERB_NEXT || (verb == VERB_ACCEPT && listed->folder && listed->kind == LISTED_FILE))
        complete(browser, listed);
    else if (verb == VERB_OPEN && upward)
        choose(app, browser, *browser->folder ? browser->folder : ".");
    else if (verb == VERB_ACCEPT || verb == VERB_OPEN)
        choose(app, browser, listed->path);
    return true;
}

static void release(Dialogue *dialogue)
{
    Browser *browser = (Browser *)dialogue;
    listing_clear(&browser->listing);
    free(browser->matches);
}

static const DialogueKind BROWSER_KIND = {SCOPE_BROWSER, sizeof(Browser), draw, act, release};

void browser_open(App *app, const char *title, void (*chosen)(App *app, const char *path))
{
    Browser *browser = app_open_dialogue(app, &BROWSER_KIND);
    if (!browser)
        return;
    browser->title = title;
    browser->chosen = chosen;
    refresh(browser);
}
