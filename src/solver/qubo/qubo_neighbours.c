#include "solver/qubo/qubo_neighbours.h"

#include <math.h>
#include <string.h>

#include "solver/qubo/constraint_repair.h"

typedef struct {
    Neighbours neighbours;
    LocalFields fields;
    uint64_t hash;
} Flips;

static uint64_t hash_bits(const Neighbours *neighbours, const void *solution)
{
    uint64_t hash = 0;
    for (size_t bit = 0; bit < ((const Flips *)neighbours)->fields.qubo->bits; bit++)
        hash ^= bits_get(solution, bit) * problem_hash_key(bit);
    return hash;
}

static void visit_bits(Neighbours *neighbours, const void *solution)
{
    Flips *flips = (Flips *)neighbours;
    const LocalFields *fields = &flips->fields;
    fields_move_to(&flips->fields, solution);
    flips->hash = hash_bits(neighbours, solution);
    for (size_t bit = 0; bit < neighbours->count; bit++) {
        bool feasible = bit < fields->qubo->bits && fields_change(fields, QUBO_G, bit) == 0;
        neighbours->f1_changes[bit] =
            feasible ? (float)fields_change(fields, QUBO_B, bit) : INFINITY;
        neighbours->f2_changes[bit] = feasible ? (float)fields_change(fields, QUBO_D, bit) : 0;
    }
}

static uint64_t hash_flip(const Neighbours *neighbours, size_t bit)
{
    return ((const Flips *)neighbours)->hash ^ problem_hash_key(bit);
}

static Point take_flip(const Neighbours *neighbours, size_t bit, void *solution)
{
    const LocalFields *fields = &((const Flips *)neighbours)->fields;
    memcpy(solution, fields->bits, bits_size(fields->qubo->bits));
    bits_flip(solution, bit);
    return fields_point_after(fields, bit);
}

static Point jump_bits(Neighbours *neighbours, Weighting weighting, Random *random, void *solution)
{
    LocalFields *fields = &((Flips *)neighbours)->fields;
    fields_move_to(fields, solution);
    Point start = fields_point(fields);
    if (!constraint_repair_after_kick(fields, weighting, random))
        return start;
    memcpy(solution, fields->bits, bits_size(fields->qubo->bits));
    return fields_point(fields);
}

Neighbours *qubo_neighbours_create(const Qubo *qubo, Arena *arena)
{
    Flips *flips = arena_array(arena, 1, sizeof(Flips));
    if (!flips)
        return NULL;
    Point unit = {qubo_value(qubo, QUBO_B, 1), qubo_value(qubo, QUBO_D, 1)};
    flips->neighbours = (Neighbours){visit_bits, hash_flip,    take_flip,
                                     hash_bits,  .unit = unit, .count = kernel_padded(qubo->bits)};
    flips->neighbours.most = flips->neighbours.count;
    flips->neighbours.jump = qubo_is_constrained(qubo) ? jump_bits : NULL;
    fields_init(&flips->fields, qubo, arena);
    return &flips->neighbours;
}
