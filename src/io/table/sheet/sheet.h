/* The table in a file: headings over rows of data, with titles, notes and comments left out. */
#ifndef PARETOP_IO_TABLE_SHEET_SHEET_H
#define PARETOP_IO_TABLE_SHEET_SHEET_H

#include "io/numeral.h"
#include "io/table/sheet/table_bounds.h"
#include "io/table/spelling/heading_role.h"

/* In place of a row: the headings. */
#define SHEET_HEADINGS SIZE_MAX

/* In a file, from 1. Line 0 is nowhere. */
typedef struct {
    const char *path; /* borrowed */
    size_t line, column;
} Place;

/* Owns its cells and rows. */
typedef struct {
    Cells cells;
    TableBounds bounds;
    uint32_t *rows; /* of the cells */
    size_t height, width;
    size_t usual_count;  /* of cells in a row */
    bool corner_omitted; /* R gives the column of row names no heading, not even an empty one */
    size_t turned_from;  /* where the dates run along the top, the first of their columns; or 0 */
    bool is_block;       /* one of several side by side, which borrows all from the whole sheet */
    size_t first_column; /* of a block, among the cells */
    const char *name;    /* of its asset, if a cell above the table gives that; or NULL */
    DecimalMark mark;
} Sheet;

void sheet_clear(Sheet *sheet);

/* Fails on a row that does not have a cell for each heading. */
bool sheet_check_rows(const Sheet *sheet, Error *error);

/* If the dates run along the top, swaps rows and columns. The rows must have been checked. */
void sheet_turn_if_needed(Sheet *sheet, Notes *notes);

static inline bool sheet_has_headings(const Sheet *sheet)
{
    return sheet->bounds.headings[0] != NOWHERE;
}

/* Empty where there is nothing. */
const char *sheet_cell(const Sheet *sheet, size_t row, size_t column);
const char *sheet_heading(const Sheet *sheet, size_t column);
const char *sheet_upper_heading(const Sheet *sheet, size_t column);

/* What the heading says, without regard to --column. */
Role sheet_role(const Sheet *sheet, size_t column);

/* The value is NaN if it is missing. Any other text is an error. */
bool sheet_number(const Sheet *sheet, size_t row, size_t column, Numeral *numeral, Error *error);

Place sheet_place(const Sheet *sheet, size_t row, size_t column);

/* As error_set, with the place before the message. */
#define place_fail(place, error, ...)                 \
    (error_format(error, ERROR_FAILURE, __VA_ARGS__), \
     source_blame((place).path, (place).line, (place).column, error), error_raised())

/* The same, as a question that the option answers. */
#define place_ask(place, option, error, ...) \
    ((void)place_fail(place, error, __VA_ARGS__), read_options_ask(option, error))

#define sheet_fail(sheet, row, column, error, ...) \
    place_fail(sheet_place(sheet, row, column), error, __VA_ARGS__)

#endif
