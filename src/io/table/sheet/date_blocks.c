#include "io/table/sheet/date_blocks.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/table/spelling/dates.h"

enum { ROWS_OF_LABELS = 8 };

static size_t next_filled_row(const Sheet *sheet, size_t row, size_t column)
{
    while (row < sheet->height && numeral_is_missing(sheet_cell(sheet, row, column)))
        row++;
    return row;
}

/* One date may be a figure that a spreadsheet took for one, and a constant one is a maturity. */
static bool starts_with_dates(const Sheet *sheet, size_t column)
{
    size_t first = next_filled_row(sheet, 0, column);
    size_t second = next_filled_row(sheet, first + 1, column);
    if (second >= sheet->height)
        return false;
    const char *cell = sheet_cell(sheet, first, column);
    const char *next = sheet_cell(sheet, second, column);
    Timestamp unused = 0;
    bool numbered = numeral_is_digits(cell) &&
                    (dates_parse_number(AS_DAY, cell, &unused) ||
                     dates_parse_number(AS_SERIAL, cell, &unused)) &&
                    sheet_role(sheet, column) == ROLE_DATE;
    return strcmp(cell, next) != 0 &&
           (numbered || (dates_recognise(cell) && dates_recognise(next)));
}

/* After the first, a block may be empty: its heading is enough. */
static bool is_date_column(const DateBlocks *blocks, size_t column)
{
    const Sheet *sheet = blocks->sheet;
    if (blocks->count == 0 || sheet_role(sheet, blocks->dates[0]) != ROLE_DATE)
        return starts_with_dates(sheet, column);
    const char *first = sheet_heading(sheet, blocks->dates[0]);
    const char *heading = sheet_heading(sheet, column);
    bool alike = *heading == '\0' || sheet_role(sheet, column) == ROLE_DATE ||
                 strncmp(heading, first, strlen(first)) == 0;
    return strcmp(heading, first) == 0 || (alike && starts_with_dates(sheet, column));
}

static size_t start_of(const DateBlocks *blocks, size_t index)
{
    return index < blocks->count ? blocks->dates[index] - blocks->lead : blocks->sheet->width;
}

/* A quote may have a second date too, such as that of a dividend; but no second price after it. */
static bool are_alike(const DateBlocks *blocks)
{
    const Sheet *sheet = blocks->sheet;
    const char *heading = sheet_heading(sheet, blocks->dates[0]);
    bool same_headings = *heading != '\0';
    size_t headed = 0;
    for (size_t i = 0; i < blocks->count; i++) {
        bool figures = false;
        bool price = false;
        for (size_t column = start_of(blocks, i); column < start_of(blocks, i + 1); column++) {
            if (column == blocks->dates[i])
                continue;
            size_t row = next_filled_row(sheet, 0, column);
            figures |= row < sheet->height ? numeral_is_number(sheet_cell(sheet, row, column))
                                           : *sheet_heading(sheet, column) != '\0';
            price |= heading_is_figure(sheet_role(sheet, column));
        }
        if (!figures)
            return false;
        headed += price;
        same_headings &= strcmp(sheet_heading(sheet, blocks->dates[i]), heading) == 0;
    }
    return same_headings || headed == 0 || headed == blocks->count;
}

/* As in "Ticker,Date,Close,Ticker,Date,Close". */
static size_t find_lead(const DateBlocks *blocks)
{
    const Sheet *sheet = blocks->sheet;
    size_t lead = blocks->dates[0];
    for (size_t i = 1; i < blocks->count; i++)
        if (blocks->dates[i] - lead <= blocks->dates[i - 1] || *sheet_heading(sheet, 0) == '\0' ||
            strcmp(sheet_heading(sheet, blocks->dates[i] - lead), sheet_heading(sheet, 0)) != 0)
            return 0;
    return lead;
}

static bool may_be_name(const char *cell)
{
    Role role = heading_role(cell, NULL);
    bool words = role == ROLE_DATE || (heading_is_field(role) && !heading_may_be_ticker(cell));
    return *cell != '\0' && !words && !numeral_is_unit(cell) && !dates_recognise(cell);
}

/* Whether every block may have its name there, and the first two differ. */
static bool names_blocks(const DateBlocks *blocks, size_t row, size_t offset)
{
    const Cells *cells = &blocks->sheet->cells;
    for (size_t i = 0; i < blocks->count; i++)
        if (!may_be_name(cells_at(cells, row, start_of(blocks, i) + offset)))
            return false;
    const char *first = cells_at(cells, row, start_of(blocks, 0) + offset);
    const char *second = cells_at(cells, row, start_of(blocks, 1) + offset);
    return strcmp(first, second) != 0;
}

/* The nearest row that tells the blocks apart. Headings over the figures need no help. */
static void find_names(DateBlocks *blocks)
{
    const TableBounds *bounds = &blocks->sheet->bounds;
    size_t width = start_of(blocks, 1) - start_of(blocks, 0);
    for (size_t row = bounds->first; row-- > 0 && row + ROWS_OF_LABELS >= bounds->first;) {
        for (size_t offset = width; offset-- > 0;) {
            if (!names_blocks(blocks, row, offset))
                continue;
            blocks->name_row = row == bounds->headings[0] && offset != blocks->lead ? NOWHERE : row;
            blocks->name_offset = offset;
            return;
        }
    }
}

bool date_blocks_find(DateBlocks *blocks, const Sheet *sheet, Error *error)
{
    *blocks = (DateBlocks){sheet, memory_array(sheet->width, sizeof(size_t)), .name_row = NOWHERE};
    if (!blocks->dates)
        return error_no_memory(error);
    for (size_t column = 0; column < sheet->width; column++)
        if (is_date_column(blocks, column))
            blocks->dates[blocks->count++] = column;
    blocks->lead = find_lead(blocks);
    if (blocks->count < 2 || !are_alike(blocks)) {
        blocks->count = 0;
        return true;
    }
    find_names(blocks);
    blocks->rows = memory_array(sheet->height, sizeof(uint32_t));
    return blocks->rows || error_no_memory(error);
}

void date_blocks_clear(DateBlocks *blocks)
{
    free(blocks->dates);
    free(blocks->rows);
    *blocks = (DateBlocks){0};
}

Sheet date_blocks_sheet(DateBlocks *blocks, size_t index)
{
    const Sheet *whole = blocks->sheet;
    size_t end = start_of(blocks, index + 1);
    Sheet block = *whole;
    block.is_block = true;
    block.first_column = start_of(blocks, index);
    block.width = end - block.first_column;
    block.rows = blocks->rows;
    block.height = 0;
    for (size_t row = 0; row < whole->height; row++) {
        size_t column = block.first_column;
        while (column < end && (column == blocks->dates[index] ||
                                numeral_is_missing(sheet_cell(whole, row, column))))
            column++;
        if (column < end)
            block.rows[block.height++] = whole->rows[row];
    }
    if (blocks->name_row != NOWHERE) {
        block.name =
            cells_at(&whole->cells, blocks->name_row, block.first_column + blocks->name_offset);
        block.bounds.headings[1] = NOWHERE;
    }
    return block;
}

/* One word in capitals, or Bloomberg's "IBM US Equity". Anything else is a title. */
static bool looks_like_ticker(const char *text)
{
    static const char *const classes[] = {" Equity", " Index", " Comdty",
                                          " Curncy", " Govt",  " Corp"};
    size_t capitals = strcspn(text, "abcdefghijklmnopqrstuvwxyz");
    const char *last_word = strrchr(text, ' ');
    for (size_t i = 0; last_word && i < COUNT_OF(classes); i++)
        if (strcmp(last_word, classes[i]) == 0)
            return text + capitals > last_word;
    return !last_word && text[capitals] == '\0' && strpbrk(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") &&
           !dates_recognise(text) && !numeral_is_unit(text) &&
           heading_role(text, NULL) == ROLE_NONE;
}

const char *ticker_above_dates(const Sheet *sheet)
{
    size_t top = size_min(sheet->bounds.headings[0], sheet->bounds.first);
    if (top == 0 || sheet->cells.rows[top - 1].used != 1 || sheet->cells.rows[top - 1].comment)
        return NULL;
    const char *text = cells_at(&sheet->cells, top - 1, 0);
    return looks_like_ticker(text) ? text : NULL;
}
