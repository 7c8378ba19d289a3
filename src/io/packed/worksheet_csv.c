#include "io/packed/worksheet_csv.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* So that one far cell in a tiny file cannot claim gigabytes. */
enum { MOST_EMPTY_CELLS = 1 << 25 };

/* pandas merges a heading or a label over the cells that share it. A title is merged too, but it is
 * alone on its row. */
static void fill_merges(const Worksheet *sheet, CellText *grid, const uint32_t *row_counts)
{
    size_t budget = sheet->rows * sheet->columns;
    for (size_t i = 0; i < sheet->merge_count; i++) {
        CellPlace first = sheet->merges[i].first;
        size_t end_row = size_min(sheet->merges[i].last.row + 1U, sheet->rows);
        size_t end_column = size_min(sheet->merges[i].last.column + 1U, sheet->columns);
        if (first.row >= end_row || first.column >= end_column || row_counts[first.row] < 2)
            continue;
        size_t area = (end_row - first.row) * (end_column - first.column);
        if (area > budget)
            return;
        budget -= area;
        CellText text = grid[first.row * sheet->columns + first.column];
        for (size_t row = first.row; row < end_row; row++)
            for (size_t column = first.column; column < end_column; column++)
                grid[row * sheet->columns + column] = text;
    }
}

static bool write_grid(Source *source, const Worksheet *sheet, const CellText *grid,
                       const CellTexts *texts, Error *error)
{
    size_t cells = sheet->rows * sheet->columns;
    size_t length = cells;
    for (size_t i = 0; i < cells && length <= SOURCE_MAX_BYTES; i++)
        length += strlen(cell_texts_at(texts, grid[i]));
    if (length > SOURCE_MAX_BYTES)
        return error_set(error, "unpacked, it is larger than the limit of 1 GB");
    char *out = source->text = memory_array(length + 1, 1);
    if (!out)
        return error_no_memory(error);
    source->length = length;
    for (size_t row = 0; row < sheet->rows; row++) {
        for (size_t column = 0; column < sheet->columns; column++) {
            out = stpcpy(out, cell_texts_at(texts, grid[row * sheet->columns + column]));
            *out++ = column + 1 < sheet->columns ? ',' : '\n';
        }
    }
    return true;
}

bool worksheet_csv_write(Source *source, const Worksheet *sheet, const CellTexts *texts,
                         Error *error)
{
    if ((uint64_t)sheet->rows * sheet->columns > MOST_EMPTY_CELLS + (uint64_t)8 * sheet->count)
        return error_set(error,
                         "the sheet reaches to row %zu and column %zu, but is nearly empty; delete "
                         "the stray cells",
                         sheet->rows, sheet->columns);
    CellText *grid = memory_array(sheet->rows * sheet->columns, sizeof(CellText));
    uint32_t *row_counts = memory_array(sheet->rows, sizeof(uint32_t));
    bool written = (grid && row_counts) || error_no_memory(error);
    if (written) {
        for (size_t i = 0; i < sheet->count; i++) {
            CellPlace place = sheet->cells[i].place;
            grid[place.row * sheet->columns + place.column] = sheet->cells[i].text;
            row_counts[place.row]++;
        }
        fill_merges(sheet, grid, row_counts);
        written = write_grid(source, sheet, grid, texts, error);
    }
    free(grid);
    free(row_counts);
    return written;
}
