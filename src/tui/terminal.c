#include "tui/terminal.h"

#define NCURSES_WIDECHAR 1
#include <curses.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <term.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/text.h"
#include "tui/colour_pairs.h"
#include "tui/keyboard.h"

enum { LARGEST_SIDE = 1000 };

typedef struct {
    attr_t attributes;
    short pair;
    bool known;
} Ink;

struct Terminal {
    SCREEN *screen;
    Depth depth;
    int pairs_used;
    Theme theme; /* that the inks were mixed for */
    Ink inks[2 * STYLE_COUNT]
            [STYLE_COUNT]; /* by style, with solid cells after the others, and backdrop */
};

void terminal_release(void)
{
    if (stdscr && !isendwin())
        endwin();
}

/* Whether terminfo has the name, with a way to move the cursor. */
static bool is_usable(const char *name)
{
    int found;
    if (!*name || setupterm(name, STDOUT_FILENO, &found) != OK)
        return false;
    bool usable = cursor_address != NULL;
    del_curterm(cur_term);
    return usable;
}

static SCREEN *open_screen(FILE *keyboard, Notes *notes)
{
    const char *given = getenv("TERM");
    const char *const names[] = {given ? given : "", "xterm-256color", "xterm", "vt100"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (!is_usable(names[i]))
            continue;
        if (i > 0)
            notes_add(notes, NOTE_WARNING, "TERM=%s is unknown here, so %s is assumed", names[0],
                      names[i]);
        return newterm(names[i], stdout, keyboard);
    }
    return NULL;
}

static bool term_starts_with(const char *prefix)
{
    return strncmp(termname(), prefix, strlen(prefix)) == 0;
}

static Depth start_colours(void)
{
    const char *refusal = getenv("NO_COLOR");
    if ((refusal && *refusal) || !has_colors() || start_color() == ERR || COLORS < 8)
        return DEPTH_MONO;
    use_default_colors();
    /* With direct colour, numbers beyond the first eight are not those of the 256. */
    return COLORS == 256 ? DEPTH_256 : DEPTH_8;
}

Terminal *terminal_open(FILE *keyboard, Notes *notes, Error *error)
{
    Terminal *terminal = memory_array(1, sizeof(Terminal));
    if (!terminal) {
        (void)error_no_memory(error);
        return NULL;
    }
    /* Curses exits by itself in some places where it finds no memory. */
    atexit(terminal_release);
    terminal->screen = open_screen(keyboard, notes);
    if (!terminal->screen) {
        error_format(error, ERROR_FAILURE,
                     "cannot set up the terminal: no terminfo entry was found, or no memory");
        free(terminal);
        return NULL;
    }
    terminal->depth = start_colours();
    curs_set(0);
    /* On a Linux console curses would load GPM, which takes over signals of its own. */
    keyboard_set_up(!term_starts_with("linux"));
    terminal_refresh(terminal);
    return terminal;
}

void terminal_close(Terminal *terminal)
{
    /* A terminal without a second screen would otherwise keep the picture under the prompt. */
    if (!isendwin()) {
        erase();
        refresh();
    }
    terminal_release();
    delscreen(terminal->screen);
    free(terminal);
}

Glyphs terminal_glyphs(void)
{
    if (!text_locale_is_utf8() || term_starts_with("vt1") || term_starts_with("vt2") ||
        term_starts_with("ansi"))
        return GLYPHS_ASCII;
    return term_starts_with("linux") || term_starts_with("cons") ? GLYPHS_BLOCKS : GLYPHS_BRAILLE;
}

void terminal_refresh(Terminal *terminal)
{
    struct winsize size;
    set_term(terminal->screen);
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0)
        resize_term(int_min(size.ws_row, LARGEST_SIDE), int_min(size.ws_col, LARGEST_SIDE));
    clearok(curscr, TRUE);
}

Depth terminal_depth(const Terminal *terminal)
{
    return terminal->depth;
}

void terminal_size(int *width, int *height)
{
    *width = getmaxx(stdscr);
    *height = getmaxy(stdscr);
}

static Ink ink_of(Terminal *terminal, const Cell *cell)
{
    Ink *ink = &terminal->inks[cell->style + (cell->solid ? STYLE_COUNT : 0)][cell->backdrop];
    if (ink->known)
        return *ink;
    Look look = (cell->solid ? theme_solid_look : theme_look)(&terminal->theme, terminal->depth,
                                                              cell->style, cell->backdrop);
    bool coloured = look.ink != COLOUR_DEFAULT || look.paper != COLOUR_DEFAULT;
    *ink = (Ink){
        .attributes = (look.effects & LOOK_BOLD ? A_BOLD : 0) |
                      (look.effects & LOOK_DIM ? A_DIM : 0) |
                      (look.effects & LOOK_UNDERLINE ? A_UNDERLINE : 0) |
                      (look.effects & LOOK_REVERSE ? A_REVERSE : 0),
        .pair =
            (short)(coloured ? colour_pairs_find(&terminal->pairs_used, look.ink, look.paper) : 0),
        .known = true,
    };
    return *ink;
}

static void paint_cell(Terminal *terminal, int x, int y, Cell cell)
{
    const wchar_t text[] = {(wchar_t)cell.character, (wchar_t)cell.accents[0],
                            (wchar_t)cell.accents[1], 0};
    Ink ink = ink_of(terminal, &cell);
    cchar_t glyph;
    if (cell.character != 0 && setcchar(&glyph, text, ink.attributes, ink.pair, NULL) == OK)
        mvadd_wch(y, x, &glyph);
}

void terminal_paint(Terminal *terminal, const Grid *grid, const Theme *theme)
{
    if (strcmp(terminal->theme.name, theme->name) != 0) {
        terminal->theme = *theme;
        terminal->pairs_used = 0;
        memset(terminal->inks, 0, sizeof terminal->inks);
        clearok(curscr, TRUE);
    }
    erase();
    for (int y = 0; y < grid->height; y++)
        for (int x = 0; x < grid->width; x++)
            paint_cell(terminal, x, y, *grid_cell(grid, x, y));
    if (grid->width == 0)
        addstr("Out of memory. q quits.");
    move(0, 0);
    refresh();
}
