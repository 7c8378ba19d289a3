#include "problem/qubo/local_fields.h"

#include "problem/summary.h"

void fields_init(LocalFields *fields, const Qubo *qubo, Arena *arena)
{
    *fields = (LocalFields){.qubo = qubo, .bits = arena_array(arena, bits_size(qubo->bits), 1)};
    for (size_t part = 0; part < QUBO_PARTS; part++) {
        const QuboMatrix *matrix = &qubo->parts[part];
        int64_t *gains = fields->gains[part] = arena_array(arena, qubo->bits, sizeof(int64_t));
        fields->values[part] = matrix->offset;
        for (size_t bit = 0; gains && matrix->units && bit < qubo->bits; bit++)
            gains[bit] = matrix->units[bit * qubo->bits + bit];
    }
}

int64_t fields_change(const LocalFields *fields, QuboPart part, size_t bit)
{
    return bits_get(fields->bits, bit) ? -fields->gains[part][bit] : fields->gains[part][bit];
}

static void add_row(int64_t *restrict gains, const int64_t *restrict row, size_t count, bool negate)
{
    int64_t mask = negate ? -1 : 0;
    for (size_t i = 0; i < count; i++)
        gains[i] += (row[i] ^ mask) - mask;
}

void fields_flip(LocalFields *fields, size_t bit)
{
    size_t count = fields->qubo->bits;
    for (QuboPart part = QUBO_B; part < QUBO_PARTS; part++) {
        const int64_t *units = fields->qubo->parts[part].units;
        if (!units)
            continue;
        int64_t own = fields->gains[part][bit];
        fields->values[part] += fields_change(fields, part, bit);
        add_row(fields->gains[part], units + bit * count, count, bits_get(fields->bits, bit));
        fields->gains[part][bit] = own;
    }
    bits_flip(fields->bits, bit);
}

void fields_move_to(LocalFields *fields, const void *bits)
{
    for (size_t bit = 0; bit < fields->qubo->bits; bit++)
        if (bits_get(bits, bit) != bits_get(fields->bits, bit))
            fields_flip(fields, bit);
}

static Point point_of(const Qubo *qubo, int64_t first, int64_t second)
{
    return (Point){qubo_value(qubo, QUBO_B, first), qubo_value(qubo, QUBO_D, second)};
}

Point fields_point(const LocalFields *fields)
{
    return point_of(fields->qubo, fields->values[QUBO_B], fields->values[QUBO_D]);
}

Point fields_point_after(const LocalFields *fields, size_t bit)
{
    return point_of(fields->qubo, fields->values[QUBO_B] + fields_change(fields, QUBO_B, bit),
                    fields->values[QUBO_D] + fields_change(fields, QUBO_D, bit));
}
