#include "solver/sweep/sweep_order.h"

#include <stdlib.h>

#include "base/memory.h"

/* Bits are reordered only within windows, so that what is near in the file stays near in time. */
enum { WINDOW_BITS = 8192, LAST_COLOUR = 63 };

bool next_neighbour(JointRow *row, size_t bit)
{
    while (joint_row_next(row))
        for (size_t part = 0; row->column != bit && part < row->part_count; part++)
            if (row->units[part] != 0)
                return true;
    return false;
}

/* Until the rows are rounded, `width` holds the colour. */
static int compare_rows(const void *left, const void *right)
{
    const SparseRow *a = left;
    const SparseRow *b = right;
    if (a->width != b->width)
        return a->width < b->width ? -1 : 1;
    if (a->degree != b->degree)
        return a->degree < b->degree ? -1 : 1;
    return (a->bit > b->bit) - (a->bit < b->bit);
}

static SparseRow colour_row(const Qubo *qubo, const SparseRow *rows, size_t first, size_t bit)
{
    uint64_t taken = 0;
    uint32_t degree = 0;
    for (JointRow row = joint_row(qubo, bit); next_neighbour(&row, bit); degree++)
        if (row.column >= first && row.column < bit)
            taken |= UINT64_C(1) << rows[row.column].width;
    uint32_t colour = (uint32_t)__builtin_ctzll(~taken | UINT64_C(1) << LAST_COLOUR);
    return (SparseRow){.bit = (uint32_t)bit, .degree = degree, .width = colour};
}

/* Bits of one colour are not neighbours, so the CPU overlaps their trials. Among them, equal
 * degrees come together, so that it predicts where each row ends. */
size_t sweep_order(const Qubo *qubo, SparseRow *rows)
{
    size_t degrees = 0;
    for (size_t first = 0; first < qubo->bits; first += WINDOW_BITS) {
        size_t end = size_min(first + WINDOW_BITS, qubo->bits);
        for (size_t bit = first; bit < end; bit++) {
            rows[bit] = colour_row(qubo, rows, first, bit);
            degrees += rows[bit].degree;
        }
        qsort(rows + first, end - first, sizeof(SparseRow), compare_rows);
    }
    return degrees;
}
