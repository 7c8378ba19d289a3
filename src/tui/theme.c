#include "tui/theme.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "io/ini_text.h"

enum { WORD_SIZE = 32 };

static const char *const SECTIONS[DEPTH_COUNT] = {"mono", "8", "256"};
static const char *const EFFECTS[] = {"bold", "dim", "underline", "reverse"};
static const char *const COLOURS[] = {"black", "red",     "green", "yellow",
                                      "blue",  "magenta", "cyan",  "white"};
static const char *const STYLE_NAMES[STYLE_COUNT] = {
    "text",    "muted",    "strong", "heading", "border",  "bar",     "key",     "selected",
    "good",    "warning",  "error",  "axis",    "front",   "fill",    "lambda",  "cursor",
    "asset",   "frontier", "bound",  "gap",     "series1", "series2", "series3", "series4",
    "series5", "series6",  "a1",     "a2",      "a3",      "a4",      "a5",      "b1",
    "b2",      "b3",       "b4",     "b5",
};

typedef struct {
    Theme theme;
    bool any; /* style is set */
} Draft;

/* -1 if it is not there. */
static int index_of(const char *word, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (strcasecmp(word, words[i]) == 0)
            return (int)i;
    return -1;
}

/* The nearest colour in the 6 x 6 x 6 cube or the grey ramp of the 256. */
static short nearest_colour(unsigned long rgb)
{
    static const int cube[] = {0, 95, 135, 175, 215, 255};
    int best = 0;
    int least = 3 * 256 * 256;
    for (int colour = 16; colour < 256; colour++) {
        int distance = 0;
        for (int shift = 0, place = 1; shift <= 16; shift += 8, place *= 6) {
            int level = colour < 232 ? cube[(colour - 16) / place % 6] : 8 + 10 * (colour - 232);
            int difference = level - (int)(rgb >> shift & 0xff);
            distance += difference * difference;
        }
        if (distance < least) {
            least = distance;
            best = colour;
        }
    }
    return (short)best;
}

static bool parse_colour(const char *word, Depth depth, short *colour, Error *error)
{
    uint64_t number = 0;
    int named = index_of(word, COLOURS, COUNT_OF(COLOURS));
    if (strcasecmp(word, "default") == 0)
        *colour = COLOUR_DEFAULT;
    else if (named >= 0)
        *colour = (short)named;
    else if (number_parse_whole(word, &number) && number < 256)
        *colour = (short)number;
    else if (word[0] == '#' && strlen(word) == 7 && strspn(word + 1, "0123456789abcdefABCDEF") == 6)
        *colour = nearest_colour(strtoul(word + 1, NULL, 16));
    else
        return error_set(error, "'%s' is neither a colour nor an effect", word);
    if (depth == DEPTH_MONO && *colour != COLOUR_DEFAULT)
        return error_set(error, "[mono] takes effects only, not '%s'", word);
    if (depth == DEPTH_8 && *colour >= 8)
        return error_set(error, "[8] takes the eight named colours only, not '%s'", word);
    return true;
}

/* As in "bold white on blue". */
static bool parse_look(const char *text, Depth depth, Look *look, Error *error)
{
    *look = (Look){COLOUR_DEFAULT, COLOUR_DEFAULT, 0, true};
    bool after_on = false;
    bool has_ink = false;
    char word[WORD_SIZE];
    for (int length; sscanf(text, "%31s%n", word, &length) == 1; text += length) {
        int effect = index_of(word, EFFECTS, COUNT_OF(EFFECTS));
        if (effect >= 0 && !after_on) {
            look->effects |= 1U << effect;
        } else if (strcasecmp(word, "on") == 0 && !after_on) {
            after_on = true;
        } else {
            if (!parse_colour(word, depth, after_on ? &look->paper : &look->ink, error))
                return false;
            if (has_ink && !after_on)
                return error_set(error, "two colours need 'on' between them");
            has_ink |= !after_on;
            after_on = false;
        }
    }
    return !after_on || error_set(error, "'on' needs a colour after it");
}

static bool take_entry(void *context, const char *section, const char *name, const char *value,
                       Error *error)
{
    Draft *draft = context;
    int depth = index_of(section, SECTIONS, DEPTH_COUNT);
    int style = index_of(name, STYLE_NAMES, STYLE_COUNT);
    if (depth < 0)
        return error_set(error, "'%s' must be under [256], [8] or [mono]", name);
    if (style < 0)
        return error_set(error, "there is no style called '%s'", name);
    draft->any = true;
    return parse_look(value, (Depth)depth, &draft->theme.looks[depth][style], error);
}

/* Quotes and no-break spaces mean nothing in a theme, and "# " cannot start a colour. */
static void tidy_line(char *line)
{
    for (char *place = line; *place; place++) {
        if (strncmp(place, "\xc2\xa0", 2) == 0)
            place[0] = place[1] = ' ';
        else if (*place == '"' || *place == '\'')
            *place = ' ';
        else if (strncmp(place, "# ", 2) == 0)
            *place = ';';
    }
}

bool theme_parse(Theme *theme, const char *text, size_t length, const char *path, Error *error)
{
    if (strlen(text) != length)
        return error_set(error, "%s: a theme cannot hold a NUL byte", path);
    Draft draft = {.theme = *theme};
    if (!ini_text_parse(text, path, (IniReader){take_entry, tidy_line, &draft}, error))
        return false;
    if (!draft.any)
        return error_set(error, "%s: the theme sets no style", path);
    *theme = draft.theme;
    return true;
}

static Look own_look(const Theme *theme, Depth depth, Style style)
{
    static const unsigned built_in[STYLE_COUNT] = {
        [STYLE_STRONG] = LOOK_BOLD,  [STYLE_HEADING] = LOOK_BOLD, [STYLE_KEY] = LOOK_BOLD,
        [STYLE_WARNING] = LOOK_BOLD, [STYLE_ERROR] = LOOK_BOLD,   [STYLE_SELECTED] = LOOK_REVERSE,
        [STYLE_FRONT] = LOOK_BOLD,   [STYLE_LAMBDA] = LOOK_BOLD,  [STYLE_CURSOR] = LOOK_REVERSE,
    };
    for (int level = (int)depth; level >= 0; level--)
        if (theme->looks[level][style].given)
            return theme->looks[level][style];
    return (Look){COLOUR_DEFAULT, COLOUR_DEFAULT, built_in[style], false};
}

static Look laid_over(Look look, Look ground)
{
    if (look.ink == COLOUR_DEFAULT)
        look.ink = ground.ink;
    if (look.paper == COLOUR_DEFAULT)
        look.paper = ground.paper;
    look.effects |= ground.effects;
    return look;
}

Look theme_look(const Theme *theme, Depth depth, Style style, Style backdrop)
{
    Look ground = laid_over(own_look(theme, depth, backdrop), own_look(theme, depth, STYLE_TEXT));
    /* A selection is all in one colour, since no theme could make every ink legible on it. */
    if (style == STYLE_TEXT || backdrop == STYLE_SELECTED)
        return ground;
    return laid_over(own_look(theme, depth, style), ground);
}

Look theme_solid_look(const Theme *theme, Depth depth, Style style, Style backdrop)
{
    Look ground = own_look(theme, depth, STYLE_TEXT);
    Look look = {theme_look(theme, depth, style, STYLE_TEXT).ink, ground.paper, 0, true};
    if (backdrop != STYLE_TEXT)
        look.paper = theme_look(theme, depth, backdrop, STYLE_TEXT).ink;
    if (style == STYLE_TEXT)
        look.ink = (short)(ground.paper == COLOUR_DEFAULT ? 0 : ground.paper);
    return look;
}

bool theme_tells_apart(const Theme *theme, Depth depth, Style first, int count)
{
    for (int i = 0; i < count; i++) {
        short ink = own_look(theme, depth, (Style)((int)first + i)).ink;
        for (int j = 0; j < i; j++)
            if (ink == COLOUR_DEFAULT || ink == own_look(theme, depth, (Style)((int)first + j)).ink)
                return false;
    }
    return true;
}
