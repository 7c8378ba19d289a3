#include "plot/grid.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"

bool grid_reset(Grid *grid, int width, int height)
{
    size_t count = (size_t)width * (size_t)height;
    if (!grid->cells || width != grid->width || height != grid->height) {
        grid_clear(grid);
        grid->cells = memory_array(count, sizeof(Cell));
        if (!grid->cells)
            return false;
        grid->width = width;
        grid->height = height;
    }
    for (size_t i = 0; i < count; i++)
        grid->cells[i] = (Cell){.character = ' '};
    return true;
}

void grid_clear(Grid *grid)
{
    free(grid->cells);
    grid->cells = NULL;
    grid->width = grid->height = 0;
}

static void print_character(uint32_t character, FILE *stream)
{
    char bytes[TEXT_MAX_BYTES + 1] = "";
    text_encode(character, bytes);
    fputs(bytes, stream);
}

void grid_print(const Grid *grid, FILE *stream)
{
    for (int y = 0; y < grid->height; y++) {
        int end = grid->width;
        while (end > 0 && grid_cell(grid, end - 1, y)->character == ' ')
            end--;
        for (int x = 0; x < end; x++) {
            const Cell *cell = grid_cell(grid, x, y);
            print_character(cell->character, stream);
            for (size_t i = 0; i < CELL_ACCENTS; i++)
                print_character(cell->accents[i], stream);
        }
        fputc('\n', stream);
    }
}

static uint32_t braille(uint8_t dots)
{
    static const uint8_t braille_bit[] = {0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80};
    uint32_t character = 0x2800;
    for (size_t i = 0; i < COUNT_OF(braille_bit); i++)
        if (dots >> i & 1)
            character |= braille_bit[i];
    return character;
}

uint32_t grid_dots_character(const Grid *grid, uint8_t dots)
{
    /* Half blocks, because quarter blocks are missing from the same fonts as braille. */
    static const uint32_t blocks[] = {' ', U'▀', U'▄', U'█'};
    size_t halves = (dots & 0x0f ? 1U : 0U) | (dots & 0xf0 ? 2U : 0U);
    if (grid->glyphs == GLYPHS_BRAILLE)
        return braille(dots);
    return grid->glyphs == GLYPHS_BLOCKS ? blocks[halves] : (uint32_t) " '.:"[halves];
}

uint32_t grid_symbol(const Grid *grid, uint32_t character)
{
    /* The second of each is in the 256 characters of a Linux console's font. */
    static const uint32_t spellings[][3] = {
        {U'─', U'─', '-'}, {U'│', U'│', '|'}, {U'╭', U'┌', '+'}, {U'╮', U'┐', '+'},
        {U'╰', U'└', '+'}, {U'╯', U'┘', '+'}, {U'└', U'└', '+'}, {U'├', U'├', '+'},
        {U'┤', U'┤', '+'}, {U'┬', U'┬', '+'}, {U'┴', U'┴', '+'}, {U'┼', U'┼', '+'},
        {U'█', U'█', '#'}, {U'▓', U'▓', '%'}, {U'▒', U'▒', '+'}, {U'░', U'░', ':'},
        {U'·', U'·', '.'}, {U'▪', U'·', ','}, {U'■', U'■', '#'}, {U'●', U'•', '*'},
        {U'•', U'•', '*'}, {U'○', 'o', 'o'},  {U'◆', U'♦', 'X'}, {U'◇', '%', '%'},
        {U'×', 'x', 'x'},  {U'▲', U'▲', '^'}, {U'▼', U'▼', 'v'}, {U'△', '^', '^'},
        {U'□', '=', '='},  {U'←', U'←', '<'}, {U'→', U'→', '>'}, {U'↑', U'↑', '^'},
        {U'↓', U'↓', 'v'}, {U'‹', '<', '<'},  {U'›', '>', '>'},  {U'━', U'■', '#'},
        {U'┃', U'█', '#'}, {U'…', U'…', '~'},
    };
    if (character >= 0x80 && grid->glyphs != GLYPHS_BRAILLE)
        for (size_t i = 0; i < COUNT_OF(spellings); i++)
            if (spellings[i][0] == character)
                return spellings[i][grid->glyphs];
    return character;
}
