#include "plot/canvas.h"

#include <stdarg.h>
#include <string.h>

#include "base/text.h"

enum { SPELLING_SIZE = 12, LINE_SIZE = 2048 };

Canvas canvas_of(Grid *grid)
{
    return (Canvas){grid, 0, 0, grid->width, grid->height};
}

Canvas canvas_part(Canvas canvas, int x, int y, int width, int height)
{
    int left = int_clamp(x, 0, canvas.width);
    int top = int_clamp(y, 0, canvas.height);
    return (Canvas){canvas.grid, canvas.x + left, canvas.y + top,
                    int_clamp(x + width, left, canvas.width) - left,
                    int_clamp(y + height, top, canvas.height) - top};
}

Canvas canvas_row(Canvas canvas, int y)
{
    return canvas_part(canvas, 0, y, canvas.width, 1);
}

Canvas canvas_inset(Canvas canvas, int across, int down)
{
    return canvas_part(canvas, across, down, canvas.width - 2 * across, canvas.height - 2 * down);
}

Canvas canvas_take_top(Canvas *canvas, int height)
{
    Canvas strip = canvas_part(*canvas, 0, 0, canvas->width, height);
    canvas->y += strip.height;
    canvas->height -= strip.height;
    return strip;
}

Canvas canvas_take_bottom(Canvas *canvas, int height)
{
    Canvas strip = canvas_part(*canvas, 0, canvas->height - height, canvas->width, height);
    canvas->height -= strip.height;
    return strip;
}

Canvas canvas_take_left(Canvas *canvas, int width)
{
    Canvas strip = canvas_part(*canvas, 0, 0, width, canvas->height);
    canvas->x += strip.width;
    canvas->width -= strip.width;
    return strip;
}

Canvas canvas_take_right(Canvas *canvas, int width)
{
    Canvas strip = canvas_part(*canvas, canvas->width - width, 0, width, canvas->height);
    canvas->width -= strip.width;
    return strip;
}

Cell *canvas_cell(Canvas canvas, int x, int y)
{
    if (x < 0 || y < 0 || x >= canvas.width || y >= canvas.height)
        return NULL;
    return grid_cell(canvas.grid, canvas.x + x, canvas.y + y);
}

static void set_cell(Cell *cell, Style style, uint32_t character)
{
    *cell = (Cell){.character = character,
                   .style = style,
                   .backdrop = cell->solid ? STYLE_TEXT : cell->backdrop};
}

void canvas_put(Canvas canvas, int x, int y, Style style, uint32_t character)
{
    Cell *cell = canvas_cell(canvas, x, y);
    if (!cell)
        return;
    /* Half a wide character cannot be shown, so its other half goes too. */
    if (cell->character == 0)
        set_cell(cell - 1, cell[-1].style, ' ');
    if (canvas.x + x + 1 < canvas.grid->width && cell[1].character == 0)
        set_cell(cell + 1, cell[1].style, ' ');
    set_cell(cell, style, grid_symbol(canvas.grid, character));
}

void canvas_fill(Canvas canvas, Style style, uint32_t character)
{
    for (int y = 0; y < canvas.height; y++)
        for (int x = 0; x < canvas.width; x++)
            canvas_put(canvas, x, y, style, character);
}

void canvas_set_backdrop(Canvas canvas, Style backdrop)
{
    for (int y = 0; y < canvas.height; y++) {
        for (int x = 0; x < canvas.width; x++) {
            Cell *cell = grid_cell(canvas.grid, canvas.x + x, canvas.y + y);
            cell->backdrop = backdrop;
            cell->solid = false;
        }
    }
}

void canvas_put_halves(Canvas canvas, int x, int y, Style upper, Style lower)
{
    Cell *cell = canvas_cell(canvas, x, y);
    if (!cell || (upper == STYLE_TEXT && lower == STYLE_TEXT))
        return;
    if (upper == STYLE_TEXT)
        canvas_put(canvas, x, y, lower, U'▄');
    else
        canvas_put(canvas, x, y, upper, upper == lower ? U'█' : U'▀');
    cell->solid = true;
    cell->backdrop = upper == STYLE_TEXT ? STYLE_TEXT : lower;
}

void canvas_set_solid(Canvas canvas, Style colour)
{
    for (int y = 0; y < canvas.height; y++) {
        for (int x = 0; x < canvas.width; x++) {
            Cell *cell = grid_cell(canvas.grid, canvas.x + x, canvas.y + y);
            cell->style = STYLE_TEXT;
            cell->backdrop = colour;
            cell->solid = true;
        }
    }
}

Style canvas_texture_style(Style ramp, int level)
{
    return style_level(ramp, int_max(level, STYLE_LEVELS / 2 + 1));
}

void canvas_shade(Canvas canvas, int x, int y, Style ramp, int level)
{
    static const uint32_t shades[STYLE_LEVELS] = {U'·', U'░', U'▒', U'▓', U'█'};
    level = int_clamp(level, 1, STYLE_LEVELS);
    Style style = style_level(ramp, level);
    if (canvas.grid->coloured_levels)
        canvas_put_halves(canvas, x, y, style, style);
    else
        canvas_put(canvas, x, y, canvas_texture_style(ramp, level), shades[level - 1]);
}

/* What to show for one character of a text. */
static void spell(const Grid *grid, uint32_t character, char spelling[SPELLING_SIZE])
{
    char bytes[TEXT_MAX_BYTES + 1] = "";
    bool respelt = grid->ascii_text && character != U'…';
    text_encode(respelt || grid->glyphs == GLYPHS_BLOCKS ? grid_symbol(grid, character) : character,
                bytes);
    text_clean(spelling, SPELLING_SIZE, bytes, grid->ascii_text);
}

static int spelt_width(const Grid *grid, uint32_t character)
{
    if (character < 0x80)
        return 1;
    char spelling[SPELLING_SIZE];
    spell(grid, character, spelling);
    return (int)text_width(spelling);
}

int canvas_text_width(Canvas canvas, const char *text)
{
    int width = 0;
    for (uint32_t character; (character = text_decode(&text)) != 0;)
        width += spelt_width(canvas.grid, character);
    return width;
}

static void add_accent(Cell *cell, uint32_t accent)
{
    if (cell->character == 0)
        cell--;
    size_t slot = cell->accents[0] != 0;
    if (cell->accents[slot] == 0)
        cell->accents[slot] = accent;
}

/* Returns the columns taken. */
static int put_clean(Canvas canvas, int x, int y, Style style, uint32_t character)
{
    int width = (int)text_character_width(character);
    Cell *cell = canvas_cell(canvas, width == 0 ? x - 1 : x, y);
    if (width == 0) {
        if (cell)
            add_accent(cell, character);
        return 0;
    }
    for (int i = 0; i < width; i++)
        canvas_put(canvas, x + i, y, style, ' ');
    if (cell && x + width <= canvas.width) {
        cell[width - 1].character = 0;
        cell->character = character;
    }
    return width;
}

int canvas_text(Canvas canvas, int x, int y, Style style, const char *text)
{
    int start = x;
    for (uint32_t character; (character = text_decode(&text)) != 0 && x <= canvas.width;) {
        char spelling[SPELLING_SIZE];
        spell(canvas.grid, character, spelling);
        for (const char *next = spelling; *next;)
            x += put_clean(canvas, x, y, style, text_decode(&next));
    }
    if (x > canvas.width && start < canvas.width)
        canvas_put(canvas, canvas.width - 1, y, style, U'…');
    return x;
}

int canvas_format(Canvas canvas, int x, int y, Style style, const char *format, ...)
{
    char text[LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return canvas_text(canvas, x, y, style, text);
}

int canvas_text_right(Canvas canvas, int y, Style style, const char *text)
{
    int x = int_max(0, canvas.width - canvas_text_width(canvas, text));
    canvas_text(canvas, x, y, style, text);
    return x;
}

int canvas_text_centred(Canvas canvas, int y, Style style, const char *text)
{
    int x = int_max(0, (canvas.width - canvas_text_width(canvas, text)) / 2);
    canvas_text(canvas, x, y, style, text);
    return x;
}

/* Where the first line of a text ends. A word longer than a line is cut. */
static const char *line_end(Canvas canvas, const char *text)
{
    const char *space = NULL;
    const char *end = text;
    for (int width = 0; *end && *end != '\n';) {
        if (*end == ' ')
            space = end;
        const char *next = end;
        width += spelt_width(canvas.grid, text_decode(&next));
        if (width > canvas.width && end > text)
            return space ? space : end;
        end = next;
    }
    return end;
}

int canvas_paragraph(Canvas canvas, int y, Style style, const char *text)
{
    int rows = 0;
    for (; *text; rows++) {
        const char *end = line_end(canvas, text);
        if (y + rows >= 0 && y + rows < canvas.height)
            canvas_format(canvas, 0, y + rows, style, "%.*s", (int)(end - text), text);
        text = end + (*end == ' ' || *end == '\n');
    }
    return rows;
}
