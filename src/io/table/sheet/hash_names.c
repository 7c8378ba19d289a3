#include "io/table/sheet/hash_names.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/numeral.h"
#include "io/table/spelling/cell_kind.h"

/* The rows that are no comments. */
typedef struct {
    const char **labels; /* their first cells, sorted */
    size_t count;
    size_t first;    /* the first that has figures, or NOWHERE */
    size_t headings; /* the last before that with several cells, or 0 */
    size_t example;  /* the last of the widest that have figures, or NOWHERE */
} PlainRows;

static int compare_labels(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* After its first cell. */
static bool has_figures(const Cells *cells, size_t row)
{
    for (size_t column = cells->rows[row].used; column-- > 1;) {
        CellKind kind = cell_kind(cells_at(cells, row, column));
        if (kind == CELL_NUMBER || kind == CELL_DATE)
            return true;
    }
    return false;
}

static void list_plain_rows(const Cells *cells, PlainRows *plain)
{
    for (size_t row = 0; row < cells->row_count; row++) {
        if (cells->rows[row].comment)
            continue;
        plain->labels[plain->count++] = cells_at(cells, row, 0);
        if (plain->first == NOWHERE && has_figures(cells, row))
            plain->first = row;
        else if (plain->first == NOWHERE && cells->rows[row].used > 1)
            plain->headings = row;
        if ((plain->example == NOWHERE ||
             cells->rows[row].used >= cells->rows[plain->example].used) &&
            has_figures(cells, row))
            plain->example = row;
    }
    qsort(plain->labels, plain->count, sizeof(char *), compare_labels);
}

/* As "T5" and "T6" are. */
static bool are_numbered_alike(const char *label, const char *other)
{
    size_t letters = strcspn(label, "0123456789");
    return strncmp(label, other, letters) == 0 && numeral_is_digits(label + letters) &&
           numeral_is_digits(other + letters);
}

/* A row that somebody has commented out starts with a date, a period or a name that is in use. */
static bool starts_with_name(const Cells *cells, const PlainRows *plain, size_t row)
{
    const char *label = cells_at(cells, row, 0);
    if (row < plain->headings || !has_figures(cells, row) || cell_kind(label) == CELL_DATE ||
        bsearch(&label, plain->labels, plain->count, sizeof(char *), compare_labels))
        return false;
    if (plain->example == NOWHERE)
        return true;
    const char *usual = cells_at(cells, plain->example, 0);
    return cells->rows[row].count == cells->rows[plain->example].count &&
           cell_kind(usual) == CELL_TEXT && !are_numbered_alike(label, usual);
}

/* A word that starts with a digit is a name even among headings: "#1 Fund,#2 Fund". */
static bool starts_headings_with_name(const Cells *cells, size_t row)
{
    const char *label = cells_at(cells, row, 0);
    return strspn(label, "0123456789") > 0 && cell_kind(label) == CELL_TEXT &&
           row + 1 < cells->row_count && cells->rows[row].count == cells->rows[row + 1].count &&
           !has_figures(cells, row) && cells->rows[row].used > 1;
}

bool hash_names_restore(Cells *cells, Notes *notes, Error *error)
{
    size_t row = 0;
    while (row < cells->row_count && !cells->rows[row].hash_joined)
        row++;
    if (row == cells->row_count)
        return true;
    PlainRows plain = {memory_array(cells->row_count, sizeof(char *)), .first = NOWHERE,
                       .example = NOWHERE};
    if (!plain.labels)
        return error_no_memory(error);
    list_plain_rows(cells, &plain);
    size_t first = NOWHERE;
    for (; row < cells->row_count; row++) {
        if (cells->rows[row].hash_joined &&
            (starts_with_name(cells, &plain, row) ||
             (row < plain.first && starts_headings_with_name(cells, row)))) {
            cells_uncomment(cells, row);
            first = size_min(first, row);
        }
    }
    free(plain.labels);
    if (first != NOWHERE)
        notes_add(notes, NOTE_WARNING,
                  "'%.40s' in line %u was read as a name; to make such a line a comment, put a "
                  "space after the '#'",
                  cells_at(cells, first, 0), cells->rows[first].line);
    return true;
}
