#include "problem/qubo/local_fields.h"

#include "problem/qubo/scalarise.h"
#include "problem/summary.h"

static size_t part_count(const Qubo *qubo)
{
    return qubo->objective_count > 2 ? qubo->objective_count + 1 : QUBO_PARTS;
}

static int64_t sum_dense(const Qubo *qubo, QuboPart part, const void *bits)
{
    uint16_t set[QUBO_MAX_DENSE_BITS];
    size_t count = 0;
    int64_t sum = 0;
    for (size_t bit = 0; bit < qubo->bits; bit++) {
        if (!bits_get(bits, bit))
            continue;
        const int64_t *units = qubo->parts[part].units + bit * qubo->bits;
        set[count++] = (uint16_t)bit;
        for (size_t i = 0; i < count; i++)
            sum += units[set[i]];
    }
    return sum;
}

static int64_t sum_sparse(const Qubo *qubo, QuboPart part, const void *bits)
{
    int64_t sum = 0;
    for (size_t bit = 0; bit < qubo->bits; bit++) {
        QuboRow row = qubo_row(qubo, part, bit);
        for (size_t at = 0; bits_get(bits, bit) && at < row.count && row.columns[at] <= bit; at++)
            sum += bits_get(bits, row.columns[at]) * row.units[at];
    }
    return sum;
}

int64_t qubo_evaluate(const Qubo *qubo, QuboPart part, const void *bits)
{
    const QuboMatrix *matrix = &qubo->parts[part];
    if (matrix->terms == 0)
        return matrix->offset;
    return matrix->offset + (matrix->starts ? sum_sparse : sum_dense)(qubo, part, bits);
}

void fields_init(LocalFields *fields, const Qubo *qubo, Arena *arena)
{
    *fields = (LocalFields){.qubo = qubo, .bits = arena_array(arena, bits_size(qubo->bits), 1)};
    for (size_t part = 0; part < part_count(qubo); part++) {
        int64_t *gains = fields->gains[part] = arena_array(arena, qubo->bits, sizeof(int64_t));
        fields->values[part] = qubo->parts[part].offset;
        for (size_t bit = 0; gains && qubo->parts[part].terms > 0 && bit < qubo->bits; bit++)
            gains[bit] = qubo_units(qubo, part, bit, bit);
    }
}

int64_t fields_change(const LocalFields *fields, QuboPart part, size_t bit)
{
    return bits_get(fields->bits, bit) ? -fields->gains[part][bit] : fields->gains[part][bit];
}

static void add_row(int64_t *restrict gains, QuboRow row, bool negate)
{
    enum { BLOCK = 4 }; /* a fixed count, which compilers turn into vector code */
    const int64_t *restrict units = row.units;
    int64_t mask = negate ? -1 : 0;
    size_t at = 0;
    for (; !row.columns && at + BLOCK <= row.count; at += BLOCK)
        for (size_t i = 0; i < BLOCK; i++)
            gains[at + i] += (units[at + i] ^ mask) - mask;
    for (; at < row.count; at++)
        gains[row_column(row, at)] += (units[at] ^ mask) - mask;
}

void fields_flip(LocalFields *fields, size_t bit)
{
    const Qubo *qubo = fields->qubo;
    for (size_t part = 0; part < part_count(qubo); part++) {
        if (qubo->parts[part].terms == 0)
            continue;
        int64_t own = fields->gains[part][bit];
        fields->values[part] += fields_change(fields, part, bit);
        add_row(fields->gains[part], qubo_row(qubo, part, bit), bits_get(fields->bits, bit));
        fields->gains[part][bit] = own;
    }
    bits_flip(fields->bits, bit);
}

void fields_move_to(LocalFields *fields, const void *bits)
{
    const unsigned char *wanted = bits;
    for (size_t byte = 0; byte < bits_size(fields->qubo->bits); byte++) {
        for (unsigned left = wanted[byte] ^ fields->bits[byte]; left != 0; left &= left - 1) {
            size_t bit = 8 * byte + (size_t)__builtin_ctz(left);
            if (bit < fields->qubo->bits)
                fields_flip(fields, bit);
        }
    }
}

Point fields_point(const LocalFields *fields)
{
    return qubo_point(fields->qubo, fields->values);
}

Point fields_point_after(const LocalFields *fields, size_t bit)
{
    int64_t values[QUBO_MAX_PARTS] = {0};
    for (size_t part = 0; part < part_count(fields->qubo); part++)
        values[part] = fields->values[part] + fields_change(fields, part, bit);
    return qubo_point(fields->qubo, values);
}
