#include "io/table/sheet/list_bounds.h"

#include <string.h>

#include "base/memory.h"
#include "io/table/spelling/cell_kind.h"
#include "io/table/spelling/heading_role.h"

/* Of the second widest row, so that one ragged row does not count. */
static size_t usual_width(const Cells *cells)
{
    size_t widest[2] = {0, 0};
    for (size_t row = 0; row < cells->row_count; row++) {
        size_t used = cells->rows[row].comment ? 0 : cells->rows[row].used;
        widest[1] = size_max(widest[1], size_min(widest[0], used));
        widest[0] = size_max(widest[0], used);
    }
    return size_max(widest[1], 2);
}

static bool heads_names(const Cells *cells, size_t row)
{
    Role role = heading_role(cells_at(cells, row, 0), NULL);
    return role == ROLE_TICKER || role == ROLE_NAME;
}

static bool is_all_words(const Cells *cells, size_t row)
{
    for (size_t column = 0; column < cells->rows[row].used; column++) {
        CellKind kind = cell_kind(cells_at(cells, row, column));
        if (kind == CELL_NUMBER || kind == CELL_DATE)
            return false;
    }
    return true;
}

/* R gives the column of names no heading at all. Titles may be as wide as a narrow list, but then
 * they have a date or a number in them, or stand apart. */
static bool is_headings(const Cells *cells, size_t row, size_t width)
{
    const CellRow *place = &cells->rows[row];
    if (heads_names(cells, row) && place->used >= width)
        return true;
    bool full =
        place->used >= width || (cells->delimiter == ' ' && place->used + 1 == width &&
                                 !heads_names(cells, row + 1) && !is_all_words(cells, row + 1));
    return full && !place->comment && is_all_words(cells, row) &&
           (!place[1].after_blank || !is_all_words(cells, row + 1)) &&
           !(heads_names(cells, row + 1) && place[1].used >= width && is_all_words(cells, row + 1));
}

static bool is_note(const Cells *cells, size_t row)
{
    const char *label = cells_at(cells, row, 0);
    const char *colon = strchr(label, ':');
    return cells->rows[row].comment || cells->rows[row].used == 1 ||
           (colon && (colon[1] == ' ' || colon[1] == '\0')) ||
           (heading_role(label, NULL) >= ROLE_MEAN && !heading_may_be_ticker(label));
}

/* A last row with figures but no name, where the row above has one, is their total. */
static bool is_total(const Cells *cells, size_t row)
{
    return *cells_at(cells, row, 0) == '\0' && *cells_at(cells, row - 1, 0) != '\0';
}

bool list_bounds_find(Cells *cells, TableBounds *bounds, Error *error)
{
    size_t width = usual_width(cells);
    size_t row = 0;
    while (row + 1 < cells->row_count && !is_headings(cells, row, width))
        row++;
    if (row + 1 >= cells->row_count)
        return error_set(error,
                         "%s: it needs a row of headings such as 'asset,sector,max', and under it "
                         "a row for each asset",
                         cells->path);
    *bounds = (TableBounds){{row, NOWHERE}, NOWHERE, row + 1, cells->row_count};
    /* A row of units has no name. */
    if (bounds->first + 1 < bounds->end && *cells_at(cells, row + 1, 0) == '\0' &&
        *cells_at(cells, row + 2, 0) != '\0' && is_all_words(cells, row + 1) &&
        !is_all_words(cells, row + 2))
        bounds->first++;
    for (size_t below = bounds->first; below < bounds->end; below++)
        if (cells->rows[below].hash_joined && cells->rows[below].count == cells->rows[row].count)
            cells_uncomment(cells, below);
    while (bounds->end > bounds->first + 1 &&
           (is_note(cells, bounds->end - 1) || is_total(cells, bounds->end - 1)))
        bounds->end--;
    return true;
}
