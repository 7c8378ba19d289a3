/* How each style looks on terminals of 256, 8 and no colours. A plain value; no curses here. */
#ifndef PARETOP_TUI_THEME_H
#define PARETOP_TUI_THEME_H

#include "base/error.h"
#include "plot/style.h"

#define THEME_DEFAULT "dark"

typedef enum { DEPTH_MONO, DEPTH_8, DEPTH_256, DEPTH_COUNT } Depth;

typedef enum {
    LOOK_BOLD = 1 << 0,
    LOOK_DIM = 1 << 1,
    LOOK_UNDERLINE = 1 << 2,
    LOOK_REVERSE = 1 << 3,
} LookEffect;

enum { COLOUR_DEFAULT = -1, THEME_NAME_SIZE = 256 };

typedef struct {
    short ink, paper; /* colour numbers, or COLOUR_DEFAULT */
    unsigned effects; /* a union of LookEffect */
    bool given;
} Look;

/* Zeroed, it is the built-in look, which has no colours. */
typedef struct {
    char name[THEME_NAME_SIZE];
    Look looks[DEPTH_COUNT][STYLE_COUNT];
} Theme;

/* Lays INI text over a theme, or leaves it as it was. `path` is for messages. `text[length]` is a
 * NUL. */
bool theme_parse(Theme *theme, const char *text, size_t length, const char *path, Error *error);

/* How a cell looks. What a theme leaves out at one depth comes from the depth below. */
Look theme_look(const Theme *theme, Depth depth, Style style, Style backdrop);

/* The same for a solid cell, whose background is the ink of its backdrop. */
Look theme_solid_look(const Theme *theme, Depth depth, Style style, Style backdrop);

/* Whether each of `count` styles from `first` on has a colour of its own. */
bool theme_tells_apart(const Theme *theme, Depth depth, Style first, int count);

#endif
