#include "solver/qubo/couplings.h"

#include <stdlib.h>

#include "base/memory.h"
#include "problem/qubo/constraint_groups.h"
#include "problem/qubo/scalarise.h"

/* A dense row is added about this many times as fast, term for term. */
enum { DENSE_SPEED = 8 };

static bool is_kept(const Qubo *qubo, size_t i, size_t j)
{
    return i != j && !(qubo->groups && constraint_groups_exclude(qubo->groups, i, j));
}

static bool is_better_dense(const Qubo *qubo)
{
    if (qubo->storage != STORAGE_BY_DENSITY)
        return qubo->storage == STORAGE_DENSE;
    size_t terms = 0;
    for (size_t k = 0; k < qubo->objective_count; k++)
        terms = size_max(terms, qubo->parts[qubo_objective(k)].terms);
    return 2 * terms * DENSE_SPEED >= qubo->bits * qubo->bits;
}

static size_t least_width(const Qubo *qubo)
{
    int64_t magnitudes = 0;
    for (size_t k = 0; k < qubo->objective_count; k++) {
        for (size_t bit = 0; bit < qubo->bits; bit++) {
            QuboRow row = qubo_row(qubo, qubo_objective(k), bit);
            for (size_t at = row_find(row, bit + 1); at < row.count; at++)
                magnitudes |= llabs(row.units[at]);
        }
    }
    if (magnitudes <= INT16_MAX)
        return sizeof(int16_t);
    return magnitudes <= INT32_MAX ? sizeof(int32_t) : sizeof(int64_t);
}

static void store_term(void *terms, size_t width, size_t index, int64_t term)
{
    if (width == sizeof(int16_t))
        ((int16_t *)terms)[index] = (int16_t)term;
    else if (width == sizeof(int32_t))
        ((int32_t *)terms)[index] = (int32_t)term;
    else
        ((int64_t *)terms)[index] = term;
}

static void copy_dense(Couplings *couplings, const Qubo *qubo, Arena *arena)
{
    size_t objectives = couplings->objectives;
    size_t width = couplings->width = least_width(qubo);
    couplings->rows = arena_array(arena, qubo->bits * objectives * couplings->stride, width);
    for (size_t line = 0; couplings->rows && line < qubo->bits * objectives; line++) {
        size_t bit = line / objectives;
        QuboRow row = qubo_row(qubo, qubo_objective(line % objectives), bit);
        for (size_t at = 0; at < row.count; at++)
            if (is_kept(qubo, bit, row_column(row, at)))
                store_term(couplings->rows, width, line * couplings->stride + row_column(row, at),
                           row.units[at]);
    }
}

/* Returns the number of entries. Without room for them, it only counts. */
static size_t list_entries(const Couplings *couplings, const Qubo *qubo)
{
    size_t count = 0;
    for (size_t bit = 0; bit < qubo->bits; bit++) {
        for (JointRow row = joint_row(qubo, bit); joint_row_next(&row);) {
            bool coupled = false;
            for (size_t k = 0; k < couplings->objectives; k++)
                coupled |= row.units[qubo_objective(k)] != 0;
            if (!coupled || !is_kept(qubo, bit, row.column))
                continue;
            for (size_t k = 0; couplings->terms && k < couplings->objectives; k++)
                couplings->terms[count * couplings->objectives + k] = row.units[qubo_objective(k)];
            if (couplings->columns)
                couplings->columns[count] = (uint32_t)row.column;
            count++;
        }
        if (couplings->starts)
            couplings->starts[bit + 1] = count;
    }
    return count;
}

static void copy_sparse(Couplings *couplings, const Qubo *qubo, Arena *arena)
{
    size_t entries = list_entries(couplings, qubo);
    couplings->starts = arena_array(arena, qubo->bits + 1, sizeof(size_t));
    couplings->columns = arena_array(arena, entries, sizeof(uint32_t));
    couplings->terms = arena_array(arena, entries * couplings->objectives, sizeof(int64_t));
    list_entries(couplings, qubo);
}

void couplings_init(Couplings *couplings, const Qubo *qubo, const Kernel *kernel, Arena *arena)
{
    *couplings = (Couplings){qubo->bits, qubo->objective_count, kernel_padded(qubo->bits),
                             .add_rows = row_kernel(kernel)};
    if (is_better_dense(qubo))
        copy_dense(couplings, qubo, arena);
    else
        copy_sparse(couplings, qubo, arena);
}

static void add_sparse_row(const Couplings *couplings, int64_t *fields, size_t bit, int64_t sign)
{
    if (bit == NO_BIT)
        return;
    size_t objectives = couplings->objectives;
    size_t end = couplings->starts[bit + 1];
    for (size_t k = 0; k < objectives; k++, fields += couplings->stride)
        for (size_t entry = couplings->starts[bit]; entry < end; entry++)
            fields[couplings->columns[entry]] += sign * couplings->terms[entry * objectives + k];
}

void couplings_update(const Couplings *couplings, int64_t *fields, size_t set, size_t cleared)
{
    if (!couplings->rows) {
        add_sparse_row(couplings, fields, set, 1);
        add_sparse_row(couplings, fields, cleared, -1);
        return;
    }
    size_t count = couplings->objectives * couplings->stride;
    size_t bytes = count * couplings->width;
    couplings->add_rows(fields, set == NO_BIT ? NULL : couplings->rows + set * bytes,
                        cleared == NO_BIT ? NULL : couplings->rows + cleared * bytes,
                        couplings->width, count);
}

const int64_t *couplings_find(const Couplings *couplings, size_t i, size_t j)
{
    size_t entry = couplings->starts[i];
    size_t count = couplings->starts[i + 1] - entry;
    for (; count > 1; count -= count / 2)
        entry += couplings->columns[entry + count / 2] <= j ? count / 2 : 0;
    if (count == 0 || couplings->columns[entry] != j)
        return NULL;
    return couplings->terms + entry * couplings->objectives;
}
