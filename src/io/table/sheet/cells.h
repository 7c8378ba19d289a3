/* A text split into rows of cells by libcsv, with no meaning given to them yet. */
#ifndef PARETOP_IO_TABLE_SHEET_CELLS_H
#define PARETOP_IO_TABLE_SHEET_CELLS_H

#include "io/source_text.h"

/* In place of a row or a column that a table does not have. */
#define NOWHERE SIZE_MAX

/* A source's length keeps all of these within 32 bits. */
typedef struct {
    uint32_t first; /* its first cell's place in `offsets` */
    uint32_t count;
    uint32_t used; /* up to the last cell that is not empty */
    uint32_t line;
    bool comment;     /* it starts with '#', which is not part of its first cell */
    bool hash_joined; /* it is a comment with no space after the '#', as a name could be */
    bool after_blank; /* blank rows are not kept */
    bool broken;      /* a quoted cell in it goes over a line end */
} CellRow;

/* Owns its text and arrays, and borrows its path. Cells are trimmed. */
typedef struct {
    const char *path;
    char *text;
    char delimiter;  /* a space stands for any run of spaces and tabs */
    bool open_ended; /* the last line has no line end */
    uint32_t *offsets;
    size_t offset_count, offset_capacity;
    CellRow *rows;
    size_t row_count, row_capacity;
} Cells;

/* What most cells are expected to hold, which says how to judge a delimiter. */
typedef enum { CELLS_OF_FIGURES, CELLS_OF_WORDS } CellContent;

/* Finds the delimiter, and takes over the source's text. */
bool cells_split(Cells *cells, Source *source, CellContent content, Progress progress,
                 Error *error);
void cells_clear(Cells *cells);

/* Makes a `hash_joined` row an ordinary one, whose first cell starts with '#'. */
void cells_uncomment(Cells *cells, size_t row);

bool cells_same_rows(const Cells *cells, size_t row, size_t other);

/* A plural: "commas". */
const char *cells_delimiter_name(const Cells *cells);

/* Empty beyond the end of the row. */
static inline const char *cells_at(const Cells *cells, size_t row, size_t column)
{
    const CellRow *place = &cells->rows[row];
    return column < place->count ? cells->text + cells->offsets[place->first + column] : "";
}

#endif
